package org.quadrix.python;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.Matrix;

/** The designs of one call. */
public final class Results {
    /** A compressed matrix with more entries stays an operator. This is the order 2048, as in a solution file. */
    private static final long LARGEST_FILLED = 1 << 22;

    record Design(Matrix gain, @Nullable Matrix x, List<Complex> poles, List<String> notices) {}

    private final List<Design> designs;

    Results(List<Design> designs) {
        this.designs = designs;
    }

    /** The gains, each column after column, or null if one is too large to fill. */
    public double @Nullable [] gains(boolean always) {
        return entries(designs.stream().map(Design::gain).toList(), always);
    }

    /** The same for X, and null also if one was not formed. */
    public double @Nullable [] solutions(boolean always) {
        List<Matrix> all =
                designs.stream().map(Design::x).filter(Objects::nonNull).toList();
        return all.size() < designs.size() ? null : entries(all, always);
    }

    public Matrix gain(int place) {
        return designs.get(place).gain();
    }

    public @Nullable Matrix solution(int place) {
        return designs.get(place).x();
    }

    /** The real and imaginary part of each pole of each design, or null unless all have them. */
    public double @Nullable [] poles() {
        if (designs.stream().anyMatch(design -> design.poles().isEmpty())) {
            return null;
        }
        DoubleBuffer parts = DoubleBuffer.allocate(
                2 * designs.size() * designs.get(0).poles().size());
        designs.forEach(design ->
                design.poles().forEach(pole -> parts.put(pole.getReal()).put(pole.getImaginary())));
        return parts.array();
    }

    /** One on each line. */
    public String notices() {
        List<String> lines = new ArrayList<>();
        for (int place = 0; place < designs.size(); place++) {
            for (String notice : designs.get(place).notices()) {
                lines.add((designs.size() > 1 ? "Number " + (place + 1) + " of the stack: " : "") + notice);
            }
        }
        return String.join("\n", lines);
    }

    /** The product with vectors that are given, and returned, column after column. */
    public static double[] times(Matrix matrix, int columns, double[] vectors) {
        return matrix.times(Matrix.adopt(matrix.columns(), columns, vectors))
                .toDense()
                .toColumnMajor();
    }

    private static double @Nullable [] entries(List<Matrix> pages, boolean always) {
        Matrix first = pages.get(0);
        long size = (long) first.rows() * first.columns();
        if (!always && size > LARGEST_FILLED && !(first instanceof DenseMatrix)) {
            return null;
        }
        DoubleBuffer entries = DoubleBuffer.allocate(Math.toIntExact(size * pages.size()));
        pages.forEach(page -> entries.put(page.toDense().values()));
        return entries.array();
    }
}

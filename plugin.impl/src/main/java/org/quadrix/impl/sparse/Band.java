package org.quadrix.impl.sparse;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.ShiftedFactorization;
import org.quadrix.impl.dense.SingularException;

/**
 * The matrix C₀ − σC₁ + σ²C₂ − …, such as A − σE, laid out for elimination in place. Each row has room for the fill
 * that exchanges bring, so the entry r rows below and c columns beside a diagonal entry lies r·down + c after it. Rows of
 * zeros follow the last row, so that elimination needs no special case at the end.
 */
public final class Band {
    /** With more diagonals than this, the kernel's blocked factorization is faster. */
    public static final int MOST_DIAGONALS = 48;

    /** Entries of a unit triangular factor below this are dropped before they decay into denormal numbers. */
    static final double NEGLIGIBLE = 1e-100;

    /** A difference that is this small beside its operands is rounding error alone. */
    static final double CANCELLED = 4e-16;

    /** Rows are exchanged only for a pivot that is this much larger, which keeps the band narrow on ties. */
    static final double EXCHANGE_GAIN = 1.5;

    final int size;
    final int lower;
    final int upper;
    final int stride;
    final int down;

    private final List<double[]> coefficients;

    /** Lays out C₀, C₁ and so on. */
    public Band(List<Sparse> coefficients) {
        size = coefficients.get(0).rows();
        lower = coefficients.stream().mapToInt(Sparse::lowerBandwidth).max().orElseThrow();
        upper = coefficients.stream().mapToInt(Sparse::upperBandwidth).max().orElseThrow();
        down = 2 * lower + upper;
        stride = down + 1;
        SparsePencil.requireMemory((double) (size + stride) * stride);
        this.coefficients = coefficients.stream().map(this::laidOut).toList();
    }

    private double[] laidOut(Sparse matrix) {
        double[] entries = new double[(size + stride) * stride];
        for (int column = 0; column < size; column++) {
            for (int entry = matrix.start(column); entry < matrix.start(column + 1); entry++) {
                entries[diagonal(column) + (matrix.row(entry) - column) * down] = matrix.value(entry);
            }
        }
        return entries;
    }

    /**
     * The factors at a shift.
     *
     * @throws SingularException if the matrix is singular there
     */
    public ShiftedFactorization factor(Complex shift) {
        double[] real = coefficients.get(0).clone();
        double[] imaginary = new double[shift.getImaginary() == 0 ? 0 : real.length];
        Complex weight = Complex.ONE;
        for (double[] coefficient : coefficients.subList(1, coefficients.size())) {
            weight = weight.multiply(shift).negate();
            add(weight.getReal(), coefficient, real);
            add(weight.getImaginary(), coefficient, imaginary);
        }
        return shift.getImaginary() == 0 ? new RealBandLu(this, real) : new ComplexBandLu(this, real, imaginary);
    }

    private static void add(double weight, double[] coefficient, double[] entries) {
        for (int at = 0; at < entries.length; at++) {
            entries[at] += weight * coefficient[at];
        }
    }

    /** Where a diagonal entry lies. */
    int diagonal(int step) {
        return step * stride + lower;
    }

    /** Exchanges the row of a diagonal entry with a later one, from that entry's column to {@code width} beyond it. */
    void exchange(double[] entries, int pivot, int distance, int width) {
        for (int at = pivot; at <= pivot + width; at++) {
            double kept = entries[at];
            entries[at] = entries[at + distance * down];
            entries[at + distance * down] = kept;
        }
    }

    static double flushed(double value, double floor) {
        return Math.abs(value) < floor ? 0 : value;
    }
}

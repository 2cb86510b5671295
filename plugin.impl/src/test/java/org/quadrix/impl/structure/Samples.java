package org.quadrix.impl.structure;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.ShiftedFactorization;
import org.quadrix.impl.hodlr.Cuts;
import org.quadrix.impl.hodlr.Nested;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.sparse.SparseBuilder;

/** Seeded structured matrices, and comparisons with dense arithmetic. */
public final class Samples {
    private Samples() {}

    public static Sparse band(int size, int lower, int upper, long seed) {
        var random = new Random(seed);
        var builder = new SparseBuilder(size, size, size);
        for (int column = 0; column < size; column++) {
            for (int row = Math.max(0, column - upper); row <= Math.min(size - 1, column + lower); row++) {
                builder.add(row, random.nextGaussian());
            }
            builder.endColumn();
        }
        return builder.build();
    }

    public static Sparse tridiagonal(int size, double below, double diagonal, double above) {
        var builder = new SparseBuilder(size, size, 3 * size);
        for (int column = 0; column < size; column++) {
            builder.add(Math.max(column - 1, 0), column > 0 ? above : 0);
            builder.add(column, diagonal);
            builder.add(Math.min(column + 1, size - 1), column + 1 < size ? below : 0);
            builder.endColumn();
        }
        return builder.build();
    }

    public static LowRank lowRank(int size, int rank, long seed) {
        return new LowRank(Dense.random(size, rank, seed).scale(1.0 / size), Dense.random(size, rank, seed + 1));
    }

    /** A smooth kernel, whose off-diagonal blocks have quickly falling singular values. */
    public static Dense kernel(int size) {
        return Dense.of(size, size, (row, column) -> (row < column ? 1.0 : 0.5) / (1 + Math.abs(row - column)));
    }

    /** With twins, halves of equal size are one object. */
    public static Nested nested(int size, boolean twins, long seed) {
        if (size <= 12) {
            return Nested.leaf(Dense.random(size, size, seed).addToDiagonal(8));
        }
        int cut = Cuts.of(size);
        Nested first = nested(cut, twins, 3 * seed);
        Nested second = twins && 2 * cut == size ? first : nested(size - cut, twins, 3 * seed + 1);
        return Nested.node(first, second, lowRank(size, 2, seed));
    }

    public static Ordering shuffle(int size, long seed) {
        List<Integer> indices = IntStream.range(0, size).boxed().collect(Collectors.toList());
        Collections.shuffle(indices, new Random(seed));
        return Ordering.of(indices.stream().mapToInt(Integer::intValue).toArray());
    }

    /** A function of the tridiagonal matrix T(1, diagonal, 1), from its sine modes. */
    public static Dense ofTridiagonal(int size, double diagonal, DoubleUnaryOperator function) {
        double step = Math.PI / (size + 1);
        Dense modes = Dense.of(size, size, (row, mode) -> Math.sin(step * (row + 1) * (mode + 1)));
        double[] values = IntStream.rangeClosed(1, size)
                .mapToDouble(mode -> function.applyAsDouble(diagonal + 2 * Math.cos(step * mode)) * 2 / (size + 1))
                .toArray();
        return modes.copy().scaleColumns(values).timesTranspose(modes);
    }

    /** Checks the backward error of plain and transposed solves, on real blocks and on complex views. */
    public static void assertSolves(ShiftedFactorization factored, Dense a, Dense e, double real, double imaginary) {
        int size = a.rows();
        Dense shifted = a.minus(e.scaled(real));
        Dense across = e.scaled(-imaginary);
        ComplexDense complex = ComplexDense.of(Dense.random(size + 3, 3, 2), Dense.random(size + 3, 3, 3));
        for (ComplexDense given : List.of(ComplexDense.of(Dense.random(size, 5, 1)), complex.rowRange(2, size + 2))) {
            for (boolean transposed : new boolean[] {false, true}) {
                ComplexDense solution = factored.solve(given, transposed);
                Dense both = Dense.stacked(solution.real(), solution.imaginary());
                Dense p = transposed ? shifted.transpose() : shifted;
                Dense q = transposed ? across.transpose() : across;
                Dense matrix = Dense.stacked(Dense.beside(p, q.scaled(-1)), Dense.beside(q, p));
                double residual = matrix.times(both)
                        .minus(Dense.stacked(given.real(), given.imaginary()))
                        .maxAbs();
                double error = residual / (matrix.norm1() * both.maxAbs());
                assertTrue(error < 1e-12, "backward error " + error);
            }
        }
    }
}

package org.quadrix.impl.dense;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** Comparisons of matrices, and references that use no kernel. */
public final class Close {
    private Close() {}

    /** Asserts ‖actual − expected‖ ≤ tolerance·‖expected‖ in the Frobenius norm. */
    public static void assertClose(Dense expected, Dense actual, double tolerance) {
        assertEquals(expected.toString(), actual.toString(), "shape");
        double error = actual.minus(expected).normFrobenius();
        assertTrue(
                error <= tolerance * expected.normFrobenius(),
                () -> "relative error " + error / expected.normFrobenius() + " in " + actual);
    }

    /** The product, by its definition. */
    public static Dense product(Dense left, Dense right) {
        return Dense.of(left.rows(), right.columns(), (row, column) -> {
            double sum = 0;
            for (int at = 0; at < left.columns(); at++) {
                sum += left.get(row, at) * right.get(at, column);
            }
            return sum;
        });
    }

    /** A random matrix that is a view inside a larger one. */
    public static Dense randomView(int rows, int columns, long seed) {
        return Dense.random(rows + 3, columns + 2, seed).block(2, 1, rows, columns);
    }

    /** Asserts that the columns are orthonormal. */
    public static void assertOrthonormal(Dense basis) {
        assertClose(Dense.identity(basis.columns()), product(basis.transpose(), basis), 1e-13);
    }
}

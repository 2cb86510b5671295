package org.quadrix.host.gallery;

import java.util.Arrays;
import org.quadrix.matrix.Matrix;

/** Tridiagonal matrices, from which most models are made. */
final class Tridiagonal {
    private static final int[] OFFSETS = {-1, 0, 1};
    private static final int BISECTIONS = 56;

    private Tridiagonal() {}

    /** The matrix with these diagonals. A single entry beside the main diagonal is repeated. */
    static Matrix of(double[] below, double[] diagonal, double[] above) {
        return Matrix.banded(diagonal.length, OFFSETS, below, diagonal, above);
    }

    /** The symmetric matrix with constant diagonals. */
    static Matrix constant(int order, double beside, double diagonal) {
        return Matrix.banded(order, OFFSETS, new double[] {beside}, new double[] {diagonal}, new double[] {beside});
    }

    /** The smallest eigenvalue of a symmetric matrix, by bisection on the shift that leaves it positive definite. */
    static double smallestEigenvalue(double[] diagonal, double[] beside) {
        double high = Arrays.stream(diagonal).min().orElseThrow();
        double low = high - 2 * Arrays.stream(beside).map(Math::abs).max().orElse(0);
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (low + high) / 2;
            if (isDefinite(diagonal, beside, middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static boolean isDefinite(double[] diagonal, double[] beside, double shift) {
        double pivot = diagonal[0] - shift;
        for (int index = 1; index < diagonal.length && pivot > 0; index++) {
            pivot = diagonal[index] - shift - beside[index - 1] * beside[index - 1] / pivot;
        }
        return pivot > 0;
    }
}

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

    /**
     * The matrix of a row of nodes with a link before each and after the last.
     *
     * @param links the strength of each link, of which there is one more than nodes
     * @param beside the multiple of a link that joins its two nodes
     * @param onDiagonal the multiple of a link that each of its nodes gets
     * @param own what each node has on the diagonal apart from its links
     */
    static Matrix ofLinks(double[] links, double beside, double onDiagonal, double[] own) {
        double[] diagonal = new double[own.length];
        Arrays.setAll(diagonal, node -> own[node] + onDiagonal * (links[node] + links[node + 1]));
        double[] joints = new double[own.length - 1];
        Arrays.setAll(joints, node -> beside * links[node + 1]);
        return of(joints, diagonal, joints);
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

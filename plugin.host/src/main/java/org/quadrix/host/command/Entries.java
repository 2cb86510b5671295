package org.quadrix.host.command;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.quadrix.matrix.Matrix;

/** What the size and the entries of a stored matrix tell about its meaning. */
final class Entries {
    /** Above the rounding of a computed solution, and below any difference that is meant. */
    private static final double ROUNDING = 1e-9;

    private Entries() {}

    static boolean isScalar(Matrix matrix) {
        return hasSize(matrix, 1, 1);
    }

    static boolean isEmpty(Matrix matrix) {
        return matrix.rows() == 0 && matrix.columns() == 0;
    }

    static boolean hasSize(Matrix matrix, int rows, int columns) {
        return matrix.rows() == rows && matrix.columns() == columns;
    }

    /** Whether it has this size, or is a vector that has it when turned. */
    static boolean fits(Matrix matrix, int rows, int columns) {
        return hasSize(matrix, rows, columns) || Math.min(rows, columns) == 1 && hasSize(matrix, columns, rows);
    }

    static boolean isZero(Matrix matrix) {
        return matrix.normFrobenius() == 0;
    }

    static boolean isIdentity(Matrix matrix) {
        return alike(matrix, Matrix.identity(matrix.rows()));
    }

    static boolean isSymmetric(Matrix matrix) {
        return alike(matrix, matrix.transpose());
    }

    /** Compares the products with one random vector, which costs no more than a look at each entry. */
    static boolean alike(Matrix first, Matrix second) {
        if (!hasSize(first, second.rows(), second.columns())) {
            return false;
        }
        double[] probe = new SplittableRandom(0).doubles(first.columns(), 1, 2).toArray();
        double[] left = first.times(probe);
        double[] right = second.times(probe);
        return IntStream.range(0, left.length)
                .allMatch(row -> Math.abs(left[row] - right[row]) <= ROUNDING * Math.abs(left[row]));
    }
}

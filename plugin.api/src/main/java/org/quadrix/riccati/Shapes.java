package org.quadrix.riccati;

import java.util.Arrays;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.SparseMatrix;
import org.quadrix.solve.InvalidInputException;

/** The checks that the values of this package make on each matrix that they are given. */
final class Shapes {
    private static final int FEW_COLUMNS = 32;

    private Shapes() {}

    static Matrix require(String name, Matrix matrix, int rows, int columns, String why) {
        if (matrix.rows() != rows || matrix.columns() != columns) {
            throw new InvalidInputException(name + " is " + matrix.rows() + "x" + matrix.columns() + ", but must be "
                    + rows + "x" + columns + ": " + why + ".");
        }
        return matrix.requireFinite(name);
    }

    static void requireSquare(String name, Matrix matrix) {
        if (matrix.rows() == 0) {
            throw new InvalidInputException(name + " is empty, but a plant needs at least one state.");
        }
        require(name, matrix, matrix.rows(), matrix.rows(), "it has to be square");
    }

    /** The matrix factor·factorᵀ, as a low-rank matrix unless the factor is wide and sparse. */
    static Matrix gram(Matrix factor) {
        if (factor instanceof SparseMatrix && factor.columns() > FEW_COLUMNS) {
            return factor.times(factor.transpose());
        }
        double[] weights = new double[factor.columns()];
        Arrays.fill(weights, 1);
        return Matrix.symmetricLowRank(factor, weights);
    }
}

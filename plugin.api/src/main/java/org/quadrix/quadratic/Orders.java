package org.quadrix.quadratic;

import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/** The checks of shape that the values of this package make. All their matrices are square and of one order. */
final class Orders {
    private Orders() {}

    /** Checks the matrix that sets the order for the others. */
    static void requireSquare(String name, Matrix matrix) {
        if (matrix.rows() == 0 || matrix.rows() != matrix.columns()) {
            throw new InvalidInputException(name + " is " + shape(matrix) + ", but must be square and not empty.");
        }
        matrix.requireFinite(name);
    }

    static Matrix requireLike(String name, Matrix matrix, String modelName, Matrix model) {
        requireShape(name, matrix, modelName, model);
        return matrix.requireFinite(name);
    }

    static void requireShape(String name, Matrix matrix, String modelName, Matrix model) {
        if (matrix.rows() != model.rows() || matrix.columns() != model.columns()) {
            throw new InvalidInputException(
                    name + " is " + shape(matrix) + ", but must be " + shape(model) + " like " + modelName + ".");
        }
    }

    private static String shape(Matrix matrix) {
        return matrix.rows() + "x" + matrix.columns();
    }
}

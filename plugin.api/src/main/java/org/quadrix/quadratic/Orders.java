package org.quadrix.quadratic;

import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/** The checks of shape that the values of this package make. */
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

    /** Checks a block that leads from the phases of one square block to those of another. */
    static void requireBetween(String name, Matrix matrix, String fromName, Matrix from, String toName, Matrix to) {
        if (matrix.rows() != from.rows() || matrix.columns() != to.rows()) {
            throw new InvalidInputException(
                    name + " is " + shape(matrix) + ", but must be " + from.rows() + "x" + to.rows()
                            + ": a row for each phase of " + fromName + ", and a column for each of " + toName + ".");
        }
        matrix.requireFinite(name);
    }

    private static String shape(Matrix matrix) {
        return matrix.rows() + "x" + matrix.columns();
    }
}

package org.quadrix.host.command;

import org.quadrix.matrix.Matrix;

/**
 * A matrix that a command used, in the size in which it used it.
 *
 * @param source FILE:VARIABLE, a file, or an option
 * @param reading how what was given became this matrix, or nothing if it was taken as it stood
 */
record Input(String name, String source, int rows, int columns, String reading) {
    static Input of(String name, String source, Matrix matrix) {
        return new Input(name, source, matrix.rows(), matrix.columns(), "");
    }

    Input readAs(Matrix matrix, String how) {
        return new Input(
                name,
                source,
                matrix.rows(),
                matrix.columns(),
                reading.isEmpty() || reading.endsWith(how) ? how : reading + ", " + how);
    }

    String toText() {
        return name + " " + rows + "x" + columns + " from " + source + (reading.isEmpty() ? "" : ", " + reading);
    }

    Summary toSummary() {
        return new Summary()
                .put("name", name)
                .put("source", source)
                .put("rows", rows)
                .put("columns", columns)
                .put("reading", reading.isEmpty() ? null : reading);
    }
}

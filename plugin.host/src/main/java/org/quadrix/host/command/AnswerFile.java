package org.quadrix.host.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.quadrix.host.files.MatrixFiles;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.host.store.SolutionReader;
import org.quadrix.matrix.Matrix;

/** The argument of {@code --check}: a solution file, or whatever else names a matrix. */
final class AnswerFile {
    private static final String X = "X";

    private final Session session;
    private final Argument argument;
    private final List<String> variables;

    AnswerFile(Session session, String text) {
        this.session = session;
        this.argument = Argument.of(session, text);
        Path file = argument.file();
        this.variables = file == null || argument.variable() != null ? List.of() : MatrixFiles.names(file);
    }

    Matrix solution() {
        return read(X);
    }

    /** The gain of this name, if the argument names it, the file has no X, or its one matrix is not square. */
    Optional<Matrix> gainAlone(String name) {
        boolean unnamed = argument.file() == null || variables.equals(List.of(Catalog.UNNAMED));
        boolean gain = name.equals(argument.variable())
                || has(name) && !has(X)
                || unnamed && !isSquare(argument.read(name).matrix());
        return gain ? Optional.of(read(name)) : Optional.empty();
    }

    private static boolean isSquare(Matrix matrix) {
        return matrix.rows() == matrix.columns();
    }

    private boolean has(String name) {
        return variables.contains(name) || SolutionReader.stores(variables, name);
    }

    /** Where a solution file has both forms, the dense one is what users load, and may have changed. */
    private Matrix read(String name) {
        Path file = argument.file();
        if (file == null || variables.contains(name) || !SolutionReader.isSolutionFile(variables)) {
            return Argument.matrix(session, argument.text(), name, any -> true);
        }
        Matrix matrix = SolutionReader.read(file, name);
        session.uses(Input.of(name, argument.text(), matrix));
        return matrix;
    }
}

package org.quadrix.host.files;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Source;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.LimitExceededException;

/**
 * Reads real matrices from a file, whose format is found from its content. Sparse matrices stay sparse, and variables
 * that are not asked for may be of any kind.
 *
 * <p>Every method throws {@link InvalidInputException} or {@link LimitExceededException} with a message that names the
 * file, the variable or line, and the cause.
 */
public final class MatrixFiles {
    private MatrixFiles() {}

    /** The variables of a model file. */
    public static Variables variables(Path file) {
        return new Variables(file, named(file, List.of()));
    }

    /** The names of all variables of a file, of whatever kind. */
    public static List<String> names(Path file) {
        return named(file, List.of()).names();
    }

    /** Those of the named variables that the file holds. */
    public static Map<String, Matrix> read(Path file, Collection<String> names) {
        return named(file, names).matrices();
    }

    /** The variable of the usual name if the file has it, and otherwise the file's only matrix. */
    public static Matrix readOne(Path file, String usualName) {
        Catalog catalog = scan(file, List.of(usualName, Catalog.UNNAMED));
        if (catalog.matrices().isEmpty()) {
            catalog = scan(file, List.of(onlyCandidate(file, catalog, usualName)));
        }
        return catalog.matrices().values().stream()
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(file + " changed while it was being read."));
    }

    private static String onlyCandidate(Path file, Catalog catalog, String usualName) {
        List<String> candidates = catalog.names().size() == 1 ? catalog.names() : catalog.matrixNames();
        if (candidates.size() == 1) {
            return candidates.get(0);
        }
        if (catalog.names().isEmpty()) {
            throw new InvalidInputException(file + " holds no variables.");
        }
        if (candidates.isEmpty()) {
            throw new InvalidInputException(file + " holds no real matrix: "
                    + Variables.listed(
                            catalog.names().stream().map(catalog::describe).toList()) + ".");
        }
        throw new InvalidInputException(
                file + " holds several matrices (" + Variables.listed(candidates) + "), and none is named " + usualName
                        + ". Choose one, as in " + file + ":" + Failures.printable(candidates.get(0)) + ".");
    }

    private static Catalog named(Path file, Collection<String> names) {
        Catalog catalog = scan(file, names);
        if (catalog.names().contains(Catalog.UNNAMED)) {
            // Reading it first lets a file that is no matrix at all say so.
            Matrix only = readOne(file, Catalog.UNNAMED);
            throw new InvalidInputException(file + " holds one " + only.rows() + "x" + only.columns()
                    + " matrix without a name, not named variables. Give each matrix with its own option, as in --A "
                    + file + ".");
        }
        return catalog;
    }

    private static Catalog scan(Path file, Collection<String> wanted) {
        return Failures.within(file.toString(), () -> {
            Catalog catalog = new Catalog(wanted);
            try (Source source = Source.open(file)) {
                Formats.scan(source, catalog);
            }
            return catalog;
        });
    }
}

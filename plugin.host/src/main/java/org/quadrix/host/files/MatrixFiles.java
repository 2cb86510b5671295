package org.quadrix.host.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quadrix.host.files.exports.PackedPlant;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Kind;
import org.quadrix.host.files.input.Readings;
import org.quadrix.host.files.input.Source;
import org.quadrix.host.files.pasted.PastedReader;
import org.quadrix.host.files.text.Numerals;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/**
 * Reads real matrices from a file, whose format is found from its content. Sparse matrices stay sparse, and variables
 * that are not asked for may be of any kind.
 *
 * <p>Every method throws {@link InvalidInputException} or {@link org.quadrix.solve.LimitExceededException} with a message that names the
 * file, the variable or line, and the cause.
 */
public final class MatrixFiles {
    private MatrixFiles() {}

    /** The variables of a model file. */
    public static Variables variables(Path file) {
        Catalog catalog = named(file, List.of());
        catalog.requireComplete(file);
        return new Variables(file, catalog);
    }

    /** The names of all variables of a file, of whatever kind. A matrix without a name has the empty one. */
    public static List<String> names(Path file) {
        return new Variables(file, scan(file, List.of(), false)).names();
    }

    /** Those of the named variables that the file holds. */
    public static Map<String, Matrix> read(Path file, Collection<String> names) {
        Map<String, Matrix> matrices = new LinkedHashMap<>();
        named(file, names)
                .loaded()
                .forEach((name, read) -> matrices.put(name, new Found(file + ":" + name, read).matrix()));
        return matrices;
    }

    /** The matrix that {@link #find} finds. */
    public static Matrix readOne(Path file, String usualName) {
        return find(file, usualName).matrix();
    }

    /** The variable of the usual name, or else the file's only matrix, or else the same among the fields of structs. */
    public static Found find(Path file, String usualName) {
        Catalog catalog = scan(file, List.of(usualName, Catalog.UNNAMED), false);
        for (String name : List.of(usualName, Catalog.UNNAMED)) {
            if (catalog.loaded().containsKey(name)) {
                return Found.in(catalog, file.toString(), name);
            }
        }
        if (!catalog.kinds().containsValue(Kind.MATRIX) && catalog.kinds().containsValue(Kind.STRUCT)) {
            catalog = scan(file, List.of(), true);
        }
        return variable(file, onlyCandidate(file, catalog, usualName));
    }

    /** The variable or field of this name. */
    public static Found variable(Path file, String name) {
        Catalog catalog = named(file, List.of(name));
        if (!catalog.loaded().containsKey(name)) {
            throw new InvalidInputException(new Variables(file, catalog).lacks(name));
        }
        return Found.in(catalog, file.toString(), name);
    }

    /** The matrix that is written out in brackets, as in [1 2; 3 4]. The source is what messages call it. */
    public static Found literal(String text, String source) {
        return new Found(source, Readings.of(Failures.within(source, () -> PastedReader.literal(text, 1))));
    }

    /** The value of a text that is one finite number. */
    public static Optional<Double> number(String text) {
        return Optional.ofNullable(Numerals.parse(text)).filter(Double::isFinite);
    }

    private static String onlyCandidate(Path file, Catalog catalog, String usualName) {
        List<String> all = List.copyOf(catalog.kinds().keySet());
        List<String> fields = catalog.names((name, kind) -> name.endsWith("." + usualName));
        List<String> numeric = catalog.names((name, kind) -> kind.isNumeric());
        List<String> candidates = all.size() == 1 ? all : fields.isEmpty() ? numeric : fields;
        if (candidates.size() == 1) {
            return candidates.get(0);
        }
        if (all.isEmpty()) {
            throw new InvalidInputException(file + " holds no variables.");
        }
        if (candidates.isEmpty()) {
            List<String> kinds = new ArrayList<>();
            catalog.kinds().forEach((name, kind) -> kinds.add(name + " is " + kind.phrase()));
            throw new InvalidInputException(file + " holds no real matrix: " + Variables.listed(kinds) + "."
                    + new Variables(file, catalog).adviceOnObjects());
        }
        throw new InvalidInputException(file + " holds several matrices (" + Variables.listed(candidates) + ")"
                + (fields.isEmpty() ? ", and none is named " + usualName : "") + ". Choose one, as in " + file + ":"
                + candidates.get(0) + ".");
    }

    private static Catalog named(Path file, Collection<String> names) {
        Catalog catalog = scan(file, names, false);
        if (catalog.kinds().containsKey(Catalog.UNNAMED)) {
            // Reading it first lets a file that is no matrix at all say so.
            Matrix only = find(file, Catalog.UNNAMED).readings().get(0);
            throw new InvalidInputException(file + " holds one " + only.rows() + "x" + only.columns()
                    + " matrix without a name, not named variables. Give each matrix with its own option, as in --A "
                    + file + ".");
        }
        return catalog;
    }

    static Catalog scan(Path file, Collection<String> wanted, boolean opensEveryStruct) {
        return Failures.within(file.toString(), () -> {
            Catalog catalog = filled(new Catalog(wanted, opensEveryStruct), file);
            if (PackedPlant.recognizes(catalog)) {
                PackedPlant.unpack(filled(PackedPlant.parts(), file), catalog);
            }
            return catalog;
        });
    }

    private static Catalog filled(Catalog catalog, Path file) throws IOException {
        try (Source source = Source.open(file)) {
            Formats.scan(source, catalog);
        }
        return catalog;
    }
}

package org.quadrix.host.files;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.host.files.input.Failures;
import org.quadrix.matrix.Matrix;

/** The named variables of a model file. */
public final class Variables {
    private static final int NAMES_SHOWN = 20;

    private final Path file;
    private final Catalog catalog;

    Variables(Path file, Catalog catalog) {
        this.file = file;
        this.catalog = catalog;
    }

    /** The names of all variables, of whatever kind. */
    public List<String> names() {
        return catalog.names();
    }

    /** The names of the real matrices. */
    public List<String> matrixNames() {
        return catalog.matrixNames();
    }

    /** Whether the variable is one real number. */
    public boolean isScalar(String name) {
        Matrix matrix = matrixNames().contains(name) ? read(List.of(name)).get(name) : null;
        return matrix != null && matrix.rows() == 1 && matrix.columns() == 1;
    }

    /** Those of the named matrices that are there. */
    public Map<String, Matrix> read(Collection<String> names) {
        return MatrixFiles.read(file, names);
    }

    /** FILE:VARIABLE, as an option would name it. */
    public String source(String name) {
        return file + ":" + name;
    }

    /** Names for a message, cut short if they are many. */
    public static String listed(List<String> names) {
        String shown = String.join(", ", names.subList(0, Math.min(names.size(), NAMES_SHOWN)));
        return Failures.printable(shown) + (names.size() > NAMES_SHOWN ? " and more" : "");
    }

    @Override
    public String toString() {
        return file.toString();
    }
}

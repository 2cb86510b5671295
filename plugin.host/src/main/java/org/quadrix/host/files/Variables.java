package org.quadrix.host.files;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Kind;
import org.quadrix.solve.InvalidInputException;

/** The named variables of a model file, or the fields of one of its structs under their own names. */
public final class Variables {
    private static final int NAMES_SHOWN = 20;

    private final Path file;
    private final String title;
    private final Catalog catalog;

    /** From each name to the one that the file has for it, such as from A to sys.A. */
    private final Map<String, String> paths;

    private final Set<String> hidden = new HashSet<>();

    Variables(Path file, Catalog catalog) {
        this(file, file.toString(), catalog, below(catalog, ""));
    }

    private Variables(Path file, String title, Catalog catalog, Map<String, String> paths) {
        this.file = file;
        this.title = title;
        this.catalog = catalog;
        this.paths = paths;
    }

    /** The names of all variables, of whatever kind. */
    public List<String> names() {
        return List.copyOf(paths.keySet());
    }

    /** The names of the real matrices. */
    public List<String> matrixNames() {
        return namesOf(Kind.MATRIX);
    }

    /** The names of the structs. */
    public List<String> structNames() {
        return namesOf(Kind.STRUCT);
    }

    /** The same variables, and also the fields of the structs among them under names such as sys.A. */
    public Variables opened() {
        return structNames().isEmpty() ? this : new Variables(file, MatrixFiles.scan(file, List.of(), true));
    }

    /** The fields of a struct that has been opened. */
    public Variables fieldsOf(String struct) {
        if (!structNames().contains(struct)) {
            throw new InvalidInputException(lacks(struct + " that is a struct"));
        }
        return new Variables(file, source(struct), catalog, below(catalog, struct + "."));
    }

    /** The fields of a struct that has been opened, and the variables beside it. A matrix among those counts first. */
    public Variables withFieldsOf(String struct) {
        Variables merged = new Variables(file, title, catalog, below(catalog, struct + "."));
        for (String name : names()) {
            boolean beside = !name.equals(struct) && !name.startsWith(struct + ".");
            if (beside
                    && (is(name, Kind.MATRIX) || !merged.paths.containsKey(name))
                    && merged.paths.put(name, name) != null) {
                merged.hidden.add(name);
            }
        }
        return merged;
    }

    /** Whether a variable of this name counts before a field of the same name. */
    public boolean hides(String name) {
        return hidden.contains(name);
    }

    /** What the variable of this name is, or null if there is none. */
    public @Nullable Kind kind(String name) {
        return catalog.kinds().get(paths.get(name));
    }

    /** The file that holds the variables. */
    public Path path() {
        return file;
    }

    /** Those of the named matrices that are there. */
    public Map<String, Found> read(Collection<String> names) {
        Map<String, String> wanted = new LinkedHashMap<>(paths);
        wanted.keySet().retainAll(names);
        Catalog loaded = MatrixFiles.scan(file, wanted.values(), false);
        Map<String, Found> found = new LinkedHashMap<>();
        wanted.forEach((name, path) -> found.put(name, Found.in(loaded, file.toString(), path)));
        return found;
    }

    /** FILE:VARIABLE, as an option would name it. */
    public String source(String name) {
        return file + ":" + paths.get(name);
    }

    /** The sentence that something is not among the variables. */
    public String lacks(String what) {
        return title + " has no variable " + what + (paths.isEmpty() ? "." : "; it holds " + listed(names()) + ".")
                + adviceOnObjects();
    }

    /** Names for a message, cut short if they are many. */
    public static String listed(List<String> names) {
        String shown = String.join(", ", names.subList(0, Math.min(names.size(), NAMES_SHOWN)));
        return Failures.printable(shown) + (names.size() > NAMES_SHOWN ? " and more" : "");
    }

    @Override
    public String toString() {
        return title;
    }

    /** The line that saves a MATLAB model object readably, if the file holds one, to end a message with. */
    String adviceOnObjects() {
        for (Map.Entry<String, Kind> entry : catalog.kinds().entrySet()) {
            String name = entry.getKey();
            if (entry.getValue().isModelObject()) {
                return " " + name + " is " + entry.getValue().phrase() + ", which cannot be read."
                        + entry.getValue().adviceFor(name);
            }
        }
        return "";
    }

    private List<String> namesOf(Kind kind) {
        return paths.keySet().stream().filter(name -> is(name, kind)).toList();
    }

    private boolean is(String name, Kind kind) {
        return kind.equals(kind(name));
    }

    private static Map<String, String> below(Catalog catalog, String prefix) {
        Map<String, String> paths = new LinkedHashMap<>();
        catalog.names((path, kind) -> path.startsWith(prefix))
                .forEach(path -> paths.put(path.substring(prefix.length()), path));
        return paths;
    }
}

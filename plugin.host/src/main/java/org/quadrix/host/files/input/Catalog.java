package org.quadrix.host.files.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/**
 * Collects the variables that a reader comes across, and loads the wanted ones. Of two with one name, the last counts.
 * The field A of a struct sys is the variable sys.A.
 */
public final class Catalog {
    /** The name of the one matrix in a format that has no names. */
    public static final String UNNAMED = "";

    public static final String CODES = "\0codes";

    private final Collection<String> wanted;
    private final boolean opensEveryStruct;
    private final Map<String, Kind> kinds = new LinkedHashMap<>();
    private final Map<String, Readings> loaded = new LinkedHashMap<>();
    private @Nullable String unlisted;
    private int seen;

    /** A struct is opened only for a wanted field, unless every one is to be. */
    public Catalog(Collection<String> wanted, boolean opensEveryStruct) {
        this.wanted = wanted;
        this.opensEveryStruct = opensEveryStruct;
    }

    /** Notes a text. The codes of its characters are a matrix, which is loaded if {@link #CODES} asks for it. */
    public void text(String name, IOSupplier<Matrix> loader) {
        other(name, Kind.TEXT);
        if (wanted.contains(name + CODES)) {
            loaded.put(name + CODES, Readings.of(Failures.within(variable(name), loader)));
        }
    }

    /** Takes a variable off the list, since others stand for it. */
    public void hide(String name) {
        kinds.remove(name);
    }

    /** Notes a real matrix. The loader runs at once or never. */
    public void matrix(String name, IOSupplier<Matrix> loader) throws IOException {
        readings(name, () -> Readings.of(loader.get()));
    }

    /** The same for a matrix that has names, or may have several readings. */
    public void readings(String name, IOSupplier<Readings> loader) throws IOException {
        note(name, Kind.MATRIX);
        if (wanted.contains(name)) {
            loaded.put(name, name.equals(UNNAMED) ? loader.get() : Failures.within(variable(name), loader));
        }
    }

    /** Loads the entries of an array, column after column, as a matrix of this size. */
    public interface Loader {
        Matrix load(long rows, long columns) throws IOException;
    }

    /** Notes a real array: a matrix, or a stack of matrices along the third index. */
    public void array(String name, long[] size, Loader loader) throws IOException {
        if (size.length < 2) {
            throw Failures.damaged(variable(name) + " has fewer than two dimensions");
        }
        if (Arrays.stream(size).skip(2).allMatch(length -> length == 1)) {
            matrix(name, () -> loader.load(size[0], size[1]));
        } else if (size.length == 3 && Arrays.stream(size).allMatch(length -> length > 0)) {
            readings(name, () -> {
                int columns = Limits.requireDense(size[1], size[2]);
                Limits.requireDense(size[0], columns);
                Readings wide = Readings.of(loader.load(size[0], columns).toDense());
                return new Readings(wide.all(), "", (int) size[2]);
            });
        } else {
            String shape = Arrays.stream(size).mapToObj(Long::toString).collect(Collectors.joining("x"));
            other(name, Kind.of("a " + size.length + "-D array (" + shape + ")"));
        }
    }

    /** Notes a single struct, and tells whether the reader should offer its fields. */
    public boolean struct(String name) {
        other(name, Kind.STRUCT);
        return name.chars().filter(letter -> letter == '.').count() < Limits.MAX_NESTING
                && (opensEveryStruct || wanted.stream().anyMatch(field -> field.startsWith(name + ".")));
    }

    /** Notes a variable that is no real matrix, which is an error only if it is wanted. */
    public void other(String name, Kind kind) {
        note(name, kind);
        if (wanted.contains(name)) {
            throw new InvalidInputException((name.equals(UNNAMED) ? "the matrix" : variable(name)) + " is "
                    + kind.phrase() + ", but a real 2-D matrix is needed." + kind.adviceFor(name));
        }
    }

    /** Notes why the file may set more variables than it shows, so that none can be known to be absent. */
    public void mayHoldMore(String cause) {
        unlisted = cause;
    }

    public void requireComplete(Path file) {
        if (unlisted != null) {
            throw new InvalidInputException(file + ": " + unlisted);
        }
    }

    /** Every variable and opened field, in the order of the file. */
    public Map<String, Kind> kinds() {
        return Collections.unmodifiableMap(kinds);
    }

    public List<String> names(BiPredicate<String, Kind> test) {
        return kinds.keySet().stream()
                .filter(name -> test.test(name, kinds.get(name)))
                .toList();
    }

    /** The wanted variables that are there. */
    public Map<String, Readings> loaded() {
        return loaded;
    }

    private void note(String name, Kind kind) {
        Limits.requireVariables(++seen);
        if (Kind.STRUCT.equals(kinds.get(name))) {
            Limits.requireVariables(seen += kinds.size()); // So that a file cannot repeat the search for long.
            kinds.keySet().removeIf(field -> field.startsWith(name + "."));
            loaded.keySet().removeIf(field -> field.startsWith(name + "."));
        }
        kinds.put(Failures.printable(name), kind);
    }

    private static String variable(String name) {
        return "variable " + Failures.printable(name);
    }
}

package org.quadrix.host.files.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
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

    private final Collection<String> wanted;
    private final boolean opensEveryStruct;
    private final Map<String, Kind> kinds = new LinkedHashMap<>();
    private final Map<String, Readings> loaded = new LinkedHashMap<>();
    private @Nullable String unlisted;
    private @Nullable String wantedText;
    private @Nullable Matrix text;
    private int seen;

    /** A struct is opened only for a wanted field, unless every one is to be. */
    public Catalog(Collection<String> wanted, boolean opensEveryStruct) {
        this.wanted = wanted;
        this.opensEveryStruct = opensEveryStruct;
    }

    /** Also loads the variable of this name, if it is text. */
    public Catalog wantingText(String name) {
        wantedText = name;
        return this;
    }

    /** Notes a text, whose loader gives the codes of its characters. */
    public void text(String name, Failures.Step<Matrix> loader) {
        other(name, Kind.TEXT);
        text = name.equals(wantedText) ? Failures.within(variable(name), loader) : text;
    }

    public Optional<Matrix> text() {
        return Optional.ofNullable(text);
    }

    /** Takes a variable off the list, since others stand for it. */
    public void hide(String name) {
        kinds.remove(name);
    }

    /** Notes a real matrix. The loader runs at once or never. */
    public void matrix(String name, Failures.Step<Matrix> loader) throws IOException {
        readings(name, () -> Readings.of(loader.get()));
    }

    /** The same for a matrix that has names, or may have several readings. */
    public void readings(String name, Failures.Step<Readings> loader) throws IOException {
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
                return new Readings(
                        Readings.of(loader.load(size[0], columns).toDense()).all(), "", (int) size[2]);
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

    /** The names of the variables of some kinds. */
    public List<String> names(Predicate<Kind> test) {
        return kinds.entrySet().stream()
                .filter(entry -> test.test(entry.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The wanted variables that are there. */
    public Map<String, Readings> loaded() {
        return loaded;
    }

    private void note(String name, Kind kind) {
        Limits.requireVariables(++seen);
        if (Kind.STRUCT.equals(kinds.get(name))) {
            Limits.requireVariables(
                    seen += kinds.size()); // Each search counts, so that a file cannot repeat it for long.
            kinds.keySet().removeIf(field -> field.startsWith(name + "."));
            loaded.keySet().removeIf(field -> field.startsWith(name + "."));
        }
        kinds.put(Failures.printable(name), kind);
    }

    private static String variable(String name) {
        return "variable " + Failures.printable(name);
    }
}

package org.quadrix.host.files.input;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/** Collects the variables that a reader comes across, and loads the wanted ones. Of two with one name, the last counts. */
public final class Catalog {
    /** The name of the one matrix in a format that has no names. */
    public static final String UNNAMED = "";

    public static final String COMPLEX = "complex";
    public static final String TEXT = "text";
    public static final String STRUCT = "a struct";
    public static final String CELL = "a cell array";
    public static final String OBJECT = "an object";

    private static final String MATRIX = "a matrix";

    private final Collection<String> wanted;
    private final Map<String, String> kinds = new LinkedHashMap<>();
    private final Map<String, Matrix> matrices = new LinkedHashMap<>();
    private int seen;

    public Catalog(Collection<String> wanted) {
        this.wanted = wanted;
    }

    /** Notes a real matrix. The loader runs at once or never. */
    public void matrix(String name, Failures.Reading<Matrix> loader) throws IOException {
        note(name, MATRIX);
        if (wanted.contains(name)) {
            matrices.put(name, name.equals(UNNAMED) ? loader.get() : Failures.within(variable(name), loader));
        }
    }

    /** Notes a real array, which is a matrix if every dimension after the second is 1. */
    public void array(String name, long[] dimensions, Failures.Reading<Matrix> loader) throws IOException {
        if (dimensions.length < 2) {
            throw Failures.damaged(variable(name) + " has fewer than two dimensions");
        }
        if (Arrays.stream(dimensions).skip(2).allMatch(length -> length == 1)) {
            matrix(name, loader);
        } else {
            String shape = Arrays.stream(dimensions).mapToObj(Long::toString).collect(Collectors.joining("x"));
            other(name, "a " + dimensions.length + "-D array (" + shape + ")");
        }
    }

    /** Notes a variable that is no real matrix, which is an error only if it is wanted. */
    public void other(String name, String kind) {
        note(name, kind);
        if (wanted.contains(name)) {
            throw new InvalidInputException((name.equals(UNNAMED) ? "the matrix" : variable(name)) + " is " + kind
                    + ", but a real 2-D matrix is needed." + advice(kind));
        }
    }

    public List<String> names() {
        return List.copyOf(kinds.keySet());
    }

    public List<String> matrixNames() {
        return kinds.keySet().stream()
                .filter(name -> MATRIX.equals(kinds.get(name)))
                .toList();
    }

    public String describe(String name) {
        return name + " is " + kinds.get(name);
    }

    public Map<String, Matrix> matrices() {
        return matrices;
    }

    private void note(String name, String kind) {
        Limits.requireVariables(++seen);
        kinds.put(Failures.printable(name), kind);
    }

    private static String variable(String name) {
        return "variable " + Failures.printable(name);
    }

    private static String advice(String kind) {
        return switch (kind) {
            case COMPLEX -> " If its imaginary part is only rounding, save its real part.";
            case STRUCT -> " Save its fields as variables, as in save('model.mat', '-struct', 'name').";
            case CELL, OBJECT -> " Save the matrices inside it as variables of their own.";
            default -> "";
        };
    }
}

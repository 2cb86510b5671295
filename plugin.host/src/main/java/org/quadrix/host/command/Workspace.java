package org.quadrix.host.command;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.quadrix.host.files.Found;
import org.quadrix.host.files.MatrixFiles;
import org.quadrix.host.files.Variables;
import org.quadrix.host.files.input.Kind;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/** A model file, which may be a saved workspace: where in it the model is, and what else it holds. */
final class Workspace {
    /** Two of these make a model. */
    private static final Set<String> COEFFICIENTS = Set.of("A", "B", "C", "M", "D", "K", "Up", "Local", "Down");

    /** What a file may hold that was made for a plant, its regulator and its filter. */
    private static final Set<String> DESIGN =
            Set.of("A", "B", "C", "D", "E", "G", "Q", "R", "S", "N", "W", "V", "Ts", "x0", "hsv", "errorBound");

    private final Collection<String> roles;
    private final List<String> modelStructs;
    private final boolean modelIsInStruct;
    private final Variables file;
    private final Map<String, Found> read = new HashMap<>();

    /** The roles are the names of all matrices that the command can take, and options give the flagged ones. */
    Workspace(Argument argument, Collection<String> roles, Collection<String> flagged) {
        this.roles = roles;
        if (argument.file() == null) {
            throw new InvalidInputException("A matrix in brackets follows its option, as in --A \"[1 2; 3 4]\".");
        }
        Variables top = MatrixFiles.variables(argument.file());
        Variables all =
                argument.variable() == null ? top.opened() : top.opened().fieldsOf(argument.variable());
        modelIsInStruct = argument.variable() == null && !makeModel(top.matrixNames(), flagged);
        modelStructs = modelIsInStruct && top.names().size() == 1
                ? top.structNames()
                : all.structNames().stream()
                        .filter(struct -> isModel(name -> all.kind(struct + "." + name) != null))
                        .toList();
        file = modelIsInStruct && modelStructs.size() == 1 ? all.withFieldsOf(modelStructs.get(0)) : all;
    }

    boolean holds(String name) {
        return file.kind(name) != null;
    }

    /** Whether a variable of this name is of this kind. */
    boolean holds(String name, Kind kind) {
        return kind.equals(file.kind(name));
    }

    /** Whether a variable is a struct, a cell array or an object, and so was never meant as a matrix. */
    boolean holdsContainer(String name) {
        Kind kind = file.kind(name);
        return kind != null
                && (kind.isModelObject()
                        || List.of(Kind.STRUCT, Kind.STRUCT_ARRAY, Kind.CELL, Kind.OBJECT)
                                .contains(kind));
    }

    /** The names of the variables, and of the fields of those structs that are no models of their own. */
    List<String> names() {
        return file.names().stream()
                .filter(name -> modelStructs.stream().noneMatch(struct -> name.startsWith(struct + ".")))
                .toList();
    }

    /** Reads these variables in one pass over the file. */
    void preload(Collection<String> names) {
        List<String> unread = names.stream()
                .filter(name -> holds(name) && !read.containsKey(name))
                .toList();
        if (!unread.isEmpty()) {
            read.putAll(file.read(unread));
        }
    }

    /** A variable that the file holds, as a part of the model. */
    Found read(String name) {
        if (file.hides(name)) {
            String struct = modelStructs.get(0);
            Matrix field =
                    MatrixFiles.variable(file.path(), struct + "." + name).matrix();
            if (peek(name).filter(beside -> Entries.alike(beside, field)).isEmpty()) {
                throw new InvalidInputException(file + " holds " + name + " and " + struct + "." + name
                        + ", which differ. For the struct alone, give " + file + ":" + struct + " as the model."
                        + (roles.contains(name) ? " For the other, add --" + name + " " + source(name) + "." : ""));
            }
        }
        preload(List.of(name));
        return Objects.requireNonNull(read.get(name));
    }

    /** The variable of this name as it stands, if it is a matrix. */
    Optional<Matrix> peek(String name) {
        if (!holds(name, Kind.MATRIX)) {
            return Optional.empty();
        }
        preload(List.of(name));
        return Optional.ofNullable(read.get(name)).map(found -> found.readings().get(0));
    }

    /**
     * The variables that show a name to be part of a larger workspace: those beside it, in the same struct or in none,
     * that are neither matrices of a design nor labels.
     */
    List<String> unrelatedTo(String name) {
        return file.names().stream()
                .filter(other -> !other.equals(name) && !other.contains(".") && !DESIGN.contains(other))
                .filter(other -> place(other).equals(place(name)))
                .filter(other -> !holds(other, Kind.TEXT) && !holds(other, Kind.CELL))
                .toList();
    }

    /** Whether two variables are in the same struct, or both in none. */
    boolean areSiblings(String name, String other) {
        return place(name).equals(place(other));
    }

    /** FILE:VARIABLE, as an option would name it. */
    String source(String name) {
        return file.source(name);
    }

    /** The sentence that a matrix is not there. */
    String lacks(String what) {
        return modelIsInStruct && modelStructs.size() > 1
                ? file + " holds several models (" + Variables.listed(modelStructs) + "). Choose one, as in "
                        + file.source(modelStructs.get(0)) + "."
                : file.lacks(what);
    }

    @Override
    public String toString() {
        return file.toString();
    }

    private String place(String name) {
        String source = source(name);
        return source.substring(0, source.length() - name.length());
    }

    private boolean makeModel(List<String> matrices, Collection<String> flagged) {
        return matrices.stream().anyMatch(roles::contains)
                && isModel(name -> matrices.contains(name) || flagged.contains(name));
    }

    private boolean isModel(Predicate<String> holds) {
        return roles.stream().filter(COEFFICIENTS::contains).filter(holds).count() >= 2;
    }
}

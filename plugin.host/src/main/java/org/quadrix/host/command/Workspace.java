package org.quadrix.host.command;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.quadrix.host.files.Found;
import org.quadrix.host.files.MatrixFiles;
import org.quadrix.host.files.Variables;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.SparseMatrix;
import org.quadrix.solve.InvalidInputException;

/**
 * A model file, which may be a saved workspace: where in it the model is, and the doubts that it raises. Those are a
 * variable that is used but may be a stray, and one that is ignored but may be meant. Neither changes what is solved.
 */
final class Workspace {
    /** The matrices that an equation can do without, each with the option that sets it aside, if there is one. */
    private static final Map<String, String> OPTIONAL = Map.ofEntries(
            Map.entry("R", "--R 1"),
            Map.entry("E", "--E 1"),
            Map.entry("S", "--S 0"),
            Map.entry("N", "--N 0"),
            Map.entry("G", "--G 1"),
            Map.entry("V", "--V 1"),
            Map.entry("W", "--W 1"),
            Map.entry("Ts", ""),
            Map.entry("Local0", ""),
            Map.entry("Up0", ""),
            Map.entry("Down1", ""),
            Map.entry("Local1", ""));

    /** What MATLAB, python-control and textbooks call the same thing. */
    private static final Map<String, List<String>> SYNONYMS = Map.of(
            "E", List.of("M"),
            "W", List.of("Q", "Qn", "QN"),
            "V", List.of("R", "Rn", "RN"),
            "N", List.of("S", "Nn", "NN"),
            "S", List.of("N"),
            "Ts", List.of("dt"));

    /** The rest of a plant, which a file that was made for the purpose may hold too. */
    private static final Set<String> COMPANIONS = Set.of("B", "C", "D", "Ts", "x0");

    /** The weights of a regulator and the noises of a filter, which one file may hold for both commands. */
    private static final List<List<String>> PAIRS = List.of(List.of("Q", "R"), List.of("W", "V"));

    private static final int MISSES_SHOWN = 3;

    /** Two of these make a model. */
    private static final Set<String> COEFFICIENTS = Set.of("A", "B", "C", "M", "D", "K", "Up", "Local", "Down");

    private final Collection<String> roles;
    private final Consumer<String> notices;
    private final List<String> modelStructs;
    private final Variables file;

    /** The roles are the names of all matrices that the command can take, and options give the flagged ones. */
    Workspace(Argument argument, Collection<String> roles, Collection<String> flagged, Consumer<String> notices) {
        this.roles = roles;
        this.notices = notices;
        if (argument.file() == null) {
            throw new InvalidInputException("A matrix in brackets follows its option, as in --A \"[1 2; 3 4]\".");
        }
        Variables all = MatrixFiles.variables(argument.file());
        if (argument.variable() != null) {
            modelStructs = List.of();
            file = all.opened().fieldsOf(argument.variable());
        } else if (needsNoStruct(all.matrixNames(), flagged)) {
            modelStructs = List.of();
            file = all;
        } else {
            Variables opened = all.opened();
            modelStructs = all.names().size() == 1 ? all.structNames() : models(all.structNames(), opened);
            file = modelStructs.size() == 1 ? opened.withFieldsOf(modelStructs.get(0)) : opened;
        }
    }

    boolean holds(String name) {
        return file.names().contains(name);
    }

    /** Reads those of the named matrices that are there, where the command uses the given ones in all. */
    Map<String, Found> read(Collection<String> names, Collection<String> used) {
        Map<String, Found> found = file.read(names);
        for (String name : names) {
            Found variable = found.get(name);
            if (variable == null) {
                noticeNearMisses(name, used);
            } else if (variable.matrix().rows() > 0) {
                noticeStray(name, used);
            }
        }
        noticeIgnoredTerms(found.keySet(), used);
        return found;
    }

    /** The value of a variable that is one real number. */
    Optional<Double> scalar(String name) {
        if (!holds(name)) {
            noticeNearMisses(name, List.of());
        }
        return file.scalar(name);
    }

    /** The sentence that a matrix is not there. */
    String lacks(String what) {
        return modelStructs.size() > 1
                ? file + " holds several models (" + Variables.listed(modelStructs) + "). Choose one, as in "
                        + file.source(modelStructs.get(0)) + "."
                : file.lacks(what);
    }

    /** Where variables and options make a model, a struct beside them is a stray. */
    private boolean needsNoStruct(List<String> matrices, Collection<String> flagged) {
        return matrices.stream().anyMatch(roles::contains)
                && isModel(name -> matrices.contains(name) || flagged.contains(name));
    }

    private List<String> models(List<String> structs, Variables opened) {
        Set<String> fields = Set.copyOf(opened.names());
        return structs.stream()
                .filter(struct -> isModel(name -> fields.contains(struct + "." + name)))
                .toList();
    }

    private boolean isModel(Predicate<String> holds) {
        return roles.stream().filter(COEFFICIENTS::contains).filter(holds).count() >= 2;
    }

    /** An optional matrix that is taken from among unrelated variables, or a variable that hides the model's field. */
    private void noticeStray(String name, Collection<String> used) {
        if (modelStructs.size() == 1 && file.hides(name)) {
            notices.accept(name + " is taken from " + file.source(name) + ", and " + modelStructs.get(0) + "." + name
                    + " is ignored. For the struct alone, give " + file + ":" + modelStructs.get(0) + " as the model.");
        }
        List<String> unrelated =
                file.names().stream().filter(other -> !belongs(other, used)).toList();
        String remedy = OPTIONAL.get(name);
        if (remedy != null && !unrelated.isEmpty()) {
            notices.accept(name + " is taken from " + file + ", which also holds unrelated variables ("
                    + Variables.listed(unrelated) + "). If it is not part of the model, "
                    + (remedy.isEmpty() ? "save the model without it." : "add " + remedy + "."));
        }
    }

    /** A coefficient belongs to the model only if it is used: beside A and B, K is an earlier gain and no stiffness. */
    private boolean belongs(String name, Collection<String> used) {
        return used.contains(name)
                || COMPANIONS.contains(name)
                || roles.contains(name) && !COEFFICIENTS.contains(name)
                || PAIRS.stream()
                        .anyMatch(pair -> pair.contains(name) && pair.stream().allMatch(this::holds));
    }

    /** The unused matrices that may be meant as one that is absent. */
    private void noticeNearMisses(String name, Collection<String> used) {
        List<String> misses = file.matrixNames().stream()
                .filter(other -> !used.contains(other) && resembles(other, name))
                .limit(MISSES_SHOWN)
                .toList();
        for (String other : misses) {
            String remedy = roles.contains(name) ? "add --" + name + " " + file.source(other) : "rename it";
            notices.accept(other + " in " + file + " is ignored. If it is meant as " + name + ", " + remedy + ".");
        }
    }

    /** The terms that the command has no place for. */
    private void noticeIgnoredTerms(Collection<String> taken, Collection<String> used) {
        List<String> matrices = file.matrixNames();
        if (roles.contains("R") && !roles.contains("G") && matrices.contains("G")) {
            notices.accept("G in " + file + " is ignored: this equation has no term with G, as MATLAB's icare has.");
        }
        if (roles.contains("Q") && taken.contains("C") && !used.contains("D") && hasFeedthrough()) {
            notices.accept(
                    "D in " + file + " is ignored: the cost weights Cx, and not y = Cx + Du. To weight y, add D'D"
                            + " to R, and give C'D as S.");
        }
        if (taken.contains("S") && matrices.contains("N")) {
            notices.accept("N in " + file + " is ignored, since S is the cross weight.");
        }
    }

    private boolean hasFeedthrough() {
        Found d = file.matrixNames().contains("D") ? file.read(List.of("D")).get("D") : null;
        return d != null && !isZero(d.matrix());
    }

    private static boolean isZero(Matrix matrix) {
        double[] entries = matrix instanceof SparseMatrix sparse
                ? sparse.values()
                : matrix.toDense().toColumnMajor();
        return Arrays.stream(entries).allMatch(entry -> entry == 0);
    }

    /** Whether a variable is the name in another case, with a suffix as in R_lqr or R1, a field, or a synonym. */
    private boolean resembles(String variable, String name) {
        boolean countOfStates = variable.equals("n") && file.scalar(variable).isPresent();
        return !countOfStates && variable.replace("_", "").equalsIgnoreCase(name)
                || !roles.contains(variable)
                        && variable.matches(
                                "([Mm]at(rix)?[ _]?)?" + Pattern.quote(name) + "([_ ]\\w+|\\d|[Mm]at(rix)?)?")
                || modelStructs.size() < 2 && variable.endsWith("." + name)
                || SYNONYMS.getOrDefault(name, List.of()).contains(variable);
    }
}

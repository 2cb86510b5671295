package org.quadrix.host.command;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.quadrix.host.files.Variables;

/**
 * The doubts that a model file raises when it is a saved workspace: a variable that is used but may be a stray, and one
 * that is ignored but may be meant. Neither changes what is solved.
 */
final class Workspace {
    /** The matrices that an equation can do without, each with the option that sets it aside, if there is one. */
    private static final Map<String, String> OPTIONAL = Map.of(
            "R", "--R 1",
            "E", "--E 1",
            "S", "--S 0",
            "N", "--N 0",
            "G", "--G 1",
            "V", "--V 1",
            "W", "--W 1",
            "Local0", "");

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

    private final Variables file;
    private final Collection<String> roles;
    private final Consumer<String> notices;

    /** The roles are the names of all matrices that the command can take. */
    Workspace(Variables file, Collection<String> roles, Consumer<String> notices) {
        this.file = file;
        this.roles = roles;
        this.notices = notices;
    }

    /** Notices an optional matrix that is taken from among unrelated variables. */
    void taken(String name) {
        List<String> unrelated = file.names().stream()
                .filter(other -> !roles.contains(other) && !COMPANIONS.contains(other))
                .toList();
        String remedy = OPTIONAL.get(name);
        if (remedy != null && !unrelated.isEmpty()) {
            notices.accept(name + " is taken from " + file + ", which also holds unrelated variables ("
                    + Variables.listed(unrelated) + "). If it is not part of the model, "
                    + (remedy.isEmpty() ? "save the model without it." : "add " + remedy + "."));
        }
    }

    /** Notices the unused matrices that may be meant as one that is absent. */
    void absent(String name, Collection<String> used) {
        for (String other : file.matrixNames()) {
            if (!used.contains(other) && resembles(other, name)) {
                String remedy = roles.contains(name) ? "add --" + name + " " + file.source(other) : "rename it";
                notices.accept(other + " in " + file + " is ignored. If it is meant as " + name + ", " + remedy + ".");
            }
        }
    }

    /** Notices the terms that the command has no place for. */
    void ignoredTerms(Collection<String> used) {
        List<String> matrices = file.matrixNames();
        if (roles.contains("R") && !roles.contains("G") && matrices.contains("G")) {
            notices.accept("G in " + file + " is ignored: this equation has no term with G, as MATLAB's icare has.");
        }
        if (used.contains("S") && matrices.contains("S") && matrices.contains("N")) {
            notices.accept("N in " + file + " is ignored, since S is the cross weight.");
        }
    }

    /** Whether a variable is the name in another case, with an underscore or a suffix as in R_lqr or R1, or a synonym. */
    private boolean resembles(String variable, String name) {
        boolean countOfStates = variable.equals("n") && file.isScalar(variable);
        return !countOfStates && variable.replace("_", "").equalsIgnoreCase(name)
                || !roles.contains(variable) && variable.matches(Pattern.quote(name) + "(_\\w+|\\d|[Mm]at(rix)?)")
                || SYNONYMS.getOrDefault(name, List.of()).contains(variable);
    }
}

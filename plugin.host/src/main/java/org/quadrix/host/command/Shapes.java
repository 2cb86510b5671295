package org.quadrix.host.command;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.quadrix.host.files.Found;
import org.quadrix.matrix.Matrix;

/** The sizes that the matrices of one equation share. They choose among the readings of a table. */
final class Shapes {
    /** A vector is the diagonal of a weight or a noise intensity. Not so of E: MATLAB's lqr returns poles by that name. */
    static final List<String> WEIGHTS = List.of("Q", "R", "W", "V", "integral");

    /** What the rows and the columns count: states x, inputs u, outputs y, noises w, or a queue's phases at level 0. */
    private static final Map<String, String> REGULATOR =
            Map.of("B", "xu", "C", "yx", "D", "yu", "R", "uu", "S", "xu", "N", "xu", "integral", "yy");

    private static final Map<String, String> FILTER = Map.of("C", "yx", "G", "xw", "W", "ww", "V", "yy", "N", "wy");
    private static final Map<String, String> SQUARE = Map.of("Local0", "00", "Up0", "0x", "Down1", "x0");

    private final Map<String, String> axes;
    private final Map<String, Found> found = new LinkedHashMap<>();

    /** The roles are the names of the command's matrices. */
    Shapes(Collection<String> roles) {
        if (roles.contains("E")) {
            axes = new HashMap<>(REGULATOR);
            axes.putAll(roles.contains("V") ? FILTER : Map.of());
        } else {
            axes = SQUARE;
        }
    }

    void add(String name, Found matrix) {
        found.put(name, matrix);
    }

    /** An added matrix, with those of its readings that fit all the others. */
    Found settled(String name) {
        Found all = Objects.requireNonNull(found.get(name));
        if (all.readings().size() == 1) {
            return all;
        }
        Found kept = fitting(name);
        for (String other : found.keySet()) {
            List<Matrix> others = fitting(other).readings();
            // One number may be a multiple of the identity, of any size.
            boolean anySize =
                    !axes(other).matches("xu|yx|xw") && others.stream().anyMatch(Entries::isScalar);
            if (!other.equals(name) && !anySize) {
                kept = kept.fitting(own -> others.stream().anyMatch(matrix -> agree(name, own, other, matrix)));
            }
        }
        if (!WEIGHTS.contains(name)) {
            return kept;
        }
        // One number fits every model, so no other reading wins against it. A symmetric table wins against a diagonal.
        boolean lostNumber = all.readings().stream().anyMatch(Entries::isScalar)
                && kept.readings().stream().noneMatch(Entries::isScalar);
        return lostNumber ? all : kept.fitting(matrix -> !Entries.isScalar(matrix) && Entries.isSymmetric(matrix));
    }

    private Found fitting(String name) {
        return Objects.requireNonNull(found.get(name))
                .fitting(matrix -> !sizes(name, matrix).isEmpty());
    }

    private boolean agree(String name, Matrix matrix, String otherName, Matrix other) {
        return sizes(name, matrix).stream()
                .anyMatch(own -> sizes(otherName, other).stream().anyMatch(theirs -> agree(own, theirs)));
    }

    private static boolean agree(Map<Character, Integer> first, Map<Character, Integer> second) {
        return first.keySet().stream()
                .filter(second::containsKey)
                .allMatch(axis -> Objects.equals(first.get(axis), second.get(axis)));
    }

    /** The sizes that a matrix gives its axes, in each way that {@link Model} may take it. */
    private List<Map<Character, Integer>> sizes(String name, Matrix matrix) {
        char down = axes(name).charAt(0);
        char across = axes(name).charAt(1);
        int rows = matrix.rows();
        int columns = matrix.columns();
        // A second-order plant has two states for each of these rows.
        int perRow = isByPositions(name) ? 2 : 1;
        boolean vector = Math.min(rows, columns) == 1;
        if (down == across) {
            boolean fits = rows == columns || vector && WEIGHTS.contains(name);
            return fits ? List.of(Map.of(down, perRow * Math.max(rows, columns))) : List.of();
        }
        List<Map<Character, Integer>> sizes = new ArrayList<>(List.of(Map.of(down, perRow * rows, across, columns)));
        if (name.equals("C") ? columns == 1 : rows == 1) {
            sizes.add(Map.of(down, perRow * columns, across, rows));
        }
        // Its noise may act on the states, and not as forces.
        if (name.equals("G") && perRow == 2) {
            sizes.add(Map.of(down, rows, across, columns));
        }
        return sizes;
    }

    /** What a matrix's rows and columns count, where q stands for the positions of a second-order plant. */
    String letters(String name) {
        return isByPositions(name) ? axes(name).replace('x', 'q') : axes(name);
    }

    private boolean isByPositions(String name) {
        return isSecondOrder() && List.of("M", "D", "K", "B", "G").contains(name);
    }

    private String axes(String name) {
        return name.equals("D") && isSecondOrder() ? "xx" : axes.getOrDefault(name, "xx");
    }

    private boolean isSecondOrder() {
        return found.containsKey("M") || found.containsKey("K");
    }
}

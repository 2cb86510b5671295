package org.quadrix.impl.sparse;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Adapts an order of elimination to a saddle-point matrix. A multiplier has a zero on the diagonal, and rows are exchanged
 * only within a front, so it must wait until the states before it give it a pivot. They do if the constraints up to there
 * are independent on those states, which the echelon form of the constraints shows. In a flow, one pressure of each
 * subdomain waits. Compare de Niet and Wubs, <i>Numerically stable LDLᵀ-factorization of F-type saddle point matrices</i> (2009).
 */
final class Multipliers {
    /** An entry that has lost half its digits to cancellation is no pivot. */
    private static final double NEGLIGIBLE = 1e-8;

    /** The constraints in echelon form, each by the position of its first entry. */
    private final Map<Integer, NavigableMap<Integer, Double>> echelon = new HashMap<>();

    private Multipliers() {}

    /** The order for the polynomial with these coefficients and this graph, which is the given one if there is no multiplier. */
    static Supernodes delayed(Supernodes tree, Graph graph, List<Sparse> coefficients) {
        Sparse a = coefficients.get(0);
        List<double[]> diagonals =
                coefficients.stream().map(Sparse::diagonalEntries).toList();
        IntPredicate isMultiplier = vertex -> diagonals.stream().allMatch(diagonal -> diagonal[vertex] == 0);
        int[] order = tree.order();
        if (Arrays.stream(order).noneMatch(isMultiplier)) {
            return tree;
        }
        int[] positions = Ordering.of(order).inverse().indices();
        int[] groups = new int[order.length];
        for (int group = 0; group < tree.count(); group++) {
            Arrays.fill(groups, tree.starts()[group], tree.starts()[group + 1], group);
        }
        Sparse rows = a.transpose();
        var constraints = new Multipliers();
        long[] keys = new long[order.length];
        for (int position = 0; position < order.length; position++) {
            int vertex = order[position];
            long place = 2L * groups[position];
            if (isMultiplier.test(vertex)) {
                NavigableMap<Integer, Double> row = entries(rows, vertex, positions, isMultiplier);
                NavigableMap<Integer, Double> column = entries(a, vertex, positions, isMultiplier);
                // A mechanism's multiplier acts on other states than it constrains, and waits for all of them.
                int awaited = row.keySet().equals(column.keySet())
                        ? constraints.add(row)
                        : Stream.concat(row.keySet().stream(), column.keySet().stream())
                                .reduce(0, Math::max);
                place = 2L * groups[Math.max(position, awaited)] + 1;
            }
            keys[position] = place * order.length + position;
        }
        Arrays.sort(keys);
        int[] starts = IntStream.rangeClosed(0, order.length)
                .filter(at ->
                        at == 0 || at == order.length || keys[at] / order.length / 2 != keys[at - 1] / order.length / 2)
                .toArray();
        int[] delayed = Arrays.stream(keys)
                .mapToInt(key -> order[(int) (key % order.length)])
                .toArray();
        return Supernodes.of(graph, delayed, starts).amalgamated(graph);
    }

    private static NavigableMap<Integer, Double> entries(
            Sparse matrix, int column, int[] positions, IntPredicate isMultiplier) {
        NavigableMap<Integer, Double> entries = new TreeMap<>();
        for (int entry = matrix.start(column); entry < matrix.start(column + 1); entry++) {
            if (!isMultiplier.test(matrix.row(entry))) {
                entries.put(positions[matrix.row(entry)], matrix.value(entry));
            }
        }
        return entries;
    }

    /** Reduces a constraint by the earlier ones, and returns the position of the first entry that is left, or else 0. */
    private int add(NavigableMap<Integer, Double> row) {
        while (!row.isEmpty()) {
            int first = row.firstKey();
            NavigableMap<Integer, Double> earlier = echelon.putIfAbsent(first, row);
            if (earlier == null) {
                return first;
            }
            double factor = -row.firstEntry().getValue() / earlier.firstEntry().getValue();
            earlier.forEach((position, value) -> row.merge(
                    position,
                    factor * value,
                    (old, term) -> Math.abs(old + term) > NEGLIGIBLE * Math.abs(old) ? old + term : null));
            row.remove(first);
        }
        return 0;
    }
}

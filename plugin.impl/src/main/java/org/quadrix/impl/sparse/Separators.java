package org.quadrix.impl.sparse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * An order for graphs like trees, which have no narrow band but fall apart when a few vertices are taken out. Each run of
 * it is some subtrees of the elimination tree, followed by the rest. Subtrees with one parent touch the rest only in that
 * parent's front, so the block between the two has no higher rank than the front has vertices.
 *
 * @param width the most vertices that any of these cuts passes through
 */
public record Separators(Ordering ordering, int width) {
    /** A band is several times cheaper to solve with, so it is kept unless it is this much wider. */
    private static final int WORTHWHILE = 8;

    /** The order for these square patterns, if its cuts are far narrower than this bandwidth. */
    public static Optional<Separators> narrowerThan(int bandwidth, List<Sparse> patterns) {
        if (bandwidth <= WORTHWHILE) {
            return Optional.empty();
        }
        int size = patterns.get(0).rows();
        Supernodes tree = MinimumDegree.order(Graph.of(size, patterns), new int[size]);
        int width = Arrays.stream(tree.boundaries())
                .mapToInt(boundary -> boundary.length)
                .max()
                .orElse(0);
        if (bandwidth <= WORTHWHILE * width) {
            return Optional.empty();
        }
        int[] order = new Bisection(tree)
                .order(IntStream.range(0, tree.count()).toArray())
                .flatMap(group -> Arrays.stream(tree.order(), tree.starts()[group], tree.starts()[group + 1]))
                .toArray();
        return Optional.of(new Separators(Ordering.of(order), width));
    }

    /** The number of leading states that the fewest vertices separate from the rest, for their size; 0 if none do. */
    public static int bestCut(List<Sparse> patterns) {
        int size = patterns.get(0).rows();
        return Dissection.bestCut(Dissection.earliestNeighbours(
                Graph.of(size, patterns), IntStream.range(0, size).toArray()));
    }

    /** Halves sets of the tree's groups, each given with children before their parents. */
    private static final class Bisection {
        /** No leaf of a recursion is smaller, so the order within such a set does not matter. */
        private static final int SMALLEST = 16;

        private final Supernodes tree;
        private final int[] subtrees;
        private final boolean[] leading;

        Bisection(Supernodes tree) {
            this.tree = tree;
            subtrees = new int[tree.count()];
            leading = new boolean[tree.count()];
        }

        IntStream order(int[] groups) {
            if (groups.length <= SMALLEST) {
                return Arrays.stream(groups);
            }
            IntUnaryOperator parent = group ->
                    Arrays.binarySearch(groups, tree.parents()[group]) < 0 ? Supernodes.ROOT : tree.parents()[group];
            int half = measure(groups, parent) / 2;
            int centre = Arrays.stream(groups)
                    .filter(group -> subtrees[group] > half)
                    .findFirst()
                    .orElse(Supernodes.ROOT);
            int room = half;
            for (int child : largestFirst(Arrays.stream(groups).filter(group -> parent.applyAsInt(group) == centre))) {
                leading[child] = subtrees[child] <= room;
                room -= leading[child] ? subtrees[child] : 0;
            }
            if (room == half) {
                return Arrays.stream(groups);
            }
            for (int at = groups.length - 1; at >= 0; at--) {
                int above = parent.applyAsInt(groups[at]);
                leading[groups[at]] |= above != Supernodes.ROOT && leading[above];
            }
            int[] first = Arrays.stream(groups).filter(group -> leading[group]).toArray();
            int[] rest = Arrays.stream(groups).filter(group -> !leading[group]).toArray();
            return IntStream.concat(order(first), order(rest));
        }

        /** Counts the vertices of each subtree within these groups, and returns their total. */
        private int measure(int[] groups, IntUnaryOperator parent) {
            for (int group : groups) {
                subtrees[group] = tree.pivots(group);
                leading[group] = false;
            }
            for (int group : groups) {
                int above = parent.applyAsInt(group);
                if (above != Supernodes.ROOT) {
                    subtrees[above] += subtrees[group];
                }
            }
            return Arrays.stream(groups).map(tree::pivots).sum();
        }

        private List<Integer> largestFirst(IntStream groups) {
            return groups.boxed()
                    .sorted(Comparator.comparingInt(group -> -subtrees[group]))
                    .toList();
        }
    }
}

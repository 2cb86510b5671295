package org.quadrix.impl.sparse;

import java.util.Arrays;

/**
 * An order of elimination, in groups of vertices that are eliminated together, and the tree that they form. See Liu,
 * <i>The multifrontal method for sparse matrix solution</i> (1992). Vertices are named by their positions in the order.
 *
 * @param order the graph's vertex at each position
 * @param starts the first position of each group, and then the number of vertices
 * @param boundaries the later vertices that the elimination of each group touches, in rising order
 * @param parents the group that holds the first of those, or {@link #ROOT}
 */
record Supernodes(int[] order, int[] starts, int[][] boundaries, int[] parents) {
    static final int ROOT = -1;

    /** Visiting a group in a solve costs as much as this many entries, and one more for each boundary vertex. */
    private static final int OVERHEAD = 6;

    /** Large groups are merged if that adds this share of zeros, which costs less than assembling them apart. */
    private static final double TOLERATED_ZEROS = 0.04;

    /** Finds the boundaries and the tree of these groups. */
    static Supernodes of(Graph graph, int[] order, int[] starts) {
        int count = starts.length - 1;
        int[] positions = new int[order.length];
        int[] groups = new int[order.length];
        for (int group = 0; group < count; group++) {
            for (int position = starts[group]; position < starts[group + 1]; position++) {
                positions[order[position]] = position;
                groups[position] = group;
            }
        }
        var tree = new Supernodes(order, starts, new int[count][], new int[count]);
        var children = new Children(count);
        int[] seenUntil = new int[order.length];
        int[] found = new int[order.length];
        for (int group = 0; group < count; group++) {
            int end = starts[group + 1];
            int length = 0;
            for (int child = children.first[group]; child != ROOT; child = children.next[child]) {
                for (int vertex : tree.boundaries[child]) {
                    if (vertex >= end && seenUntil[vertex] != end) {
                        seenUntil[vertex] = end;
                        found[length++] = vertex;
                    }
                }
            }
            for (int position = starts[group]; position < end; position++) {
                for (int index = graph.degree(order[position]) - 1; index >= 0; index--) {
                    int vertex = positions[graph.neighbour(order[position], index)];
                    if (vertex >= end && seenUntil[vertex] != end) {
                        seenUntil[vertex] = end;
                        found[length++] = vertex;
                    }
                }
            }
            Arrays.sort(found, 0, length);
            tree.boundaries[group] = Arrays.copyOf(found, length);
            tree.parents[group] = length == 0 ? ROOT : groups[found[0]];
            children.add(tree.parents[group], group);
        }
        return tree;
    }

    int count() {
        return parents.length;
    }

    int pivots(int group) {
        return starts[group + 1] - starts[group];
    }

    /** The order of a group's frontal matrix. */
    int size(int group) {
        return pivots(group) + boundaries[group].length;
    }

    /** The row or column of a vertex in a group's frontal matrix. */
    int place(int group, int vertex) {
        return vertex < starts[group + 1]
                ? vertex - starts[group]
                : pivots(group) + Arrays.binarySearch(boundaries[group], vertex);
    }

    /** The multiplications of an LU factorization in this order. */
    double cost() {
        double cost = 0;
        for (int group = 0; group < count(); group++) {
            cost += (Math.pow(size(group), 3) - Math.pow(boundaries[group].length, 3)) / 3;
        }
        return cost;
    }

    /** The same elimination with small groups merged into their parents, and with each subtree numbered in one run. */
    Supernodes amalgamated(Graph graph) {
        int[] pivots = new int[count()];
        Arrays.setAll(pivots, this::pivots);
        int[] subtrees = pivots.clone();
        boolean[] merged = new boolean[count()];
        for (int group = 0; group < count(); group++) {
            int parent = parents[group];
            if (parent != ROOT) {
                double together = pivots[group] + pivots[parent];
                double zeros =
                        2.0 * pivots[group] * (pivots[parent] + boundaries[parent].length - boundaries[group].length);
                merged[group] = zeros <= OVERHEAD + boundaries[group].length
                        || zeros <= TOLERATED_ZEROS * 2 * pivots[group] * (together + boundaries[parent].length);
                pivots[parent] += merged[group] ? pivots[group] : 0;
                subtrees[parent] += subtrees[group];
            }
        }
        // From the roots down, each group takes the end of what is free in its host's run.
        int[] hosts = new int[count()];
        int[] pivotEnds = new int[count()];
        int[] childEnds = new int[count()];
        int rootEnd = order.length;
        int[] newOrder = new int[order.length];
        int[] newStarts = new int[count() + 1];
        int kept = 0;
        for (int group = count() - 1; group >= 0; group--) {
            int parent = parents[group];
            hosts[group] = merged[group] ? hosts[parent] : group;
            if (!merged[group]) {
                pivotEnds[group] = parent == ROOT ? rootEnd : childEnds[hosts[parent]];
                if (parent == ROOT) {
                    rootEnd -= subtrees[group];
                } else {
                    childEnds[hosts[parent]] -= subtrees[group];
                }
                childEnds[group] = pivotEnds[group] - pivots[group];
                newStarts[++kept] = pivotEnds[group];
            }
            pivotEnds[hosts[group]] -= pivots(group);
            System.arraycopy(order, starts[group], newOrder, pivotEnds[hosts[group]], pivots(group));
        }
        Arrays.sort(newStarts, 0, kept + 1);
        return of(graph, newOrder, Arrays.copyOf(newStarts, kept + 1));
    }

    /** The children of each group, as lists that end in {@link #ROOT}. */
    static final class Children {
        final int[] first;
        final int[] next;

        Children(int count) {
            first = new int[count];
            next = new int[count];
            Arrays.fill(first, ROOT);
        }

        void add(int parent, int child) {
            if (parent != ROOT) {
                next[child] = first[parent];
                first[parent] = child;
            }
        }
    }
}

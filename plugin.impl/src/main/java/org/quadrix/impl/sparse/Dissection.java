package org.quadrix.impl.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrix.impl.work.Workers;

/**
 * Nested dissection: a few vertices separate a graph into two parts, which are dissected in turn and numbered before
 * their separator. On a plane mesh of n vertices, elimination in this order costs O(n^1.5), where a band costs O(n²).
 */
final class Dissection {
    private static final int SMALLEST_PART = 48;

    final Ordering ordering;
    final Front root;

    private final int[] order;

    /**
     * The vertices from {@code start} to {@code end} of the new order, which are eliminated together.
     *
     * @param boundary the later vertices that their elimination touches, in rising order
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Front(int start, int end, int[] boundary, List<Front> children) {
        int pivots() {
            return end - start;
        }

        /** The row or column of a vertex in the frontal matrix. */
        int place(int vertex) {
            return vertex < end ? vertex - start : pivots() + Arrays.binarySearch(boundary, vertex);
        }

        /** The multiplications that factor this subtree. */
        double cost() {
            double size = pivots() + (double) boundary.length;
            return pivots() * size * size
                    + children.stream().mapToDouble(Front::cost).sum();
        }

        /** The numbers in the factors of this subtree. */
        double entries() {
            return pivots() * (pivots() + 2.0 * boundary.length)
                    + children.stream().mapToDouble(Front::entries).sum();
        }
    }

    Dissection(Graph graph) {
        order = new int[graph.size()];
        Front tree = dissect(graph, IntStream.range(0, graph.size()).toArray(), 0);
        ordering = Ordering.of(order);
        root = withBoundaries(tree, graph.induced(order));
    }

    /** Numbers a subgraph, whose vertices have the given names in the whole graph, from an offset on. */
    private Front dissect(Graph graph, int[] names, int offset) {
        Workers.checkpoint();
        int end = offset + names.length;
        int[] sweep = CuthillMcKee.order(graph);
        int[] earliest = earliestNeighbours(graph.induced(sweep));
        int cut = names.length <= SMALLEST_PART ? 0 : bestCut(earliest);
        if (cut == 0) {
            System.arraycopy(names, 0, order, offset, names.length);
            return new Front(offset, end, new int[0], List.of());
        }
        int[] first = Arrays.copyOf(sweep, cut);
        int[] second = IntStream.range(cut, sweep.length)
                .filter(at -> earliest[at] >= cut)
                .map(at -> sweep[at])
                .toArray();
        int[] separator = IntStream.range(cut, sweep.length)
                .filter(at -> earliest[at] < cut)
                .map(at -> sweep[at])
                .toArray();
        System.arraycopy(named(separator, names), 0, order, end - separator.length, separator.length);
        var parts = Workers.both(
                () -> dissect(graph.induced(first), named(first, names), offset),
                () -> dissect(graph.induced(second), named(second, names), offset + cut));
        return new Front(end - separator.length, end, new int[0], List.of(parts.first(), parts.second()));
    }

    private static int[] named(int[] vertices, int[] names) {
        return IntStream.of(vertices).map(vertex -> names[vertex]).toArray();
    }

    /** For each vertex, the least of its own number and those of its neighbours. */
    private static int[] earliestNeighbours(Graph graph) {
        int[] earliest = new int[graph.size()];
        for (int vertex = 0; vertex < earliest.length; vertex++) {
            earliest[vertex] = vertex;
            for (int index = 0; index < graph.degree(vertex); index++) {
                earliest[vertex] = Math.min(earliest[vertex], graph.neighbour(vertex, index));
            }
        }
        return earliest;
    }

    /**
     * The vertices after a cut that have a neighbour before it separate the rest. Returns the cut with the fewest of them
     * for the size of its smaller part, or 0 if no cut leaves two parts of a fair size.
     */
    private static int bestCut(int[] earliest) {
        int size = earliest.length;
        int[] changes = new int[size + 1];
        for (int vertex = 0; vertex < size; vertex++) {
            changes[earliest[vertex] + 1]++;
            changes[vertex + 1]--;
        }
        int best = 0;
        double leastRatio = Double.POSITIVE_INFINITY;
        int separating = 0;
        for (int cut = 1; cut < size; cut++) {
            separating += changes[cut];
            int smaller = Math.min(cut, size - cut - separating);
            if (smaller >= size / 8 && (separating + 1.0) / smaller < leastRatio) {
                leastRatio = (separating + 1.0) / smaller;
                best = cut;
            }
        }
        return best;
    }

    private static Front withBoundaries(Front front, Graph ordered) {
        List<Front> children = front.children().stream()
                .map(child -> withBoundaries(child, ordered))
                .toList();
        IntStream neighbours = IntStream.range(front.start(), front.end())
                .flatMap(vertex ->
                        IntStream.range(0, ordered.degree(vertex)).map(index -> ordered.neighbour(vertex, index)));
        int[] boundary = IntStream.concat(
                        neighbours, children.stream().flatMapToInt(child -> IntStream.of(child.boundary())))
                .filter(vertex -> vertex >= front.end())
                .sorted()
                .distinct()
                .toArray();
        return new Front(front.start(), front.end(), boundary, children);
    }
}

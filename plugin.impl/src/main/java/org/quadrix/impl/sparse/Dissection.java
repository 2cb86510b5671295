package org.quadrix.impl.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quadrix.impl.work.Workers;

/**
 * Nested dissection, after George (1973): a few vertices separate a graph into two parts, which are dissected in turn and
 * eliminated before their separator. On a plane mesh of n vertices that costs O(n^1.5), where a band costs O(n²).
 */
final class Dissection {
    /** On parts of this size, minimum degree leaves no more fill than dissection, and is found sooner. */
    private static final int SMALLEST_PART = 1000;

    /** With this few multiplications for each vertex, a search for separators takes longer than it could save. */
    private static final double CHEAP = 2500;

    private Dissection() {}

    /**
     * A cheap order of elimination. Dissection is best on large meshes. Minimum degree alone is best on trees and on
     * networks, whose good separators no breadth-first search finds.
     */
    static Supernodes order(Graph graph) {
        int[] stages = new int[graph.size()];
        Supernodes best = MinimumDegree.order(graph, stages);
        if (best.cost() > CHEAP * graph.size()) {
            dissect(graph, IntStream.range(0, graph.size()).toArray(), stages);
            Supernodes dissected = MinimumDegree.order(graph, stages);
            best = dissected.cost() < best.cost() ? dissected : best;
        }
        return best.amalgamated(graph);
    }

    /**
     * Gives each separator of a subgraph a later stage than all that it separates, and returns the last stage.
     *
     * @param names the subgraph's vertices in the whole graph
     */
    private static int dissect(Graph graph, int[] names, int[] stages) {
        Workers.checkpoint();
        if (names.length <= SMALLEST_PART) {
            return 0;
        }
        int[] sweep = CuthillMcKee.order(graph);
        int[] earliest = earliestNeighbours(graph, sweep);
        int cut = bestCut(earliest);
        if (cut == 0) {
            return 0;
        }
        int[] first = Arrays.copyOf(sweep, cut);
        int[] rest = new int[sweep.length - cut];
        int count = 0;
        for (int at = cut; at < sweep.length; at++) {
            if (earliest[at] >= cut) {
                rest[count++] = sweep[at];
            }
        }
        int[] second = Arrays.copyOf(rest, count);
        var parts = Workers.both(
                () -> dissect(graph.induced(first), named(first, names), stages),
                () -> dissect(graph.induced(second), named(second, names), stages));
        int stage = Math.max(parts.first(), parts.second()) + 1;
        for (int at = cut; at < sweep.length; at++) {
            if (earliest[at] < cut) {
                stages[names[sweep[at]]] = stage;
            }
        }
        return stage;
    }

    private static int[] named(int[] vertices, int[] names) {
        int[] named = new int[vertices.length];
        Arrays.setAll(named, at -> names[vertices[at]]);
        return named;
    }

    /** For each position in a sweep, the first position of that vertex or a neighbour. */
    static int[] earliestNeighbours(Graph graph, int[] sweep) {
        int[] positions = new int[sweep.length];
        for (int at = 0; at < sweep.length; at++) {
            positions[sweep[at]] = at;
        }
        int[] earliest = new int[sweep.length];
        for (int at = 0; at < sweep.length; at++) {
            earliest[at] = at;
            for (int index = graph.degree(sweep[at]) - 1; index >= 0; index--) {
                earliest[at] = Math.min(earliest[at], positions[graph.neighbour(sweep[at], index)]);
            }
        }
        return earliest;
    }

    /**
     * The vertices after a cut that have a neighbour before it separate the rest. Returns the cut with the fewest of them
     * for the size of its smaller part, or 0 if no cut leaves two parts of a fair size.
     */
    static int bestCut(int[] earliest) {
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
}

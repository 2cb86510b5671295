package org.quadrix.impl.sparse;

import java.util.Arrays;
import org.quadrix.impl.work.Workers;

/**
 * Eliminates, again and again, a vertex with the fewest neighbours, after Amestoy, Davis and Duff, <i>An approximate
 * minimum degree ordering algorithm</i> (1996). An eliminated vertex becomes an <i>element</i>, which stands for the
 * clique of its neighbours, and vertices with equal neighbours are merged and eliminated together. Each vertex has a
 * stage, and waits until the earlier stages are gone.
 */
final class MinimumDegree {
    private static final int NONE = -1;

    private final int size;
    private final int[] stages;

    /** From {@code starts[v]}, the {@code elementCounts[v]} elements next to v and then its other neighbours. */
    private final int[] lists;

    private final int[] starts;
    private final int[] lengths;
    private final int[] elementCounts;

    /** The vertices of each element; null before it arises and after a larger one has absorbed it. */
    private final int[][] members;

    /** How many vertices each one stands for; 0 once it is merged or eliminated. */
    private final int[] weights;

    /** A bound on the weight of a vertex's neighbours, or the weight of an element's members. */
    private final int[] degrees;

    /** The weight of an element's members that are not in the newest element. */
    private final int[] outside;

    /** Rings of the vertices that were merged with each other. */
    private final int[] nextMerged;

    private final int[] marks;
    private final int[] hashes;
    private final int[] firstOfHash;
    private final int[] nextOfHash;
    private final int[] clique;
    private final DegreeLists waiting;
    private final int[] order;
    private int mark;
    private int numbered;

    private MinimumDegree(Graph graph, int[] stages) {
        size = graph.size();
        this.stages = stages;
        starts = new int[size + 1];
        lengths = new int[size];
        weights = new int[size];
        // Scanning a hub's neighbours at each of their eliminations would take quadratic time. Hubs go last, unseen.
        double hub = Math.max(16, 10 * Math.sqrt(size));
        for (int vertex = 0; vertex < size; vertex++) {
            lengths[vertex] = graph.degree(vertex);
            starts[vertex + 1] = starts[vertex] + lengths[vertex];
            weights[vertex] = lengths[vertex] > hub ? 0 : 1;
        }
        lists = graph.copyOfNeighbours();
        degrees = lengths.clone();
        elementCounts = new int[size];
        members = new int[size][];
        outside = new int[size];
        nextMerged = new int[size];
        Arrays.setAll(nextMerged, vertex -> vertex);
        marks = new int[size];
        hashes = new int[size];
        firstOfHash = new int[size];
        Arrays.fill(firstOfHash, NONE);
        nextOfHash = new int[size];
        clique = new int[size];
        waiting = new DegreeLists(size);
        order = new int[size];
    }

    /** The groups of vertices in the order of their elimination, for stages that count from 0. */
    static Supernodes order(Graph graph, int[] stages) {
        return new MinimumDegree(graph, stages).eliminateAll(graph);
    }

    private Supernodes eliminateAll(Graph graph) {
        int hubs = 0;
        for (int vertex = 0; vertex < size; vertex++) {
            if (weights[vertex] == 0) {
                order[size - ++hubs] = vertex;
            }
        }
        int[] ends = new int[size + 1];
        int groups = 0;
        for (int stage = 0; numbered < size - hubs; stage++) {
            for (int vertex = 0; vertex < size; vertex++) {
                if (stages[vertex] == stage && weights[vertex] > 0) {
                    waiting.add(vertex, degrees[vertex]);
                }
            }
            while (!waiting.isEmpty()) {
                Workers.checkpoint();
                eliminate(waiting.removeLeast());
                ends[++groups] = numbered;
            }
        }
        if (hubs > 0) {
            ends[++groups] = size;
        }
        return Supernodes.of(graph, order, Arrays.copyOf(ends, groups + 1));
    }

    private void eliminate(int pivot) {
        number(pivot);
        int count = collectNeighbours(pivot);
        measureElements(count, stages[pivot]);
        for (int index = 0; index < count; index++) {
            int vertex = clique[index];
            prune(vertex, pivot);
            if (lengths[vertex] == 1 && stages[vertex] == stages[pivot]) {
                number(vertex);
            } else {
                nextOfHash[vertex] = firstOfHash[hashes[vertex]];
                firstOfHash[hashes[vertex]] = vertex;
            }
        }
        int kept = 0;
        int total = 0;
        for (int index = 0; index < count; index++) {
            mergeEqual(hashes[clique[index]]);
            if (weights[clique[index]] > 0) {
                total += weights[clique[index]];
                clique[kept++] = clique[index];
            }
        }
        members[pivot] = Arrays.copyOf(clique, kept);
        degrees[pivot] = total;
        for (int vertex : members[pivot]) {
            degrees[vertex] = Math.min(degrees[vertex] + total, size - numbered) - weights[vertex];
            if (stages[vertex] == stages[pivot]) {
                waiting.add(vertex, degrees[vertex]);
            }
        }
    }

    /** Appends a vertex to the order, with all that it stands for. */
    private void number(int vertex) {
        weights[vertex] = 0;
        int next = vertex;
        do {
            order[numbered++] = next;
            next = nextMerged[next];
        } while (next != vertex);
    }

    /** Puts the pivot's neighbours in the clique, marks them, absorbs its elements, and returns the clique's length. */
    private int collectNeighbours(int pivot) {
        mark++;
        int count = 0;
        int firstVertex = starts[pivot] + elementCounts[pivot];
        for (int at = starts[pivot]; at < firstVertex; at++) {
            int[] absorbed = members[lists[at]];
            count = collect(absorbed, 0, absorbed.length, count);
            forget(lists[at]);
        }
        return collect(lists, firstVertex, starts[pivot] + lengths[pivot], count);
    }

    @SuppressWarnings("NullAway") // arrays of arrays carry no nullness
    private void forget(int element) {
        members[element] = null;
    }

    private int collect(int[] vertices, int from, int to, int collected) {
        int count = collected;
        for (int at = from; at < to; at++) {
            int vertex = vertices[at];
            if (weights[vertex] > 0 && marks[vertex] != mark) {
                marks[vertex] = mark;
                clique[count++] = vertex;
            }
        }
        return count;
    }

    /** Finds how much of each element next to the clique lies outside it. The clique stops waiting. */
    private void measureElements(int count, int stage) {
        for (int index = 0; index < count; index++) {
            int vertex = clique[index];
            if (stages[vertex] == stage) {
                waiting.remove(vertex, degrees[vertex]);
            }
            for (int at = starts[vertex], end = at + elementCounts[vertex]; at < end; at++) {
                int element = lists[at];
                outside[element] = (marks[element] == mark ? outside[element] : degrees[element]) - weights[vertex];
                marks[element] = mark;
            }
        }
    }

    /** Replaces what the new element covers in a vertex's list by that element, and bounds its degree outside it. */
    private void prune(int vertex, int pivot) {
        int start = starts[vertex];
        int firstVertex = start + elementCounts[vertex];
        int kept = start;
        long degree = 0;
        int hash = 0;
        for (int at = start; at < firstVertex; at++) {
            int element = lists[at];
            if (members[element] != null && outside[element] > 0) {
                lists[kept++] = element;
                degree += outside[element];
                hash += element;
            }
        }
        int place = kept;
        for (int at = firstVertex, end = start + lengths[vertex]; at < end; at++) {
            int neighbour = lists[at];
            if (weights[neighbour] > 0 && marks[neighbour] != mark) {
                lists[kept++] = neighbour;
                degree += weights[neighbour];
                hash += neighbour;
            }
        }
        // The list has lost the pivot or one of its elements, so there is room.
        lists[kept] = lists[place];
        lists[place] = pivot;
        elementCounts[vertex] = place + 1 - start;
        lengths[vertex] = kept + 1 - start;
        degrees[vertex] = (int) Math.min(degrees[vertex], degree);
        hashes[vertex] = (hash & Integer.MAX_VALUE) % size;
    }

    /** Merges the vertices of one hash whose lists and stages are equal. */
    private void mergeEqual(int hash) {
        for (int vertex = firstOfHash[hash]; vertex != NONE; vertex = nextOfHash[vertex]) {
            if (weights[vertex] == 0 || nextOfHash[vertex] == NONE) {
                continue;
            }
            mark++;
            for (int at = starts[vertex]; at < starts[vertex] + lengths[vertex]; at++) {
                marks[lists[at]] = mark;
            }
            for (int other = nextOfHash[vertex]; other != NONE; other = nextOfHash[other]) {
                if (weights[other] > 0
                        && stages[other] == stages[vertex]
                        && lengths[other] == lengths[vertex]
                        && isAllMarked(other)) {
                    weights[vertex] += weights[other];
                    weights[other] = 0;
                    int rest = nextMerged[vertex];
                    nextMerged[vertex] = nextMerged[other];
                    nextMerged[other] = rest;
                }
            }
        }
        firstOfHash[hash] = NONE;
    }

    private boolean isAllMarked(int vertex) {
        for (int at = starts[vertex]; at < starts[vertex] + lengths[vertex]; at++) {
            if (marks[lists[at]] != mark) {
                return false;
            }
        }
        return true;
    }

    /** Vertices in a doubly linked list for each degree. */
    private static final class DegreeLists {
        private final int[] first;
        private final int[] next;
        private final int[] previous;
        private int least;
        private int count;

        DegreeLists(int size) {
            first = new int[size + 1];
            Arrays.fill(first, NONE);
            next = new int[size];
            previous = new int[size];
        }

        boolean isEmpty() {
            return count == 0;
        }

        void add(int vertex, int degree) {
            next[vertex] = first[degree];
            previous[vertex] = NONE;
            if (first[degree] != NONE) {
                previous[first[degree]] = vertex;
            }
            first[degree] = vertex;
            least = Math.min(least, degree);
            count++;
        }

        void remove(int vertex, int degree) {
            if (previous[vertex] == NONE) {
                first[degree] = next[vertex];
            } else {
                next[previous[vertex]] = next[vertex];
            }
            if (next[vertex] != NONE) {
                previous[next[vertex]] = previous[vertex];
            }
            count--;
        }

        int removeLeast() {
            while (first[least] == NONE) {
                least++;
            }
            int vertex = first[least];
            remove(vertex, least);
            return vertex;
        }
    }
}

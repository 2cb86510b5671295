package org.quadrix.impl.sparse;

/** Reverse Cuthill-McKee: numbers each connected part breadth first from one of its far ends, then reverses it. */
final class CuthillMcKee {
    private static final int MAX_RESTARTS = 8;

    private final Graph graph;
    private final int[] order;
    private final int[] reachedInSearch;
    private int search;

    private CuthillMcKee(Graph graph) {
        this.graph = graph;
        order = new int[graph.size()];
        reachedInSearch = new int[graph.size()];
    }

    /** The vertices in their new order. */
    static int[] order(Graph graph) {
        var numbering = new CuthillMcKee(graph);
        int numbered = 0;
        for (int vertex = graph.size() - 1; vertex >= 0; vertex--) {
            if (numbering.reachedInSearch[vertex] == 0) {
                numbered = numbering.numberPart(vertex, numbered);
            }
        }
        int[] reversed = new int[numbered];
        for (int position = 0; position < numbered; position++) {
            reversed[position] = numbering.order[numbered - 1 - position];
        }
        return reversed;
    }

    /** Restarts from the last level while that deepens the search, which finds a pseudo-peripheral vertex. */
    private int numberPart(int vertex, int offset) {
        Levels levels = breadthFirst(vertex, offset);
        for (int restart = 0; restart < MAX_RESTARTS; restart++) {
            int depth = levels.depth();
            levels = breadthFirst(leastConnected(levels.lastStart(), levels.end()), offset);
            if (levels.depth() <= depth) {
                break;
            }
        }
        return levels.end();
    }

    private Levels breadthFirst(int root, int offset) {
        reachedInSearch[root] = ++search;
        order[offset] = root;
        int end = offset + 1;
        int levelStart = offset;
        int levelEnd = end;
        int depth = 0;
        for (int position = offset; position < end; position++) {
            if (position == levelEnd) {
                levelStart = levelEnd;
                levelEnd = end;
                depth++;
            }
            end = appendNeighbours(order[position], end);
        }
        return new Levels(depth, levelStart, end);
    }

    /** Appends the unreached neighbours by rising degree and returns the new end of the queue. */
    private int appendNeighbours(int vertex, int start) {
        int end = start;
        for (int index = 0; index < graph.degree(vertex); index++) {
            int neighbour = graph.neighbour(vertex, index);
            if (reachedInSearch[neighbour] != search) {
                reachedInSearch[neighbour] = search;
                int slot = end++;
                while (slot > start && graph.degree(order[slot - 1]) > graph.degree(neighbour)) {
                    order[slot] = order[slot - 1];
                    slot--;
                }
                order[slot] = neighbour;
            }
        }
        return end;
    }

    private int leastConnected(int from, int to) {
        int best = order[from];
        for (int position = from + 1; position < to; position++) {
            if (graph.degree(order[position]) < graph.degree(best)) {
                best = order[position];
            }
        }
        return best;
    }

    private record Levels(int depth, int lastStart, int end) {}
}

package org.quadrix.impl.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quadrix.impl.sparse.Sparse;

/** The strongly connected components of a matrix's graph, by Tarjan's search with an explicit stack. */
public final class Components {
    private final Sparse graph;
    private final int[] visit;
    private final int[] reach;
    private final int[] nextEntry;
    private final int[] path;
    private final int[] open;
    private final List<int[]> found = new ArrayList<>();
    private int visits;
    private int depth;
    private int openCount;

    private Components(Sparse graph) {
        int order = graph.rows();
        this.graph = graph;
        visit = new int[order];
        reach = new int[order];
        nextEntry = new int[order];
        path = new int[order];
        open = new int[order];
    }

    /** The components, each in rising order. */
    public static List<int[]> of(Sparse graph) {
        Components search = new Components(graph);
        for (int root = 0; root < graph.rows(); root++) {
            if (search.visit[root] == 0) {
                search.explore(root);
            }
        }
        return search.found;
    }

    /** The components that no entry leads out of, where entry (i, j) leads from i to j. */
    public static List<int[]> closed(Sparse graph) {
        List<int[]> components = of(graph);
        int[] componentOf = new int[graph.rows()];
        boolean[] open = new boolean[components.size()];
        for (int index = 0; index < open.length; index++) {
            for (int node : components.get(index)) {
                componentOf[node] = index;
            }
        }
        for (int target = 0; target < componentOf.length; target++) {
            for (int entry = graph.start(target); entry < graph.start(target + 1); entry++) {
                int source = componentOf[graph.row(entry)];
                open[source] |= source != componentOf[target];
            }
        }
        return components.stream().filter(nodes -> !open[componentOf[nodes[0]]]).toList();
    }

    private void explore(int root) {
        enter(root);
        while (depth > 0) {
            int node = path[depth - 1];
            if (nextEntry[node] == graph.start(node + 1)) {
                leave(node);
                continue;
            }
            int neighbour = graph.row(nextEntry[node]++);
            if (visit[neighbour] == 0) {
                enter(neighbour);
            } else {
                reach[node] = Math.min(reach[node], visit[neighbour]);
            }
        }
    }

    private void enter(int node) {
        visit[node] = ++visits;
        reach[node] = visits;
        nextEntry[node] = graph.start(node);
        path[depth++] = node;
        open[openCount++] = node;
    }

    private void leave(int node) {
        depth--;
        if (reach[node] < visit[node]) {
            int parent = path[depth - 1];
            reach[parent] = Math.min(reach[parent], reach[node]);
            return;
        }
        int end = openCount;
        do {
            visit[open[--openCount]] = Integer.MAX_VALUE;
        } while (open[openCount] != node);
        int[] members = Arrays.copyOfRange(open, openCount, end);
        Arrays.sort(members);
        found.add(members);
    }
}

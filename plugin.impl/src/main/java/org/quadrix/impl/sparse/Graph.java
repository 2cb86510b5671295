package org.quadrix.impl.sparse;

import java.util.Arrays;
import java.util.List;

/** The undirected graph of the union of some square patterns, without loops. */
final class Graph {
    private final int[] starts;
    private final int[] neighbours;

    private Graph(int[] starts, int[] neighbours) {
        this.starts = starts;
        this.neighbours = neighbours;
    }

    static Graph of(int size, List<Sparse> patterns) {
        int[] starts = new int[size + 1];
        forEachEdge(patterns, (from, to) -> starts[from + 1]++);
        for (int vertex = 0; vertex < size; vertex++) {
            starts[vertex + 1] += starts[vertex];
        }
        int[] neighbours = new int[starts[size]];
        int[] next = Arrays.copyOf(starts, size);
        forEachEdge(patterns, (from, to) -> neighbours[next[from]++] = to);
        return withoutRepeats(starts, neighbours);
    }

    private static void forEachEdge(List<Sparse> patterns, EdgeVisitor visitor) {
        for (Sparse pattern : patterns) {
            for (int column = 0; column < pattern.columns(); column++) {
                for (int entry = pattern.start(column); entry < pattern.start(column + 1); entry++) {
                    int row = pattern.row(entry);
                    if (row != column) {
                        visitor.visit(row, column);
                        visitor.visit(column, row);
                    }
                }
            }
        }
    }

    private static Graph withoutRepeats(int[] starts, int[] neighbours) {
        int[] keptStarts = new int[starts.length];
        int[] seenFrom = new int[starts.length];
        int kept = 0;
        for (int vertex = 0; vertex + 1 < starts.length; vertex++) {
            for (int edge = starts[vertex]; edge < starts[vertex + 1]; edge++) {
                int neighbour = neighbours[edge];
                if (seenFrom[neighbour] != vertex + 1) {
                    seenFrom[neighbour] = vertex + 1;
                    neighbours[kept++] = neighbour;
                }
            }
            keptStarts[vertex + 1] = kept;
        }
        return new Graph(keptStarts, neighbours);
    }

    /** The subgraph on some vertices, numbered in the order given. */
    Graph induced(int[] vertices) {
        int[] numbers = new int[size()];
        int edges = 0;
        for (int index = 0; index < vertices.length; index++) {
            numbers[vertices[index]] = index + 1;
            edges += degree(vertices[index]);
        }
        var subgraph = new Graph(new int[vertices.length + 1], new int[edges]);
        int kept = 0;
        for (int index = 0; index < vertices.length; index++) {
            for (int edge = starts[vertices[index]]; edge < starts[vertices[index] + 1]; edge++) {
                if (numbers[neighbours[edge]] > 0) {
                    subgraph.neighbours[kept++] = numbers[neighbours[edge]] - 1;
                }
            }
            subgraph.starts[index + 1] = kept;
        }
        return subgraph;
    }

    int size() {
        return starts.length - 1;
    }

    int degree(int vertex) {
        return starts[vertex + 1] - starts[vertex];
    }

    int neighbour(int vertex, int index) {
        return neighbours[starts[vertex] + index];
    }

    /** The neighbours of one vertex after the other. */
    int[] copyOfNeighbours() {
        return Arrays.copyOf(neighbours, starts[size()]);
    }

    private interface EdgeVisitor {
        void visit(int from, int to);
    }
}

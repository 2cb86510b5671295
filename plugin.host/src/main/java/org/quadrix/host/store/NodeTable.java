package org.quadrix.host.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quadrix.host.store.Node.Kind;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/** Checks the table of a solution file before any value is read. */
final class NodeTable {
    private static final int DEEPEST = 2000;
    /** Shared nodes could describe a product that takes for ever. A real solution visits a few nodes for each row. */
    private static final double MOST_VISITS = 1e9;

    private NodeTable() {}

    /** The nodes of a table, whose stretches of values all lie within {@code valueCount}. */
    static List<Node> parse(Matrix table, long valueCount) {
        if (table.columns() != Node.WIDTH) {
            throw new InvalidInputException(
                    Layout.NODES + " has " + table.columns() + " columns instead of " + Node.WIDTH + ".");
        }
        List<Node> nodes = new ArrayList<>();
        int[] depths = new int[table.rows()];
        double[] visits = new double[table.rows()];
        for (int row = 0; row < table.rows(); row++) {
            Node node = parseRow(table, row, valueCount);
            depths[row] = 1
                    + Arrays.stream(node.children())
                            .map(child -> depths[child - 1])
                            .max()
                            .orElse(0);
            visits[row] = 1
                    + Arrays.stream(node.children())
                            .mapToDouble(child -> visits[child - 1])
                            .sum();
            if (depths[row] > DEEPEST || visits[row] > MOST_VISITS) {
                throw new InvalidInputException("Node " + (row + 1) + " is nested more deeply than any solution.");
            }
            nodes.add(node);
        }
        return nodes;
    }

    /** A stored number that must be whole and within bounds. */
    static long whole(String what, double value, long least, long most) {
        if (!(value >= least && value <= most && value == Math.rint(value))) {
            throw new InvalidInputException(
                    what + " is " + value + ", but must be a whole number from " + least + " to " + most + ".");
        }
        return (long) value;
    }

    private static Node parseRow(Matrix table, int row, long valueCount) {
        String of = " of node " + (row + 1);
        long code = whole("The kind" + of, table.entry(row, 0), 1, Kind.values().length);
        Kind kind = Arrays.stream(Kind.values())
                .filter(known -> known.code == code)
                .findFirst()
                .orElseThrow();
        int rows = (int) whole("The height" + of, table.entry(row, 1), 0, Integer.MAX_VALUE);
        int columns = (int) whole("The width" + of, table.entry(row, 2), 0, Integer.MAX_VALUE);
        long offset = whole("The offset" + of, table.entry(row, 3), 0, valueCount);
        int count =
                (int) whole("The count" + of, table.entry(row, 4), 0, Math.min(Integer.MAX_VALUE, valueCount - offset));
        int[] children = new int[kind.children];
        Arrays.setAll(children, index -> (int) whole("A child" + of, table.entry(row, 5 + index), 1, row));
        return new Node(kind, rows, columns, offset, count, children);
    }
}

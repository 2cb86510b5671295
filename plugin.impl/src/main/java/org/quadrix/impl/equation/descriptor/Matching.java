package org.quadrix.impl.equation.descriptor;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.quadrix.impl.sparse.LineSums;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.work.Workers;

/**
 * Pairs the columns of a sparse matrix with rows, so that the product of their entries is largest, which no units change.
 * Each column takes the shortest augmenting path, as in Duff and Koster, <i>On algorithms for permuting large entries to the
 * diagonal of a sparse matrix</i> (2001).
 */
final class Matching {
    static final int NONE = -1;

    private final Sparse sizes;
    private final int[] rows;
    private final int[] columns;
    private final BitSet barred = new BitSet();
    private final double[] potentials;

    /** A row at a distance, by way of a column. */
    private record Reach(double distance, int row, int column) {}

    private Matching(Sparse sizes, int[] rows) {
        this.sizes = sizes;
        this.rows = rows;
        Arrays.stream(rows).filter(row -> row != NONE).forEach(barred::set);
        columns = new int[rows.length];
        Arrays.fill(columns, NONE);
        potentials = Arrays.stream(LineSums.of(sizes).rows())
                .map(sum -> -Math.log(sum))
                .toArray();
    }

    /** Gives the columns that have no row yet one of the free rows, as far as these positive entries allow, and notes the entries. */
    static void extend(Sparse sizes, int[] rows, double[] entries) {
        int[] open = IntStream.range(0, rows.length)
                .filter(column -> rows[column] == NONE)
                .toArray();
        Arrays.stream(open).forEach(new Matching(sizes, rows)::augment);
        for (int column : open) {
            entries[column] = rows[column] == NONE ? 0 : sizes.get(rows[column], column);
        }
    }

    private void augment(int start) {
        Workers.checkpoint();
        var queue = new PriorityQueue<>(Comparator.comparingDouble(Reach::distance));
        Map<Integer, Reach> settled = new HashMap<>();
        offer(start, 0, queue);
        while (!queue.isEmpty()) {
            Reach next = queue.remove();
            if (settled.putIfAbsent(next.row, next) != null) {
                continue;
            }
            int owner = columns[next.row];
            if (owner == NONE) {
                settled.forEach((row, reach) -> potentials[row] += reach.distance - next.distance);
                for (Reach step = next; step != null; ) {
                    int former = rows[step.column];
                    rows[step.column] = step.row;
                    columns[step.row] = step.column;
                    step = settled.get(former);
                }
                return;
            }
            offer(owner, next.distance - cost(next.row, sizes.get(next.row, owner)), queue);
        }
        // No later path gets out of these rows either.
        settled.keySet().forEach(barred::set);
    }

    private void offer(int column, double distance, PriorityQueue<Reach> queue) {
        for (int entry = sizes.start(column); entry < sizes.start(column + 1); entry++) {
            int row = sizes.row(entry);
            if (!barred.get(row)) {
                queue.add(new Reach(distance + cost(row, sizes.value(entry)), row, column));
            }
        }
    }

    private double cost(int row, double size) {
        return -Math.log(size) - potentials[row];
    }
}

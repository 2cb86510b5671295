package org.quadrix.impl.sparse;

import java.util.Arrays;

/** The entries of a sparse matrix, sorted by the front that first eliminates their row or column. */
final class FrontalEntries {
    private final int[] starts;
    private final int[] places;
    private final double[] values;

    /** Of a symmetric matrix, only the lower triangle of each front is kept. */
    FrontalEntries(Sparse matrix, Fronts layout, boolean symmetric) {
        Supernodes tree = layout.tree;
        int[] positions = layout.positions;
        int[] fronts = new int[matrix.rows()];
        for (int front = 0; front < tree.count(); front++) {
            Arrays.fill(fronts, tree.starts()[front], tree.starts()[front + 1], front);
        }
        starts = new int[tree.count() + 1];
        for (int column = 0; column < positions.length; column++) {
            for (int entry = matrix.start(column); entry < matrix.start(column + 1); entry++) {
                int row = positions[matrix.row(entry)];
                if (!symmetric || row >= positions[column]) {
                    starts[fronts[Math.min(row, positions[column])]]++;
                }
            }
        }
        for (int front = 0; front < tree.count(); front++) {
            starts[front + 1] += starts[front];
        }
        places = new int[starts[tree.count()]];
        values = new double[places.length];
        for (int column = 0; column < positions.length; column++) {
            for (int entry = matrix.start(column); entry < matrix.start(column + 1); entry++) {
                int row = positions[matrix.row(entry)];
                if (!symmetric || row >= positions[column]) {
                    int front = fronts[Math.min(row, positions[column])];
                    int at = --starts[front];
                    places[at] = tree.place(front, row) + tree.size(front) * tree.place(front, positions[column]);
                    values[at] = matrix.value(entry);
                }
            }
        }
    }

    /** Adds a multiple of a front's entries to one part of its column-major matrix, whose entries have so many parts. */
    void addTo(double[] matrix, int front, double factor, int part, int parts) {
        for (int at = starts[front]; at < starts[front + 1]; at++) {
            matrix[parts * places[at] + part] += factor * values[at];
        }
    }
}

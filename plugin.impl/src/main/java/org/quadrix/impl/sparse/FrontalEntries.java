package org.quadrix.impl.sparse;

/** The entries of a sparse matrix, sorted by the front that first eliminates their row or column. */
final class FrontalEntries {
    private final int[] starts;
    private final int[] places;
    private final double[] values;

    /** Of a symmetric matrix, only the lower triangle of each front is kept. */
    FrontalEntries(Sparse matrix, Supernodes tree, boolean symmetric) {
        int[] positions = new int[matrix.rows()];
        int[] fronts = new int[matrix.rows()];
        for (int front = 0; front < tree.count(); front++) {
            for (int position = tree.starts()[front]; position < tree.starts()[front + 1]; position++) {
                positions[tree.order()[position]] = position;
                fronts[position] = front;
            }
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

    /** Adds a multiple of a front's entries to its column-major matrix. */
    void addTo(double[] matrix, int front, double factor) {
        for (int at = starts[front]; at < starts[front + 1]; at++) {
            matrix[places[at]] += factor * values[at];
        }
    }
}

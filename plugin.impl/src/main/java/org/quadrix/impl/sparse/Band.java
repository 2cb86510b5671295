package org.quadrix.impl.sparse;

/**
 * The pair (A, E) stored row after row over a common band: entry (i, j) lies at i·span + j − i + lower. Rows of zeros
 * follow the last row, so that elimination needs no special case at the end.
 */
final class Band {
    /** Entries of a unit triangular factor below this are dropped before they decay into denormal numbers. */
    static final double NEGLIGIBLE = 1e-100;

    /** A difference that is this small beside its operands is rounding error alone. */
    static final double CANCELLED = 4e-16;

    /** Rows are exchanged only for a pivot that is this much larger, which keeps the band narrow on ties. */
    static final double EXCHANGE_GAIN = 1.5;

    final int size;
    final int lower;
    final int span;
    final double[] a;
    final double[] e;

    Band(Sparse a, Sparse e, int lower, int upper) {
        this.size = a.rows();
        this.lower = lower;
        this.span = lower + upper + 1;
        this.a = byRows(a);
        this.e = byRows(e);
    }

    private double[] byRows(Sparse matrix) {
        double[] rows = new double[Math.multiplyExact(size + span + 1, span)];
        for (int column = 0; column < size; column++) {
            for (int entry = matrix.start(column); entry < matrix.start(column + 1); entry++) {
                int row = matrix.row(entry);
                rows[row * span + column - row + lower] = matrix.value(entry);
            }
        }
        return rows;
    }

    /** The first lower + 1 rows of weight·A − shift·E, each from column 0. */
    double[] firstRows(double weight, double shift) {
        double[] window = new double[(lower + 1) * span];
        for (int row = 0; row <= lower; row++) {
            for (int column = 0; column + lower - row < span; column++) {
                int at = row * span + column + lower - row;
                window[row * span + column] = weight * a[at] - shift * e[at];
            }
        }
        return window;
    }

    /** Exchanges a row of an elimination window with its first. */
    void exchange(double[] window, int row) {
        for (int column = 0; column < span; column++) {
            double first = window[column];
            window[column] = window[row * span + column];
            window[row * span + column] = first;
        }
    }

    static double flushed(double value, double floor) {
        return Math.abs(value) < floor ? 0 : value;
    }
}

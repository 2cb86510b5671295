package org.quadrix.impl.sparse;

/**
 * The pair (A, E) laid out for elimination in place. Each row has room for the fill that exchanges bring, so the entry
 * r rows below and c columns beside a diagonal entry lies r·down + c after it. Rows of zeros follow the last row, so that
 * elimination needs no special case at the end.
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
    final int upper;
    final int stride;
    final int down;

    private final double[] stiffness;
    private final Sparse mass;
    private final int[] massPlaces;

    Band(Sparse a, Sparse e, int lower, int upper) {
        this.size = a.rows();
        this.lower = lower;
        this.upper = upper;
        down = 2 * lower + upper;
        stride = down + 1;
        SparsePencil.requireMemory((double) (size + stride) * stride);
        stiffness = new double[(size + stride) * stride];
        mass = e;
        massPlaces = new int[e.nonzeros()];
        for (int column = 0; column < size; column++) {
            for (int entry = a.start(column); entry < a.start(column + 1); entry++) {
                stiffness[diagonal(column) + (a.row(entry) - column) * down] = a.value(entry);
            }
            for (int entry = e.start(column); entry < e.start(column + 1); entry++) {
                massPlaces[entry] = diagonal(column) + (e.row(entry) - column) * down;
            }
        }
    }

    /** Where a diagonal entry lies. */
    int diagonal(int step) {
        return step * stride + lower;
    }

    /** The entries of A − shift·E. */
    double[] realPart(double shift) {
        return minusMass(stiffness.clone(), shift);
    }

    /** The entries of −shift·E. */
    double[] imaginaryPart(double shift) {
        return minusMass(new double[stiffness.length], shift);
    }

    private double[] minusMass(double[] entries, double shift) {
        for (int entry = 0; entry < massPlaces.length; entry++) {
            entries[massPlaces[entry]] -= shift * mass.value(entry);
        }
        return entries;
    }

    /** Exchanges the row of a diagonal entry with a later one, from that entry's column to {@code width} beyond it. */
    void exchange(double[] entries, int pivot, int distance, int width) {
        for (int at = pivot; at <= pivot + width; at++) {
            double kept = entries[at];
            entries[at] = entries[at + distance * down];
            entries[at + distance * down] = kept;
        }
    }

    static double flushed(double value, double floor) {
        return Math.abs(value) < floor ? 0 : value;
    }
}

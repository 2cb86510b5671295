package org.quadrix.impl.sparse;

/**
 * Where a unit triangular factor lies in a factored {@link Band}: each step's entries follow its diagonal entry.
 *
 * @param gap the distance from one entry of a step to the next
 * @param width the most entries that a step has
 * @param exchanges for each step, how many rows ahead its pivot lay; empty if no rows were exchanged
 */
@SuppressWarnings("ArrayRecordComponent")
record Triangle(int gap, int width, byte[] exchanges) {
    static final byte[] NO_EXCHANGES = {};

    /**
     * Where the entries of a step end. Sweeps walk to it by the gap instead of counting, because the JIT gives a counted
     * loop a prologue and an epilogue that cost more than its two or three turns.
     */
    int last(int pivot) {
        return pivot + width * gap;
    }

    /** Whether a step has an exchange. */
    boolean exchanges(int step) {
        return exchanges.length > 0 && exchanges[step] != 0;
    }

    /** Makes the exchange of a step. */
    void exchange(double[] work, int step) {
        int distance = exchanges[step] * Lanes.COUNT;
        for (int at = step * Lanes.COUNT; at < (step + 1) * Lanes.COUNT; at++) {
            double kept = work[at];
            work[at] = work[at + distance];
            work[at + distance] = kept;
        }
    }
}

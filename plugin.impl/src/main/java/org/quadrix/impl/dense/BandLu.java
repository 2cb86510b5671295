package org.quadrix.impl.dense;

import org.quadrix.impl.work.Workers;

/** The LU factorization of a band matrix by the kernel, which pays off for bands of some tens of diagonals or more. */
public final class BandLu implements DirectFactorization {
    /** Each worker's call copies the factors, which takes this many right-hand sides to repay. */
    private static final int SHARED_COLUMNS = 32;

    private final Dense factors;
    private final int lower;
    private final int upper;
    private final int[] pivots;
    private final boolean singular;

    private BandLu(Dense band, int lower, int upper) {
        Layout.requireRows(band, 2 * lower + upper + 1);
        this.factors = band;
        this.lower = lower;
        this.upper = upper;
        this.pivots = new int[band.columns()];
        this.singular = !band.isEmpty() && !Workers.kernel().bandLu(band.storage(), lower, upper, pivots);
    }

    /**
     * Factors a band in its place.
     *
     * @param band has 2·lower + upper + 1 rows, and entry (i, j) of the matrix at (lower + upper + i − j, j)
     */
    public static BandLu overwriting(Dense band, int lower, int upper) {
        return new BandLu(band, lower, upper);
    }

    /** Whether a pivot is exactly zero. */
    public boolean isSingular() {
        return singular;
    }

    @Override
    public Dense solveInPlace(Dense block, boolean transpose) {
        Layout.requireRows(block, pivots.length);
        if (!block.isEmpty()) {
            Workers.forRanges(
                    block.columns(),
                    SHARED_COLUMNS,
                    (from, to) -> Workers.kernel()
                            .bandSolve(
                                    factors.storage(),
                                    lower,
                                    upper,
                                    pivots,
                                    transpose,
                                    block.columnRange(from, to).storage()));
        }
        return block;
    }
}

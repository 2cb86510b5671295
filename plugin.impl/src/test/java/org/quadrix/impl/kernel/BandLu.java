package org.quadrix.impl.kernel;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.DirectFactorization;
import org.quadrix.impl.work.Workers;

/** The current kernel's factors of a band, which has entry (i, j) of the matrix at (lower + upper + i − j, j). */
record BandLu(Dense factors, int lower, int upper, int[] pivots, boolean isSingular) implements DirectFactorization {
    static BandLu overwriting(Dense band, int lower, int upper) {
        int[] pivots = new int[band.columns()];
        return new BandLu(
                band,
                lower,
                upper,
                pivots,
                !band.isEmpty() && !Workers.kernel().bandLu(band.storage(), lower, upper, pivots));
    }

    @Override
    public Dense solveInPlace(Dense block, boolean transpose) {
        if (!block.isEmpty()) {
            Workers.kernel().bandSolve(factors.storage(), lower, upper, pivots, transpose, block.storage());
        }
        return block;
    }
}

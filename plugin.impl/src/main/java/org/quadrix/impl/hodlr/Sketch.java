package org.quadrix.impl.hodlr;

import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.PivotedQr;
import org.quadrix.impl.dense.SymmetricLowRank;

/** Finds a low-rank form of a block from its products with seeded random vectors, and gives up early. */
public final class Sketch {
    private static final int FIRST_SAMPLES = 24;

    /** With this many samples to spare, a direction of any weight is all but certain to have shown. */
    private static final int SPARE = 8;

    private Sketch() {}

    /** The block without singular values up to an absolute threshold, unless its rank exceeds the limit. */
    public static Optional<LowRank> of(Operator block, double threshold, int rankLimit) {
        int enough = rankLimit + SPARE;
        for (int samples = Math.min(FIRST_SAMPLES, enough); ; samples = Math.min(2 * samples, enough)) {
            // A random vector has length √n, so its noise is that much larger. The truncation sheds it again.
            Dense range = PivotedQr.of(block.times(Dense.random(block.columns(), samples, samples)), threshold)
                    .q();
            LowRank found = new LowRank(range, block.transposeTimes(range)).truncated(threshold);
            if (found.rank() + SPARE <= samples) {
                return Optional.of(found);
            }
            if (samples == enough) {
                return Optional.empty();
            }
        }
    }

    /** The same for a symmetric block. */
    public static Optional<SymmetricLowRank> symmetric(Operator block, double threshold, int rankLimit) {
        return of(block, threshold, rankLimit)
                .map(LowRank::v)
                .map(basis -> SymmetricLowRank.of(basis.transposeTimes(block.times(basis)), threshold)
                        .mappedBy(basis));
    }
}

package org.quadrix.impl.riccati;

import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.PivotedQr;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.riccati.plant.Scales;

/** Recovers a square matrix of exactly low rank from its products with seeded random vectors. */
final class LowRankSketch {
    /** With this many probes beyond the rank, a direction of any weight is all but certain to have shown. */
    private static final int SPARE_PROBES = 4;

    /** The rounding of a difference of two products. */
    private static final double NOISE = 8 * Scales.EPSILON;

    private LowRankSketch() {}

    /** The matrix, whose products carry rounding errors on this scale; empty if its rank exceeds the limit. */
    static Optional<LowRank> general(Operator matrix, double scale, int limit) {
        return rowSpace(matrix, scale, limit)
                .map(basis -> new LowRank(matrix.times(basis), basis).truncated(NOISE * scale));
    }

    /** As {@link #general}, for a symmetric matrix. */
    static Optional<SymmetricLowRank> symmetric(Operator matrix, double scale, int limit) {
        return rowSpace(matrix, scale, limit)
                .map(basis -> SymmetricLowRank.of(basis.transposeTimes(matrix.times(basis)), NOISE * scale)
                        .mappedBy(basis));
    }

    private static Optional<Dense> rowSpace(Operator matrix, double scale, int limit) {
        int order = matrix.rows();
        for (int width = 2 * SPARE_PROBES; ; width = Math.min(4 * width, limit + SPARE_PROBES)) {
            // A random vector has length √n, so its noise is that much larger. The second product sheds it again.
            Dense range = PivotedQr.of(matrix.times(Dense.random(order, width, width)), NOISE * scale)
                    .q();
            Dense rows =
                    PivotedQr.of(matrix.transposeTimes(range), NOISE * scale).q();
            if (rows.columns() + SPARE_PROBES <= width) {
                return Optional.of(rows);
            }
            if (width >= limit + SPARE_PROBES) {
                return Optional.empty();
            }
        }
    }
}

package org.quadrix.impl.riccati.correction;

import java.util.List;
import org.quadrix.impl.dense.SymmetricLowRank;

/**
 * The solution δX of a {@link CorrectionEquation}.
 *
 * @param norm about ‖δX‖
 * @param method the iteration that found it
 * @param history its residual at each step, relative to ‖Q‖
 */
public record Correction(SymmetricLowRank term, double norm, String method, List<Double> history) {
    /** Up to this order a correction is not compressed: its rank is too high to pay, and X is best kept dense. */
    public static final int UNCOMPRESSED_UP_TO = 256;

    /** The same holds up to this order for one with nearly as many columns as rows, as light damping gives. */
    private static final int WIDE_UP_TO = 380;

    /** Whether a correction of this shape is left as it is, to become part of a dense X. */
    public static boolean staysUncompressed(int order, long columns) {
        return order <= UNCOMPRESSED_UP_TO || (order <= WIDE_UP_TO && 3 * columns >= 2L * order);
    }
}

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

    /** A correction holds about this many columns at once, before it compresses them. */
    public static final int WORKING_COLUMNS = 160;
}

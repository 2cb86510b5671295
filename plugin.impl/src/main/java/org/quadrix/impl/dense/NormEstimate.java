package org.quadrix.impl.dense;

/** The 2-norm of an operator, by a few steps of subspace iteration from a seeded random block. */
final class NormEstimate {
    /** A block of this width costs little more than a vector, and is unlikely to miss the largest direction. */
    private static final int WIDTH = 4;

    /** After these, the estimate is as a rule within a tenth. */
    private static final int PASSES = 6;

    /** A pass that gains less than this shows that more would gain little. */
    private static final double SETTLED = 1.02;

    private static final long SEED = 0x5eed;

    private NormEstimate() {}

    static double of(Operator operator) {
        if (operator.rows() == 0 || operator.columns() == 0) {
            return 0;
        }
        Dense image = operator.times(Dense.random(operator.columns(), Math.min(WIDTH, operator.columns()), SEED));
        double estimate = 0;
        for (int pass = 1; image.isFinite(); pass++) {
            Qr qr = Qr.of(image);
            if (pass > 1) {
                double previous = estimate;
                estimate = Math.max(previous, qr.r().norm2());
                if (pass == PASSES || estimate <= SETTLED * previous) {
                    return estimate;
                }
            }
            image = pass % 2 == 1 ? operator.transposeTimes(qr.q()) : operator.times(qr.q());
        }
        return Double.POSITIVE_INFINITY;
    }
}

package org.quadrix.quadratic;

/**
 * A computed number with an estimate of its absolute error. The estimate errs on the large side.
 *
 * @param value the number
 * @param error how far the true number may lie from it; NaN if that was not estimated
 */
public record Estimate(double value, double error) {
    /** An error that only underflow has caused. Beside it, zero is a known value. */
    private static final double UNDERFLOW = 1e-240;

    /** Whether the value stands out from its error. If not, all that is known is that it is at most {@link #bound()}. */
    public boolean isKnown() {
        return !Double.isNaN(value) && (error < UNDERFLOW || !(error >= Math.abs(value)));
    }

    /** The largest magnitude that the true number may have. */
    public double bound() {
        return Math.abs(value) + error;
    }

    /** The error as a share of the value, which is 0 for a known zero. */
    public double relativeError() {
        return error < UNDERFLOW && Math.abs(value) <= error ? 0 : error / Math.abs(value);
    }
}

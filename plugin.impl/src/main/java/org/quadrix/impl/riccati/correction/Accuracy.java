package org.quadrix.impl.riccati.correction;

import org.quadrix.impl.riccati.plant.Scales;

/**
 * How far one correction is taken: to a share of the tolerance times ‖Q‖, or to the floor that rounding sets.
 *
 * @param solutionNorm about the norm of the solution so far
 */
public record Accuracy(Scales scales, double tolerance, double solutionNorm) {
    /** The errors of the levels of a recursion add up, as do those of iteration and truncation. */
    private static final double SHARE = 0.25;

    /** Eigenvalues this far below the largest are rounding noise. */
    public static final double NOISE = 4 * Scales.EPSILON;

    /** The residual to reach, once the correction has grown to this norm. */
    double residual(double correctionNorm) {
        return Math.max(SHARE * tolerance * scales.q(), scales.floor(Math.max(solutionNorm, correctionNorm)));
    }

    /** The eigenvalues that a correction may lose, in a closed loop whose feedback has this norm. */
    double truncation(double feedbackNorm) {
        return residual(0) / (scales.e() * (scales.a() + feedbackNorm));
    }
}

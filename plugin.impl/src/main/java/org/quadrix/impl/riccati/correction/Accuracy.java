package org.quadrix.impl.riccati.correction;

import org.quadrix.impl.riccati.plant.Scales;

/**
 * How far one correction is taken.
 *
 * @param solutionNorm about the norm of the whole solution, as far as it is known
 * @param slack the factor by which the residual may exceed the usual aim
 */
public record Accuracy(Scales scales, double tolerance, double solutionNorm, double slack) {

    /** The usual accuracy. */
    public Accuracy(Scales scales, double tolerance, double solutionNorm) {
        this(scales, tolerance, solutionNorm, 1);
    }

    /** This accuracy, now that the solution is known to have at least this norm. */
    public Accuracy withNormAtLeast(double norm) {
        return new Accuracy(scales, tolerance, Math.max(solutionNorm, norm), slack);
    }

    Accuracy withSlack(double factor) {
        return new Accuracy(scales, tolerance, solutionNorm, factor);
    }

    /** The residual to reach, once the correction has grown to this norm. */
    double residual(double correctionNorm) {
        return slack * scales.aim(tolerance, Math.max(solutionNorm, correctionNorm));
    }

    /** The eigenvalues that a correction of this norm may lose, in a closed loop whose feedback has that norm. */
    double truncation(double correctionNorm, double feedbackNorm) {
        return residual(correctionNorm) / (scales.e() * (scales.a() + feedbackNorm));
    }
}

package org.quadrix.impl.quadratic.dac;

import java.util.List;
import org.quadrix.impl.spectrum.Annulus;
import org.quadrix.impl.structure.polynomial.Polynomial;

/**
 * What all corrections of one solve have in common.
 *
 * @param tolerance the residual to aim for, relative to ‖C‖
 * @param queue whether the equation is a queue's, whose roots the unit circle splits
 * @param normA a bound on ‖A‖
 * @param normB a bound on ‖B‖
 * @param normC a bound on ‖C‖
 */
public record Tolerances(double tolerance, boolean queue, double normA, double normB, double normC) {
    /** The residual, relative to the terms, that the rounding of X leaves. */
    private static final double ROUNDING = 1e-15;

    /** The tolerances for an equation. */
    public static Tolerances of(Polynomial polynomial, boolean queue, double tolerance) {
        return new Tolerances(
                tolerance,
                queue,
                polynomial.a().normBound(),
                polynomial.b().normBound(),
                polynomial.c().normBound());
    }

    /** The norm of the residual to aim for, which cannot lie below the rounding of the other terms. */
    double residual(double radius) {
        return Math.max(tolerance * normC, ROUNDING * polynomialNorm(radius));
    }

    /** The norm of a change of X that adds less than that to the residual. */
    public double negligible(double radius) {
        return residual(radius) / (normB + 2 * radius * normA);
    }

    /** A bound on ‖φ(z)‖ for this |z|. */
    double polynomialNorm(double modulus) {
        return (normA * modulus + normB) * modulus + normC;
    }

    List<PolarPole> firstPoles(Annulus gap) {
        return queue ? PolarPoles.graded(tolerance) : PolarPoles.uniform(gap.width(), tolerance);
    }
}

package org.quadrix.impl.quadratic.dac;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.spectrum.Annulus;
import org.quadrix.impl.structure.polynomial.Polynomial;
import org.quadrix.impl.structure.polynomial.Resolvent;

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

    /** The factor by which the error of X may exceed the tolerance before the residual must make up for it. */
    private static final double BENIGN = 100;

    /** The tolerances for an equation. */
    public static Tolerances of(Polynomial polynomial, boolean queue, double tolerance) {
        return new Tolerances(
                queue ? tolerance : Math.max(Rounding.FEW, tolerance * Math.min(1, BENIGN / stiffness(polynomial))),
                queue,
                polynomial.a().normBound(),
                polynomial.b().normBound(),
                polynomial.c().normBound());
    }

    /**
     * About ‖C‖·‖φ(z)⁻¹‖ for a z of the size of X, which is ‖C‖/‖B‖. It is the factor from the relative residual to the
     * relative error, and is huge for a structure whose damping grows with its stiffness.
     */
    private static double stiffness(Polynomial polynomial) {
        double normC = polynomial.c().normBound();
        Resolvent.Inverse inverse =
                polynomial.resolvent().at(new Complex(0, normC / polynomial.b().normBound()));
        ComplexDense once = inverse.solve(ComplexDense.of(Dense.random(polynomial.order(), 1, 0)), false);
        double growth = normC * inverse.solve(once, true).maxAbs() / once.maxAbs();
        return growth > 1 ? growth : 1;
    }

    /** The norm of the residual to aim for, which cannot lie below the rounding of the other terms. */
    double residual(double radius) {
        return Math.max(tolerance * normC, Rounding.FEW * polynomialNorm(radius));
    }

    /** The norm of a change of X that adds less than that to the residual. */
    public double negligible(double radius) {
        return residual(radius) / (normB + 2 * radius * normA);
    }

    /** A bound on ‖φ(z)‖ for this |z|. */
    double polynomialNorm(double modulus) {
        return (normA * modulus + normB) * modulus + normC;
    }

    List<PolarShift> firstShifts(Annulus gap) {
        return queue ? PolarShifts.graded(tolerance) : PolarShifts.uniform(gap.width(), tolerance);
    }
}

package org.quadrix.impl.vibration;

import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.spectrum.Arnoldi;
import org.quadrix.impl.structure.polynomial.Factors;

/**
 * The function of X whose eigenvalues are computed: X itself, or (σI − X)⁻¹ = φ(σ)⁻¹(σA + M). An error of X is relative
 * to ‖X‖, which the fastest mode sets. But X enters the inverse only through M = AX + B, so the slowest roots keep their
 * own digits there.
 *
 * @param shift σ, or infinity for X itself
 * @param norm ‖X‖
 */
record SpectralTransform(UnaryOperator<Dense> operator, double shift, double norm) {
    /** The shift lies at this share of the last wanted root: near enough to resolve it, and far from a root at zero. */
    private static final double SHARE = 0.1;

    /** Each move gains a digit at least, and mostly three, so these reach any root that is not zero to rounding. */
    private static final int MOST_MOVES = 8;

    /** Arnoldi steps beyond the number of wanted roots. Only the magnitude of the last one is needed. */
    private static final int EXTRA_STEPS = 8;

    static SpectralTransform none(Factors factors, double norm) {
        return new SpectralTransform(factors.x()::times, Double.POSITIVE_INFINITY, norm);
    }

    /** The inverse at a shift that has descended to the scale of the smallest roots. */
    static SpectralTransform nearZero(Factors factors, double norm, int count) {
        int order = factors.x().rows();
        SpectralTransform transform = at(factors, SHARE * norm / Math.E, norm);
        for (int move = 0; move < MOST_MOVES; move++) {
            SpectralTransform present = transform;
            double last = new Arnoldi(present.operator, order)
                    .grow(Dense.random(order, 1, order), count + EXTRA_STEPS).pairs().stream()
                            .mapToDouble(pair -> present.root(pair.value()).norm())
                            .sorted()
                            .limit(count)
                            .max()
                            .orElse(0);
            if (SHARE * last > present.shift / 2) {
                break;
            }
            transform = at(factors, Math.max(SHARE * last, present.shift / 1000), norm);
            if (!transform.operator.apply(Dense.random(order, 1, 0)).isFinite()) {
                // So near to the root 0 of a free structure, φ rounds to its singular stiffness.
                return present;
            }
        }
        return transform;
    }

    private static SpectralTransform at(Factors factors, double shift, double norm) {
        UnaryOperator<ComplexDense> inverse = factors.rightInverse(new Complex(shift));
        return new SpectralTransform(
                block -> inverse.apply(ComplexDense.of(block)).real(), shift, norm);
    }

    private boolean isInverse() {
        return Double.isFinite(shift);
    }

    /** The eigenvalue of X for one of the operator. */
    Complex root(Complex value) {
        return isInverse() ? value.reciprocal().negate().add(shift) : value;
    }

    /** The error of a root, given that of the operator's eigenvalue. */
    double error(Complex root, double error) {
        return isInverse() ? error * Math.pow(root.subtract(shift).norm(), 2) : error;
    }

    /** The magnitude relative to which the operator determines a root. */
    double scale(Complex root) {
        return isInverse() ? Math.max(root.norm(), shift) : norm;
    }
}

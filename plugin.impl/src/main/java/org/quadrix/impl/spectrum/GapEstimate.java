package org.quadrix.impl.spectrum;

import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.structure.polynomial.Factors;

/**
 * The largest eigenvalue of a solution X and the smallest remaining root, by Arnoldi's method: on X, and on
 * (zA + M)⁻¹A, whose eigenvalues are 1/(z − ν) for the remaining roots ν. The narrower the gap, the more steps are taken,
 * so that a root on the wrong side would stand out. A root that could not be estimated is NaN.
 */
public record GapEstimate(Complex largestInner, Complex smallestOuter) {
    /** Enough for a first idea of the gap, and for all the evidence that a wide gap needs. */
    private static final int FEWEST_STEPS = 8;

    /** Beyond this, inverting next to the gap is cheaper than more steps. */
    private static final int MOST_STEPS = 100;

    /** The logarithm of the factor by which a root on the wrong side must grow, beyond the √n that hides it. */
    private static final double EVIDENCE = 6;

    /** How far beyond the eigenvalues of X a factor is inverted, relative to their modulus: at first, and in a narrow gap. Neither is a round number, where a model might have a root. */
    private static final double BEYOND = Math.PI / 45;

    private static final double JUST_BEYOND = Math.PI / 3000;

    /** The relative residual up to which a Ritz value counts in a narrow gap. */
    private static final double SETTLED = 0.02;

    /** A gap that the most steps do not resolve. */
    private static final double NARROW = 5e-3;

    private static final double ANY = Double.POSITIVE_INFINITY;
    private static final Comparator<Complex> BY_MODULUS = Comparator.comparingDouble(Complex::norm);

    /** Estimates both. */
    public static GapEstimate of(Factors factors) {
        GapEstimate first = of(factors, FEWEST_STEPS);
        double margin = Math.log(first.gap().outer() / first.gap().inner());
        double needed = margin > 0 ? (EVIDENCE + Math.log(factors.x().rows()) / 2) / margin : MOST_STEPS;
        GapEstimate estimate = needed <= FEWEST_STEPS ? first : of(factors, (int) Math.min(MOST_STEPS, 1.5 * needed));
        return estimate.gap().width() > NARROW ? estimate : estimate.refined(factors);
    }

    private static GapEstimate of(Factors factors, int steps) {
        Complex inner = ritzValues(factors.x()::times, factors.x().rows(), steps, ANY)
                .max(BY_MODULUS)
                .orElse(Complex.NaN);
        return new GapEstimate(inner, smallestOuter(factors, inner, steps));
    }

    /**
     * A second look at a narrow gap. Both factors are inverted next to it, which resolves the roots there. Ritz values
     * that have not settled are left out, since those of a matrix that is far from normal stray across a narrow gap.
     */
    private GapEstimate refined(Factors factors) {
        Complex shift = largestInner.multiply(1 + JUST_BEYOND);
        int order = factors.x().rows();
        Complex inner = settledRoots(shift, factors.rightInverse(shift), order, MOST_STEPS / 2).stream()
                .filter(root -> root.norm() > largestInner.norm())
                .max(BY_MODULUS)
                .orElse(largestInner);
        Complex nearer = inner.multiply(1 + JUST_BEYOND / 10);
        UnaryOperator<ComplexDense> inverse = factors.leftInverse(nearer);
        Complex outer =
                settledRoots(
                                nearer,
                                block -> inverse.apply(
                                        block.map(factors.polynomial().a()::times)),
                                order,
                                MOST_STEPS)
                        .stream()
                        .min(BY_MODULUS)
                        .orElse(smallestOuter);
        return new GapEstimate(inner, outer);
    }

    /**
     * The roots ν near any shift z, from an operator whose eigenvalues are 1/(z − ν). On real parts above imaginary ones, z
     * times it is real. That adds each root's mirror image in the ray through z, which has the same modulus.
     */
    private static List<Complex> settledRoots(
            Complex shift, UnaryOperator<ComplexDense> operator, int order, int steps) {
        UnaryOperator<Dense> real = block -> {
            ComplexDense image =
                    operator.apply(ComplexDense.of(block.rowRange(0, order), block.rowRange(order, 2 * order)));
            return Dense.stacked(
                    image.real().scaled(shift.getReal()).add(-shift.getImaginary(), image.imaginary()),
                    image.real().scaled(shift.getImaginary()).add(shift.getReal(), image.imaginary()));
        };
        return rootsAround(shift, real, 2 * order, steps, SETTLED);
    }

    private static Complex smallestOuter(Factors factors, Complex inner, int steps) {
        double shift = Math.copySign(inner.norm() > 0 ? (1 + BEYOND) * inner.norm() : 1e-8, inner.getReal());
        UnaryOperator<Dense> inverse = factors.leftInverse(shift);
        UnaryOperator<Dense> operator =
                block -> inverse.apply(factors.polynomial().a().times(block)).scale(shift);
        return rootsAround(new Complex(shift), operator, factors.x().rows(), steps, ANY).stream()
                .min(BY_MODULUS)
                .orElse(Complex.NaN);
    }

    /** The roots ν, from an operator whose eigenvalues are shift/(shift − ν). */
    private static List<Complex> rootsAround(
            Complex shift, UnaryOperator<Dense> operator, int order, int steps, double accuracy) {
        return ritzValues(operator, order, steps, accuracy)
                .map(value -> value.norm() == 0
                        ? Complex.INF
                        : Complex.ONE.subtract(value.reciprocal()).multiply(shift))
                .toList();
    }

    /** The Ritz values after this many steps, without those whose residual exceeds a share of their modulus. */
    private static Stream<Complex> ritzValues(UnaryOperator<Dense> operator, int order, int steps, double accuracy) {
        Arnoldi space = new Arnoldi(operator, order).grow(Dense.random(order, 1, order), steps);
        return space.pairs().stream()
                .filter(pair -> accuracy == ANY
                        || space.residual(pair) <= accuracy * pair.value().norm())
                .map(Arnoldi.Pair::value);
    }

    /** The ring between the two. */
    public Annulus gap() {
        return new Annulus(largestInner.norm(), smallestOuter.norm());
    }
}

package org.quadrix.impl.quadratic.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.quadratic.dense.Gap;
import org.quadrix.impl.quadratic.polynomial.Factors;
import org.quadrix.impl.quadratic.polynomial.Point;

/**
 * The largest eigenvalue of a solution X and the smallest remaining root, by Arnoldi's method: on X, and on
 * (zA + M)⁻¹A, whose eigenvalues are 1/(z − ν) for the remaining roots ν. The narrower the gap, the more steps are taken,
 * so that a root on the wrong side would stand out.
 */
public record RootEstimate(Point largestInner, Point smallestOuter) {
    private static final int FEWEST_STEPS = 8;
    private static final int MOST_STEPS = 100;
    private static final double BLURRED = 2e-6;

    /** The logarithm of the factor by which a root on the wrong side must grow, beyond the √n that hides it. */
    private static final double EVIDENCE = 6;

    /** How far beyond the eigenvalues of X a factor is inverted, relative to their modulus. */
    private static final double BEYOND = 0.07;

    private static final double JUST_BEYOND = 1e-3;

    /** The residuals up to which Ritz values count, relative to their moduli. */
    private static final double SETTLED = 0.02;

    private static final double NARROW = 5e-3;
    private static final double ANY = Double.POSITIVE_INFINITY;

    private static final Point UNKNOWN = new Point(Double.NaN, 0);

    /** Estimates both. */
    public static RootEstimate of(Factors factors) {
        RootEstimate first = of(factors, FEWEST_STEPS);
        double margin = Math.log(first.gap().outer() / first.gap().inner());
        double needed = margin > 0 ? (EVIDENCE + Math.log(factors.x().rows()) / 2) / margin : MOST_STEPS;
        RootEstimate estimate = needed <= FEWEST_STEPS ? first : of(factors, (int) Math.min(MOST_STEPS, 1.5 * needed));
        return estimate.gap().width() > NARROW ? estimate : estimate.refined(factors);
    }

    private static RootEstimate of(Factors factors, int steps) {
        Point inner = largest(Arnoldi.ritzValues(factors.x()::times, factors.x().rows(), steps, ANY));
        return new RootEstimate(inner, smallestOuter(factors, inner, BEYOND, steps, ANY));
    }

    /**
     * A second look at a narrow gap. Both factors are inverted next to it, which resolves the roots there. Ritz values that have not
     * settled are left out, since those of a matrix that is far from normal stray across a narrow gap.
     */
    private RootEstimate refined(Factors factors) {
        double shift = shiftBeyond(largestInner, JUST_BEYOND);
        UnaryOperator<ComplexDense> inverse = factors.rightInverse(new Point(shift, 0));
        Point near = largest(rootsAround(
                shift,
                block -> inverse.apply(ComplexDense.of(block)).real(),
                factors.x().rows(),
                MOST_STEPS / 2,
                SETTLED));
        Point inner = near.modulus() > largestInner.modulus() ? near : largestInner;
        Point outer = smallestOuter(factors, inner, JUST_BEYOND / 10, MOST_STEPS, SETTLED);
        return new RootEstimate(inner, Double.isNaN(outer.real()) ? smallestOuter : outer);
    }

    private static Point smallestOuter(Factors factors, Point inner, double beyond, int steps, double accuracy) {
        double shift = shiftBeyond(inner, beyond);
        for (double point : new double[] {shift, -shift}) {
            UnaryOperator<Dense> inverse = factors.leftInverse(point);
            UnaryOperator<Dense> operator =
                    block -> inverse.apply(factors.polynomial().a().times(block));
            List<Complex> roots = rootsAround(point, operator, factors.x().rows(), steps, accuracy);
            if (!roots.isEmpty()) {
                return point(Collections.min(roots, Comparator.comparingDouble(Complex::norm)));
            }
        }
        return UNKNOWN;
    }

    /** The roots ν, from an operator whose eigenvalues are 1/(shift − ν). */
    private static List<Complex> rootsAround(
            double shift, UnaryOperator<Dense> operator, int order, int steps, double accuracy) {
        List<Complex> roots = new ArrayList<>();
        for (Complex value : Arnoldi.ritzValues(block -> operator.apply(block).scale(shift), order, steps, accuracy)) {
            roots.add(
                    value.norm() == 0
                            ? Complex.INF
                            : Complex.ONE.subtract(value.reciprocal()).multiply(shift));
        }
        return roots;
    }

    private static double shiftBeyond(Point inner, double share) {
        return Math.copySign(inner.modulus() > 0 ? (1 + share) * inner.modulus() : 1e-8, inner.real());
    }

    private static Point largest(List<Complex> values) {
        return values.isEmpty() ? UNKNOWN : point(Collections.max(values, Comparator.comparingDouble(Complex::norm)));
    }

    private static Point point(Complex value) {
        return new Point(value.getReal(), value.getImaginary());
    }

    /** The ring between the two. */
    public Gap gap() {
        return new Gap(largestInner.modulus(), smallestOuter.modulus());
    }

    /** Whether X has the smallest roots: the two are apart, or are one multiple root that rounding has split. */
    public boolean isMinimal() {
        double distance = Math.hypot(
                largestInner.real() - smallestOuter.real(),
                Math.abs(largestInner.imaginary()) - Math.abs(smallestOuter.imaginary()));
        return gap().inner() < (1 - 1e-10) * gap().outer() || distance <= BLURRED * gap().inner();
    }

    /** Both moduli, in words. */
    public String describe() {
        return "the eigenvalues of X reach a modulus of " + (float) gap().inner() + ", and the other roots start at "
                + (float) gap().outer();
    }
}

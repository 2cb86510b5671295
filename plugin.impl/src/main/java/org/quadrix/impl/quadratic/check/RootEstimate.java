package org.quadrix.impl.quadratic.check;

import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.quadratic.dense.Gap;
import org.quadrix.impl.quadratic.polynomial.Factors;
import org.quadrix.impl.quadratic.polynomial.Point;
import org.quadrix.impl.work.Workers;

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

    private static final Point UNKNOWN = new Point(Double.NaN, 0);

    /** Estimates both. */
    public static RootEstimate of(Factors factors) {
        RootEstimate first = of(factors, FEWEST_STEPS);
        double margin = Math.log(first.gap().outer() / first.gap().inner());
        double needed = margin > 0 ? (EVIDENCE + Math.log(factors.x().rows()) / 2) / margin : MOST_STEPS;
        return needed <= FEWEST_STEPS ? first : of(factors, (int) Math.min(MOST_STEPS, 1.5 * needed));
    }

    private static RootEstimate of(Factors factors, int steps) {
        int order = factors.x().rows();
        Point inner = UNKNOWN;
        for (Complex value : Arnoldi.ritzValues(factors.x()::times, order, steps)) {
            Point point = new Point(value.getReal(), value.getImaginary());
            inner = point.modulus() <= inner.modulus() ? inner : point;
        }
        Workers.checkpoint();
        double base = inner.modulus() > 0 ? inner.modulus() : 1e-8;
        Point outer = smallestOuter(factors, Math.copySign(1.07 * base, inner.real()), steps);
        return new RootEstimate(
                inner,
                Double.isNaN(outer.real()) ? smallestOuter(factors, -Math.copySign(base, inner.real()), steps) : outer);
    }

    private static Point smallestOuter(Factors factors, double shift, int steps) {
        UnaryOperator<Dense> inverse = factors.leftInverse(shift);
        Point outer = UNKNOWN;
        for (Complex value : Arnoldi.ritzValues(
                block -> inverse.apply(factors.polynomial().a().times(block)).scale(shift),
                factors.x().rows(),
                steps)) {
            double square = value.getReal() * value.getReal() + value.getImaginary() * value.getImaginary();
            Point root = square == 0
                    ? new Point(Double.POSITIVE_INFINITY, 0)
                    : new Point(shift * (1 - value.getReal() / square), shift * value.getImaginary() / square);
            outer = root.modulus() >= outer.modulus() ? outer : root;
        }
        return outer;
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

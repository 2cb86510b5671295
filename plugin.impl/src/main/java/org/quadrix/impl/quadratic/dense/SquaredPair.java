package org.quadrix.impl.quadratic.dense;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.spectrum.Annulus;

/**
 * Follows a pair of matrices that each step squares: the inner one grows like the powers of X, and the outer one like
 * the inverse powers of the remaining roots. Only their product is bounded, so the pair is rescaled against overflow.
 */
public final class SquaredPair {
    /** A ratio of norms whose square is still far from overflow. */
    private static final double IMBALANCE = 1e10;

    private double power = 1;
    private double logScale;

    /** Rescales the pair, in place, if its norms, which are given, lie far apart. */
    public void balance(Dense inner, double innerNorm, Dense outer, double outerNorm) {
        double factor = Math.sqrt(outerNorm) / Math.sqrt(innerNorm);
        if (innerNorm > 0 && outerNorm > 0 && Math.max(factor, 1 / factor) > IMBALANCE) {
            inner.scale(factor);
            outer.scale(1 / factor);
            logScale -= Math.log(factor) / power;
        }
    }

    /** Notes that both matrices have been squared. */
    public void step() {
        power *= 2;
    }

    /** The ring that the present norms of the pair give. */
    public Annulus gap(double innerNorm, double outerNorm) {
        return new Annulus(
                Math.exp(logScale + Math.log(innerNorm) / power), Math.exp(logScale - Math.log(outerNorm) / power));
    }
}

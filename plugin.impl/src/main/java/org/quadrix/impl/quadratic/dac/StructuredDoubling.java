package org.quadrix.impl.quadratic.dac;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.quadratic.dense.SquaredPair;
import org.quadrix.impl.spectrum.Annulus;

/**
 * Algorithm 2 of Kressner, Kürschner and Massei, for a {@link ProjectedEquation}. From E = D − FC, H = −P, G = −FP and
 * Y = −C, each step solves (I − GY)·[Z₁, Z₂] = [E, GH] and sets E ← E·Z₁, G ← G + E·Z₂, Y ← Y + HY·Z₁ and
 * H ← H² + HY·Z₂.
 *
 * <p>The listing inverts E and H where it means I − GY and I − YG. Here one factorization serves for both, the start
 * needs no inverse, and E and H are rescaled, since only their product is bounded.
 */
final class StructuredDoubling {

    /** Convergence is quadratic once a step gains this factor. At a double root it gains 4, and Y is still far from its limit. */
    private static final double QUADRATIC = 10;

    /** From this step on the gap is so narrow that rounding may close it, so the residual decides when to stop. */
    private static final int WATCHED_FROM = 18;

    /** The small equation's share of the error. The rest is for the projection and the truncation. */
    private static final double SHARE = 0.125;

    /** A residual this far above its best will not come back. */
    private static final double DIVERGED = 100;

    /** A solution, which may be a poor one, and the gap between its roots and the others. */
    record Solution(Dense y, Annulus gap) {}

    private StructuredDoubling() {}

    /** Solves the equation. Across a narrow gap it stops at a residual well below a negligible change of Y. */
    static Solution solve(ProjectedEquation equation, double negligible) {
        double enough = SHARE * negligible;
        int width = equation.d().rows();
        int all = width + equation.p().rows();
        Dense bottom = Dense.beside(equation.c(), equation.p()).scale(-1);
        Dense top = equation.f().times(bottom);
        top.columnRange(0, width).add(1, equation.d());
        Dense y = bottom.columnRange(0, width);
        Dense h = bottom.columnRange(width, all);
        SquaredPair powers = new SquaredPair();
        Solution best = new Solution(y.copy(), Annulus.UNIT_CIRCLE);
        double smallest = Double.POSITIVE_INFINITY;
        double before = Double.POSITIVE_INFINITY;
        for (int step = 0; step < Rounding.BITS; step++) {
            Dense e = top.columnRange(0, width);
            double innerNorm = e.normFrobenius();
            double outerNorm = h.normFrobenius();
            Annulus gap = powers.gap(innerNorm, outerNorm);
            if (!Double.isFinite(innerNorm * outerNorm)) {
                break;
            }
            if (step >= WATCHED_FROM) {
                double residual = equation.residualNorm(y);
                if (residual < smallest) {
                    smallest = residual;
                    best = new Solution(y.copy(), gap);
                }
                if (residual <= enough || residual > DIVERGED * smallest) {
                    break;
                }
            }
            powers.balance(e, innerNorm, h, outerNorm);
            Dense solved = top.columnRange(width, all).times(bottom);
            Lu factors = Lu.of(solved.columnRange(0, width).scale(-1).addToDiagonal(1));
            solved.columnRange(0, width).set(e);
            factors.solveInPlace(solved, false);
            Dense timesH = h.times(bottom);
            h.set(timesH.columnRange(width, all));
            bottom.addProduct(1, timesH.columnRange(0, width), solved);
            if (innerNorm * outerNorm <= Math.min(Rounding.ROOT, before / QUADRATIC)) {
                return new Solution(y, gap);
            }
            before = innerNorm * outerNorm;
            Dense previous = e.copy();
            e.fill(0);
            top.addProduct(1, previous, solved);
            powers.step();
        }
        return best;
    }
}

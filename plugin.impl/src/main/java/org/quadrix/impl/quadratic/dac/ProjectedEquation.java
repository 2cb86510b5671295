package org.quadrix.impl.quadratic.dac;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.quadratic.dense.Doubling;
import org.quadrix.impl.quadratic.dense.Gap;

/** The small equation Y + P·Y·D + P·Y·F·Y + C = 0, solved by the structured doubling algorithm. */
record ProjectedEquation(Dense p, Dense d, Dense f, Dense c) {
    private static final int MOST_STEPS = 52;

    /** The next step would change Y by the square of this. */
    private static final double CONVERGED = 3e-8;

    /** From this step on the gap is so narrow that rounding may close it, so the residual decides when to stop. */
    private static final int WATCHED_FROM = 18;

    /** A solution, which may be a poor one, and the gap between its roots and the others. */
    record Solution(Dense y, Gap gap) {}

    /**
     * From E = D − FC, H = −P, G = −FP and Y = −C, each step solves (I − GY)·[Z₁, Z₂] = [E, GH] and sets E ← E·Z₁,
     * G ← G + E·Z₂, Y ← Y + HY·Z₁ and H ← H² + HY·Z₂.
     */
    Solution solve(double enough) {
        int width = d.rows();
        int all = width + p.rows();
        Dense bottom = Dense.beside(c, p).scale(-1);
        Dense top = f.times(bottom);
        top.columnRange(0, width).add(1, d);
        Dense y = bottom.columnRange(0, width);
        Dense h = bottom.columnRange(width, all);
        Doubling doubling = new Doubling();
        Solution best = new Solution(y.copy(), Gap.UNIT_CIRCLE);
        double smallest = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MOST_STEPS; step++) {
            Dense e = top.columnRange(0, width);
            double innerNorm = e.normFrobenius();
            double outerNorm = h.normFrobenius();
            Gap gap = doubling.gap(innerNorm, outerNorm);
            if (!Double.isFinite(innerNorm * outerNorm)) {
                break;
            }
            if (step >= WATCHED_FROM) {
                double residual = residualNorm(y);
                if (residual < smallest) {
                    smallest = residual;
                    best = new Solution(y.copy(), gap);
                }
                if (residual <= enough) {
                    break;
                }
            }
            doubling.balance(e, innerNorm, h, outerNorm);
            Dense solved = top.columnRange(width, all).times(bottom);
            Lu factors = Lu.of(solved.columnRange(0, width).scale(-1).addToDiagonal(1));
            solved.columnRange(0, width).set(e);
            factors.solveInPlace(solved, false);
            Dense timesH = h.times(bottom);
            h.set(timesH.columnRange(width, all));
            bottom.addProduct(1, timesH.columnRange(0, width), solved);
            if (innerNorm * outerNorm <= CONVERGED) {
                return new Solution(y, gap);
            }
            Dense previous = e.copy();
            e.fill(0);
            top.addProduct(1, previous, solved);
            doubling.step();
        }
        return best;
    }

    private double residualNorm(Dense y) {
        return y.plus(c).addProduct(1, p.times(y), closedLoop(y)).normFrobenius();
    }

    private Dense closedLoop(Dense y) {
        return d.copy().addProduct(1, f, y);
    }

    /** Approximations to the eigenvalues of the corrected X, in units of a radius. */
    List<Complex> innerValues(Dense y, double radius) {
        return Eigen.valuesOf(closedLoop(y).scale(1 / radius));
    }

    /** Approximations to the inverses of the remaining roots, in units of a radius. */
    List<Complex> inverseOuterValues(Dense y, double radius) {
        Dense inverses = Lu.overwriting(p.times(y).times(f).addToDiagonal(1)).solve(p);
        return Eigen.valuesOf((inverses.isFinite() ? inverses : p.copy()).scale(-radius));
    }
}

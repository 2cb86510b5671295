package org.quadrix.impl.quadratic.dac;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Schur;
import org.quadrix.impl.quadratic.dense.Doubling;
import org.quadrix.impl.quadratic.dense.Gap;

/** The small equation Y + P·Y·D + P·Y·F·Y + C = 0, solved by the structured doubling algorithm. */
record ProjectedEquation(Dense p, Dense d, Dense f, Dense c) {
    private static final int MOST_STEPS = 52;

    /** The next step would change Y by the square of this. */
    private static final double CONVERGED = 3e-8;

    /** From this step on the gap is so narrow that rounding may close it, so the residual decides when to stop. */
    private static final int WATCHED_FROM = 18;

    private static final double DIVERGED = 100;

    /** A solution, which may be a poor one, and the gap between its roots and the others. */
    record Solution(Dense y, Gap gap, boolean converged) {}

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
        Solution best = new Solution(y.copy(), Gap.UNIT_CIRCLE, false);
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
                    best = new Solution(y.copy(), gap, residual <= enough);
                }
                if (residual <= enough || residual > DIVERGED * smallest) {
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
                return new Solution(y, gap, step < WATCHED_FROM || residualNorm(y) <= DIVERGED * enough);
            }
            Dense previous = e.copy();
            e.fill(0);
            top.addProduct(1, previous, solved);
            doubling.step();
        }
        return best;
    }

    /**
     * This equation with the eigenvalues of P and D that lie on the wrong side of the circle mirrored in it. They belong to
     * modes that the spaces barely hold, so moving them costs little, while leaving them makes the doubling diverge.
     */
    ProjectedEquation stabilized(double radius) {
        return new ProjectedEquation(
                mirrored(p, 1 / radius), mirrored(d.transpose(), radius).transpose(), f, c);
    }

    /** Changes only the last rows of a Schur form, which span the left invariant subspace of the strays. */
    private static Dense mirrored(Dense matrix, double radius) {
        Schur form = Schur.of(matrix);
        int order = matrix.rows();
        int inside = form.moveToFront(value -> value.norm() <= radius).orElse(order);
        List<Complex> values = form.values();
        double[] changes = new double[order - inside];
        Arrays.setAll(
                changes, stray -> Math.pow(radius / values.get(inside + stray).norm(), 2) - 1);
        Dense vectors = form.u().columnRange(inside, order);
        Dense change =
                form.t().block(inside, inside, changes.length, changes.length).scaleRows(changes);
        return matrix.copy().gemm(1, vectors.times(change), false, vectors, true, 1);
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

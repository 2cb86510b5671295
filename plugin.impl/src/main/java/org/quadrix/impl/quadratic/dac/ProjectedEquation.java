package org.quadrix.impl.quadratic.dac;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Schur;

/** The small equation Y + P·Y·D + P·Y·F·Y + C = 0. */
record ProjectedEquation(Dense p, Dense d, Dense f, Dense c) {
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

    double residualNorm(Dense y) {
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

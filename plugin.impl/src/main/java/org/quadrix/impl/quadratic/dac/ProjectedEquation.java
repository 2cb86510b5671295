package org.quadrix.impl.quadratic.dac;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.dense.Lu;

/** The small equation Y + P·Y·D + P·Y·F·Y + C = 0. */
record ProjectedEquation(Dense p, Dense d, Dense f, Dense c) {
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
        return Eigen.valuesOf(inverses.scale(-radius));
    }
}

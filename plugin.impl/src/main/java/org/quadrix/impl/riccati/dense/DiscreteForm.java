package org.quadrix.impl.riccati.dense;

import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.PowersOfTwo;
import org.quadrix.impl.work.Workers;

/**
 * The equation X = H + AᵀX(I + GX)⁻¹A, and the doubling algorithm for it: Chu, Fan, Lin and Wang,
 * <i>Structure-preserving algorithms for periodic discrete-time algebraic Riccati equations</i>. Each step gives an
 * equation with the same X and the square of the closed loop. If A tends to zero, H tends to X and X is stabilizing.
 */
record DiscreteForm(Dense a, QuadraticTerm g, Dense h) {
    /** Enough for a pole whose real part is 10⁻¹³ of the typical modulus. */
    private static final int MAX_STEPS = 48;

    /** The error of H is about ‖A‖²‖X‖. */
    private static final double VANISHED = 1e-8;

    /** An A that has grown so far will not come back. */
    private static final double DIVERGED = 1e40;

    /** Eigenvalues of A grow on an unstable mode until H sees it, and cost the square of their size in accuracy. */
    private static final double UNSEEN = 1e4;

    /** From this order on, a product takes longer than handing it to another thread. */
    private static final int SHARED_ORDER = 48;

    /** The stabilizing solution, or nothing if A does not vanish. */
    Optional<Dense> solve() {
        return solve(MAX_STEPS, false, UNSEEN).or(this::solveFromAbove);
    }

    /**
     * The same from X = ρI + Y. Doubling follows the Riccati recursion from X = 0, which stays on a root that is not
     * stabilizing if H does not see an unstable mode. From above it does not. Mirroring a mode takes an X near 1/G.
     */
    private Optional<Dense> solveFromAbove() {
        double rho = PowersOfTwo.nearest(1 / g.toDense().norm1());
        return g.damp(Dense.identity(a.rows()).scale(rho), a)
                .map(damped -> new DiscreteForm(
                        damped.block(),
                        damped.g(),
                        h.copy()
                                .gemm(rho, a, true, damped.block(), false, 1)
                                .addToDiagonal(-rho)
                                .symmetrize()))
                .flatMap(shifted -> shifted.solve(MAX_STEPS, false, DIVERGED))
                .map(y -> y.addToDiagonal(rho));
    }

    private Optional<Dense> solve(int steps, boolean deflated, double largestTrace) {
        DiscreteForm current = this;
        DominantSubspace dominant = new DominantSubspace(deflated);
        for (int left = steps; left > 0; left--) {
            double norm = current.a.normFrobenius();
            if (!(norm < DIVERGED && Math.abs(current.a.trace()) < largestTrace * a.rows())) {
                break;
            }
            Optional<Dense> range = dominant.range(current.a, norm);
            if (range.isPresent()) {
                return current.solveWithin(range.get(), left - 1, largestTrace);
            }
            QuadraticTerm.Damped damped = current.g.damp(current.h, current.a).orElse(null);
            if (damped == null) {
                break;
            }
            if (norm <= Math.sqrt(VANISHED) && damped.block().normFrobenius() <= Math.sqrt(VANISHED)) {
                return Optional.of(current.nextH(damped)).filter(Dense::isFinite);
            }
            current = current.doubled(damped);
        }
        return Optional.empty();
    }

    private DiscreteForm doubled(QuadraticTerm.Damped damped) {
        if (a.rows() < SHARED_ORDER) {
            return new DiscreteForm(
                    a.times(damped.block()).flushTiny(), g.plus(damped.g().mappedBy(a)), nextH(damped));
        }
        var next = Workers.both(
                () -> new DiscreteForm(
                        a.times(damped.block()).flushTiny(), g.plus(damped.g().mappedBy(a)), h),
                () -> nextH(damped));
        return new DiscreteForm(next.first().a, next.first().g, next.second());
    }

    private Dense nextH(QuadraticTerm.Damped damped) {
        return h.copy().addSymmetricProduct(a, true, h.times(damped.block()), false);
    }

    /** With A = U·V for an orthonormal U, X = H + VᵀYV, where Y solves a smaller equation of the same form. */
    private Optional<Dense> solveWithin(Dense u, int steps, double largestTrace) {
        Dense v = u.transposeTimes(a);
        return g.damp(h, u)
                .map(damped -> new DiscreteForm(
                        v.times(damped.block()),
                        damped.g().mappedBy(v),
                        h.times(u).transposeTimes(damped.block()).symmetrize()))
                .flatMap(smaller -> smaller.solve(steps, true, largestTrace))
                .map(y -> h.copy().addSymmetricProduct(v, true, y.times(v), false));
    }
}

package org.quadrix.impl.riccati.sda;

import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.hodlr.Hodlr;
import org.quadrix.impl.hodlr.Precision;
import org.quadrix.impl.hodlr.Sketch;
import org.quadrix.impl.riccati.dense.Doubling;

/**
 * Ends the iteration early once most modes have died out. With T = U·Vᵀ of low rank, X = H + V·Y·Vᵀ, where Y solves a
 * small dense equation of the same form.
 */
final class Deflation {
    private static final int HIGHEST_RANK = 640;

    /** The trace of T counts the modes that are still near 1. About this many times as many are above the noise. */
    private static final int PER_TRACE = 7;

    /** The truncation errors of all blocks of T together, in units of one. */
    private static final double NOISE = 50;

    private Deflation() {}

    /** The range of T, if that is small. */
    static Optional<LowRank> survivors(Hodlr t, Precision precision) {
        int limit = Math.min(HIGHEST_RANK, t.rows() / 3);
        return PER_TRACE * Math.abs(t.trace()) > limit
                ? Optional.empty()
                : Sketch.of(t, NOISE * precision.relative() * Math.max(1, t.normEstimate()), limit);
    }

    /** The limit of H, or nothing if the small equation has no stabilizing solution. */
    static Optional<Hodlr> limit(Triple state, LowRank t, Precision precision) {
        Hodlr m = state.damping(precision);
        Dense damped = m.times(t.u());
        return Doubling.solveDiscrete(
                        t.v().transposeTimes(damped),
                        t.v().transposeTimes(m.times(state.g().times(t.v()))).symmetrize(),
                        t.u().transposeTimes(state.h().times(damped)).symmetrize())
                .map(y -> {
                    double threshold = precision.relative() * (state.h().normEstimate() + y.normEstimate());
                    LowRank term =
                            SymmetricLowRank.of(y, threshold).mappedBy(t.v()).toLowRank();
                    return state.h().plus(term, threshold).symmetrized(threshold);
                });
    }
}

package org.quadrix.impl.riccati.dac;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.hodlr.Split;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.LocalTerms;

/**
 * A coefficient as diag(first, second) + coupling, with a coupling of the least rank that is at hand.
 *
 * <p>Off-diagonal blocks u₁v₂ᵀ and u₂v₁ᵀ are those of the one product [μu₁; u₂]·[v₁; v₂/μ]ᵀ. Taking its diagonal blocks
 * out of the halves thus leaves a coupling of rank 1 in place of 2. The sign of μ makes that a negative feedback around
 * each half, which for a passive plant is a stiffer boundary.
 */
record Tearing(Coefficient first, Coefficient second, LowRank coupling) {

    /** The diagonal blocks as they are. */
    static Tearing plain(Split<Coefficient> parts) {
        return new Tearing(parts.first(), parts.second(), parts.coupling());
    }

    /** Whether the halves are the diagonal blocks of these parts as they are. */
    boolean isPlain(Split<Coefficient> parts) {
        return first == parts.first();
    }

    /** A coupling of rank 1 where there is one, and otherwise the plain one. The sign −1 makes the feedback positive. */
    static Tearing of(Split<Coefficient> parts, int sign) {
        if (!isLocalRankOne(parts.upper()) || !isLocalRankOne(parts.lower())) {
            return plain(parts);
        }
        LowRank one = new LowRank(parts.upper().u(), parts.lower().v());
        LowRank two = new LowRank(parts.lower().u(), parts.upper().v());
        double oneGain = dot(one.u(), one.v());
        double twoGain = dot(two.u(), two.v());
        if (oneGain == 0 && twoGain == 0) {
            // In a second-order system, a force reaches the position only through the velocity.
            oneGain = dot(parts.first().times(one.u()), one.v());
            twoGain = dot(parts.second().times(two.u()), two.v());
        }
        double mu = Math.copySign(Math.sqrt(twoGain / oneGain), sign * oneGain);
        if (mu == 0 || !Double.isFinite(mu)) {
            return plain(parts);
        }
        return new Tearing(
                parts.first().plus(sparse(one).scaled(-mu)),
                parts.second().plus(sparse(two).scaled(-1 / mu)),
                new LowRank(
                        Dense.stacked(one.u().scaled(mu), two.u()),
                        Dense.stacked(one.v(), two.v().scaled(1 / mu))));
    }

    private static boolean isLocalRankOne(LowRank block) {
        return block.rank() == 1
                && LocalTerms.isLocal(Sparse.of(block.u()))
                && LocalTerms.isLocal(Sparse.of(block.v()));
    }

    private static double dot(Dense left, Dense right) {
        return left.transposeTimes(right).get(0, 0);
    }

    private static Sparse sparse(LowRank term) {
        return Sparse.of(term.u()).times(Sparse.of(term.v()).transpose());
    }
}

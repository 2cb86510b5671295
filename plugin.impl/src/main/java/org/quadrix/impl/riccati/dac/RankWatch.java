package org.quadrix.impl.riccati.dac;

import java.util.function.Consumer;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.PivotedQr;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.work.Settings;

/**
 * Ends a recursion whose first blocks show that X has no low rank.
 *
 * @param states the order of the whole plant
 * @param denseFollows whether to give up as soon as a dense solve would be faster
 * @param notices gets what the user should know while waiting
 */
record RankWatch(int states, int leafSize, boolean denseFollows, Consumer<String> notices) {
    /** A term whose rank is this share of its order has gained nothing from its form. */
    private static final double FULL_RANK = 0.8;

    /** Smaller blocks have full rank in any plant, since a correction needs some tens of columns at least. */
    private static final int COMPRESSED_FROM = 384;

    /** The rank of a cut through a small mesh fills a block of fewer leaves, and yet the recursion beats a dense solve. */
    private static final int LEAVES_TO_JUDGE = 4;

    static final String ADVICE = " For the gain alone, without X, use lqr or the Designer service.";

    /** Ends the whole recursion, where the failure of a block would only hand its work to its parent. */
    static final class NoLowRank extends RuntimeException {
        private static final long serialVersionUID = 1;

        NoLowRank(String cause) {
            super(cause);
        }
    }

    /** The largest order of the one block that is solved before all others. */
    int trialOrder() {
        return 2 * (states > DenseLimits.PRACTICAL ? DenseLimits.SECONDS : leafSize);
    }

    /** Sees the solution of a block other than the whole. */
    void solved(SymmetricNested x) {
        int order = x.rows();
        int judgedFrom = denseFollows ? Math.max(COMPRESSED_FROM, LEAVES_TO_JUDGE * leafSize) : COMPRESSED_FROM;
        if (order < judgedFrom || rankShare(x) <= FULL_RANK) {
            return;
        }
        // Where ranks are still full at that order, each further level costs eight times more, and RKSM reaches its
        // limit.
        if (denseFollows || order >= DenseLimits.SECONDS) {
            throw new NoLowRank(
                    "The solution of a block of " + order
                            + " states has no low rank, so X cannot be compressed. Waves that cross a plant with little damping do that; damping that grows with the frequency would lower the rank.");
        }
        notices.accept("X may have no low rank, since its first blocks have none, so this may take long." + ADVICE);
    }

    /** The rank that joins the halves of a solution, as a share of the highest possible. */
    private static double rankShare(SymmetricNested x) {
        Dense entries = x.leafBlock();
        if (entries == null) {
            return (double) x.term().rank() / x.rows();
        }
        int half = x.rows() / 2;
        return (double) PivotedQr.of(
                                entries.block(0, half, half, half), Settings.DEFAULT.tolerance() * entries.maxAbs())
                        .rank()
                / half;
    }
}

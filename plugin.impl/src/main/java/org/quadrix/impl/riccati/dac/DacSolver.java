package org.quadrix.impl.riccati.dac;

import java.util.function.Consumer;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.PivotedQr;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.plant.Candidate;
import org.quadrix.impl.riccati.plant.FewInputs;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.solve.DivideAndConquer;
import org.quadrix.impl.solve.MemoryForecast;
import org.quadrix.impl.work.Settings;
import org.quadrix.solve.LimitExceededException;

/** The solver dac: sizes the leaves, sees whether X will have a low rank and fit in memory, and runs the recursion. */
public final class DacSolver {
    /** A smaller leaf saves less dense work than its extra level of corrections costs. */
    private static final int LEAF_SIZE = 64;

    /** With many inputs a correction solves several projected equations, each nearly as large as such a leaf. */
    private static final int LEAF_SIZE_OF_MANY_INPUTS = 96;

    /** The correction for a cut has at least this many columns for each coupling that it crosses. */
    private static final int COLUMNS_PER_COUPLING = 8;

    /** A cut through this many couplings is that of a mesh, whose ranks grow with its size. */
    private static final int MESH_FROM = 32;

    /** A term whose rank is this share of its order has gained nothing from its form. */
    private static final double FULL_RANK = 0.8;

    /** Smaller blocks have full rank in any plant, since a correction needs some tens of columns at least. */
    private static final int COMPRESSED_FROM = 384;

    /** The rank of a cut through a small mesh fills a block of fewer leaves, and yet the recursion beats a dense solve. */
    private static final int LEAVES_TO_JUDGE = 4;

    /** Where ranks are still full at this order, each further level costs eight times more, and RKSM reaches its limit. */
    private static final int HOPELESS_FROM = 1200;

    private static final String ADVICE = " For the gain alone, without X, use lqr or the Designer service.";

    /** Light damping that stalls one correction stalls those above it, and the whole would be solved densely at last. */
    private static final String STALLED =
            "The correction of a small block has no low rank, as with light damping, so a dense solve is faster.";

    private DacSolver() {}

    /** The default size of a leaf, for cuts through this many couplings. */
    public static int leafSize(Plant plant, int couplings) {
        int least = plant.inputs() instanceof FewInputs ? LEAF_SIZE : LEAF_SIZE_OF_MANY_INPUTS;
        return Math.max(least, COLUMNS_PER_COUPLING * couplings);
    }

    /**
     * Solves a problem.
     *
     * @param cautious whether all blocks use their ports, and are solved to full accuracy whatever the forecast
     * @param denseFollows whether to give up as soon as the ranks show that a dense solve would be faster
     * @param notices gets what the user should know while waiting
     * @throws NoSolutionException if a block shows that there is no solution
     * @throws NotConvergedException if a correction fails otherwise
     */
    public static Candidate solve(
            Problem problem, Settings settings, boolean cautious, boolean denseFollows, Consumer<String> notices) {
        Plant plant = problem.plant();
        int couplings = problem.couplings(plant.a());
        int leafSize = settings.leafSizeOr(leafSize(plant, couplings));
        requireRoom(plant.order(), Math.min(leafSize, plant.order()), couplings);
        if (couplings >= MESH_FROM && plant.order() > DenseLimits.PRACTICAL) {
            notices.accept("X will have no low rank, since a cut through this plant crosses about " + couplings
                    + " couplings, so this may take long." + ADVICE);
        }
        double forecast = cautious ? 0 : NormForecast.of(plant, problem.scales());
        boolean small = denseFollows && plant.order() <= RiccatiBlocks.MERGED_UP_TO;
        var blocks =
                new RiccatiBlocks(problem, settings.tolerance(), !cautious && sparesPorts(plant), forecast, part -> {
                    if (small && part.method().equals(RiccatiBlocks.DENSE)) {
                        throw new LimitExceededException(STALLED);
                    }
                    if (!denseFollows || part.x().rows() >= LEAVES_TO_JUDGE * leafSize) {
                        watchRank(part, denseFollows, notices);
                    }
                });
        var recursion = new DivideAndConquer<>(blocks, Block.whole(plant), leafSize);
        Part whole = recursion.solve(
                plant.order() > DenseLimits.PRACTICAL ? 2 * HOPELESS_FROM : 2 * LEAF_SIZE, settings.progress());
        return new Candidate(
                whole.x(), whole.norm(), recursion.describe() + ", the last by " + whole.method(), whole.history());
    }

    /** Whether blocks try to do without ports. They don't if Q weighs so few states that it may miss their unstable modes. */
    public static boolean sparesPorts(Plant plant) {
        return !plant.q().isSparse() || plant.q().sparse().occupiedRows().length >= plant.order() / 4;
    }

    /** The least that the leaves and one correction will take, which is known before any block is cut. */
    private static void requireRoom(int order, int leafSize, int couplings) {
        double columns = RiccatiBlocks.WORKING_COLUMNS + 2.0 * COLUMNS_PER_COUPLING * couplings;
        MemoryForecast.requireStart(
                order,
                1 + Math.log((double) order / leafSize) / Math.log(2),
                45.0 * leafSize * leafSize + columns * order,
                "find the gain alone, with lqr or kalman and the solver gain");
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

    private static void watchRank(Part part, boolean denseFollows, Consumer<String> notices) {
        int order = part.x().rows();
        if (order < COMPRESSED_FROM || rankShare(part.x()) <= FULL_RANK) {
            return;
        }
        if (denseFollows || order >= HOPELESS_FROM) {
            throw new LimitExceededException(
                    "The solution of a block of " + order
                            + " states has no low rank, so X cannot be compressed. Waves that cross a plant with little damping do that; damping that grows with the frequency would lower the rank.");
        }
        notices.accept("X may have no low rank, since its first blocks have none, so this may take long." + ADVICE);
    }
}

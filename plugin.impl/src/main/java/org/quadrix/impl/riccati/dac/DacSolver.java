package org.quadrix.impl.riccati.dac;

import java.util.Optional;
import java.util.function.Consumer;
import org.quadrix.impl.riccati.correction.Accuracy;
import org.quadrix.impl.riccati.correction.Correction;
import org.quadrix.impl.riccati.plant.Candidate;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.solve.DivideAndConquer;
import org.quadrix.impl.solve.MemoryForecast;
import org.quadrix.impl.work.Settings;
import org.quadrix.solve.NotConvergedException;

/** The solver dac: sizes the leaves, sees whether X will have a low rank and fit in memory, and runs the recursion. */
public final class DacSolver {
    /** A smaller leaf saves less dense work than its extra level of corrections costs. */
    private static final int LEAF_SIZE = 88;

    /** The correction for a cut has at least this many columns for each coupling that it crosses. */
    private static final int COLUMNS_PER_COUPLING = 8;

    private DacSolver() {}

    /** The default size of a leaf, for cuts through this many couplings. */
    public static int leafSize(int couplings) {

        return Math.max(LEAF_SIZE, COLUMNS_PER_COUPLING * couplings);
    }

    /** About the number of levels above the leaves. */
    public static double levels(double order, double leafSize) {
        return Math.log(order / leafSize) / Math.log(2);
    }

    /**
     * Solves a problem.
     *
     * @param cautious whether all blocks use their ports and all inputs, and are solved to full accuracy whatever the forecast
     * @param denseFollows whether to give up as soon as the ranks show that a dense solve would be faster
     * @param notices gets what the user should know while waiting
     * @throws NoSolutionException if a block shows that there is no solution
     * @throws NotConvergedException if a correction fails otherwise
     */
    public static Candidate solve(
            Problem problem, Settings settings, boolean cautious, boolean denseFollows, Consumer<String> notices) {
        Plant plant = problem.plant();
        int couplings = problem.couplings(plant.a());
        int leafSize = settings.leafSizeOr(leafSize(couplings));
        requireRoom(plant.order(), Math.min(leafSize, plant.order()), couplings);
        if (problem.isLargeMesh()) {
            notices.accept("X will have no low rank, since a cut through this plant crosses about " + couplings
                    + " couplings, so this may take long." + RankWatch.ADVICE);
        }
        var accuracy = new Accuracy(
                problem.scales(), settings.tolerance(), cautious ? 0 : NormForecast.of(plant, problem.scales()));
        boolean sparing = !cautious && sparesPorts(plant);
        Optional<LateInputs> late = sparing ? LateInputs.of(problem, leafSize, accuracy) : Optional.empty();
        Problem divided = late.map(LateInputs::without).orElse(problem);
        var watch = new RankWatch(plant.order(), leafSize, denseFollows, notices);
        var blocks = new RiccatiBlocks(divided, accuracy, sparing, watch);
        var recursion = new DivideAndConquer<>(blocks, Block.whole(divided.plant()), leafSize);
        Part whole;
        try {
            whole = recursion.solve(watch.trialOrder(), settings.progress());
        } catch (RankWatch.NoLowRank hopeless) {
            throw new NotConvergedException(String.valueOf(hopeless.getMessage()), Double.NaN);
        }
        Candidate found = new Candidate(
                whole.x(), whole.norm(), recursion.describe() + ", the last by " + whole.method(), whole.history());
        return late.map(inputs -> inputs.addedTo(found)).orElse(found);
    }

    /** Whether blocks try to do without ports. They don't if Q weighs so few states that it may miss their unstable modes. */
    public static boolean sparesPorts(Plant plant) {
        return !plant.q().isSparse() || plant.q().sparse().occupiedRows().length >= plant.order() / 4;
    }

    /** The least that the leaves and one correction will take, which is known before any block is cut. */
    private static void requireRoom(int order, int leafSize, int couplings) {
        double columns = Correction.WORKING_COLUMNS + 2.0 * COLUMNS_PER_COUPLING * couplings;
        MemoryForecast.requireStart(
                order,
                1 + levels(order, leafSize),
                45.0 * leafSize * leafSize + columns * order,
                "find the gain alone, with lqr or kalman and the solver gain");
    }
}

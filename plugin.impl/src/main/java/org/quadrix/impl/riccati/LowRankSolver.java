package org.quadrix.impl.riccati;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.hodlr.Sketch;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.correction.Accuracy;
import org.quadrix.impl.riccati.correction.Correction;
import org.quadrix.impl.riccati.correction.CorrectionEquation;
import org.quadrix.impl.riccati.plant.Candidate;
import org.quadrix.impl.riccati.plant.ClosedLoop;
import org.quadrix.impl.riccati.plant.HiddenModeSearch;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.work.Heap;
import org.quadrix.impl.work.Settings;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.NotConvergedException;

/**
 * Solves a Riccati equation whose Q has low rank, as the correction of X₀ = 0. That reaches the stabilizing solution only if
 * Q sees every unstable mode. With more caution, random outputs reveal them and are then taken away again.
 */
final class LowRankSolver {
    /** With some tens of steps, a Q of higher rank gives an X of many thousand columns, and dac is the better method. */
    private static final int HIGHEST_RANK = 300;

    /** The steps whose columns are held before they are compressed. */
    private static final int STEPS = 60;

    private final Problem problem;
    private final Plant plant;
    private final Settings settings;

    private LowRankSolver(Problem problem, Settings settings) {
        this.problem = problem;
        this.plant = problem.plant();
        this.settings = settings;
    }

    static Candidate solve(Problem problem, Settings settings, boolean cautious) {
        Plant plant = problem.plant();
        SymmetricLowRank q = Sketch.symmetric(
                        plant.q(), Rounding.TEN * problem.scales().q(), HIGHEST_RANK)
                .orElseThrow(() -> new InvalidInputException(
                        "The solver lowrank needs a Q of low rank, such as C'C for a few outputs, but the rank of this Q exceeds "
                                + HIGHEST_RANK + " and may be up to " + problem.outputs() + ". Try the solver dac."));
        Heap.require(
                (double) Correction.WORKING_COLUMNS * plant.order(),
                (Heap.USUAL_COLUMNS + (double) STEPS * q.rank()) * plant.order(),
                "For " + plant.order() + " states, the solver lowrank",
                "find the gain alone, with lqr or kalman and the solver gain");
        settings.progress().progress("low-rank iteration", 0);
        LowRankSolver solver = new LowRankSolver(problem, settings);
        return cautious || q.rank() == 0 ? solver.revealed(q) : solver.direct(q);
    }

    private Candidate direct(SymmetricLowRank q) {
        Correction found = correction(plant, SymmetricLowRank.zero(q.rows()), q, 0);
        return new Candidate(SymmetricNested.of(found.term()), found.norm(), found.method(), found.history());
    }

    private Candidate revealed(SymmetricLowRank q) {
        SymmetricLowRank extra = SymmetricLowRank.gram(Dense.random(q.rows(), 2, 7))
                .scaled(problem.scales().q() / q.rows());
        Plant seen = plant.with(plant.inputs(), plant.q().plus(extra.toLowRank()));
        Correction above = correction(seen, SymmetricLowRank.zero(q.rows()), q.plus(extra), 0);
        Correction back = correction(plant, above.term(), extra.scaled(-1), above.norm());
        SymmetricLowRank x = above.term().plus(back.term()).truncated(Rounding.FEW * above.norm());
        return new Candidate(
                SymmetricNested.of(x), x.norm2(), back.method() + ", by way of a virtual output", back.history());
    }

    private Correction correction(Plant target, SymmetricLowRank x0, SymmetricLowRank residual, double norm) {
        ClosedLoop loop = target.closedLoop(SymmetricNested.of(x0), problem.scales());
        return CorrectionEquation.of(target, loop, residual, new Accuracy(problem.scales(), settings.tolerance(), norm))
                .solvePersistently(() -> new HiddenModeSearch(problem).refuseIfHidden())
                .orElseThrow(() -> new NotConvergedException(
                        "Neither RADI nor RKSM converged. The solution may not have low rank.", Double.NaN));
    }
}

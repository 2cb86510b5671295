package org.quadrix.impl.riccati;

import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.check.Diagnosis;
import org.quadrix.impl.riccati.correction.Accuracy;
import org.quadrix.impl.riccati.correction.Correction;
import org.quadrix.impl.riccati.correction.CorrectionEquation;
import org.quadrix.impl.riccati.plant.Candidate;
import org.quadrix.impl.riccati.plant.Effort;
import org.quadrix.impl.riccati.plant.Memory;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.work.Settings;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.NotConvergedException;

/**
 * Solves AᵀXE + EᵀXA − EᵀXFXE + Q = 0 for a Q of low rank, as the correction of X₀ = 0. That reaches the stabilizing
 * solution only if Q sees every unstable mode. With more care, a random output reveals them and is then taken away again.
 */
final class LowRankSolver {
    private static final int HIGHEST_RANK = 300;
    private static final int WORKING_COLUMNS = 100;

    private final Problem problem;
    private final Plant plant;
    private final Settings settings;

    private LowRankSolver(Problem problem, Settings settings) {
        this.problem = problem;
        this.plant = problem.plant();
        this.settings = settings;
    }

    /** An upper bound on the rank of Q, from its form. */
    static int weightRank(Plant plant) {
        Coefficient q = plant.q();
        return q.isSparse()
                ? Math.min(
                        q.rows(), q.sparse().occupiedRows().length + q.lowRank().rank())
                : q.rows();
    }

    static Candidate solve(Problem problem, Settings settings, Effort effort) {
        int rank = weightRank(problem.plant());
        Optional<SymmetricLowRank> q =
                LowRankSketch.symmetric(problem.plant().q(), problem.scales().q(), HIGHEST_RANK);
        if (q.isEmpty()) {
            throw new InvalidInputException(
                    "The solver lowrank needs a Q of low rank, such as C'C for a few outputs, but the rank of this Q exceeds "
                            + HIGHEST_RANK + " and may be up to " + rank + ". Try the solver dac.");
        }
        Memory.require(
                "lowrank",
                problem.plant().order(),
                (double) WORKING_COLUMNS * problem.plant().order());
        return new LowRankSolver(problem, settings).solve(q.get(), effort);
    }

    private Candidate solve(SymmetricLowRank q, Effort effort) {
        settings.progress().progress("low-rank iteration", 0);
        Optional<Candidate> plain = effort == Effort.CAREFUL || q.rank() == 0 ? Optional.empty() : direct(q);
        return plain.or(() -> revealed(q))
                .orElseThrow(() -> new NotConvergedException(
                        "Neither RADI nor RKSM converged. The solution may not have low rank.", Double.NaN));
    }

    private Optional<Candidate> direct(SymmetricLowRank q) {
        return correction(plant, SymmetricLowRank.zero(q.rows()), q, 0)
                .map(found -> new Candidate(
                        SymmetricNested.of(found.term().truncated(0, Accuracy.NOISE)),
                        found.method(),
                        found.history()));
    }

    private Optional<Candidate> revealed(SymmetricLowRank q) {
        SymmetricLowRank extra = SymmetricLowRank.gram(Dense.random(q.rows(), 2, 7))
                .scaled(problem.scales().q() / q.rows());
        Plant seen = plant.withWeight(plant.q().plus(extra.toLowRank()));
        return correction(seen, SymmetricLowRank.zero(q.rows()), q.plus(extra), 0)
                .flatMap(above -> correction(plant, above.term(), extra.scaled(-1), above.norm())
                        .map(back -> new Candidate(
                                SymmetricNested.of(
                                        above.term().plus(back.term()).truncated(Accuracy.NOISE * above.norm())),
                                back.method() + ", by way of a virtual output",
                                back.history())));
    }

    private Optional<Correction> correction(Plant target, SymmetricLowRank x0, SymmetricLowRank change, double norm) {
        Accuracy accuracy = new Accuracy(problem.scales(), settings.tolerance(), norm);
        return CorrectionEquation.of(target, SymmetricNested.of(x0), change, accuracy)
                .solve(() -> new Diagnosis(problem).refuseIfHidden());
    }
}

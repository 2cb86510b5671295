package org.quadrix.impl.riccati;

import java.util.List;
import java.util.Optional;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.hodlr.Limit;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.dac.DacSolver;
import org.quadrix.impl.riccati.plant.Candidate;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.riccati.sda.HodlrDoubling;
import org.quadrix.impl.solve.Chain;
import org.quadrix.impl.spectrum.Contraction;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.SymmetricTrees;
import org.quadrix.impl.work.Settings;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.solve.NotConvergedException;

/** The attempts of one structured method: as it is, in the units that its first X shows, and with virtual outputs. */
final class StructuredRoute {
    /** Each round resolves another fourteen orders of magnitude in the diagonal of X. */
    private static final int MOST_LEVELLINGS = 2;

    private final RiccatiMethod method;
    private final Settings settings;
    private final Chain chain;
    private final boolean denseFollows;
    private Problem problem;
    private int levellings;

    /** Whether the last attempt came as far as the check, so that a failure may be that of a mode which Q does not see. */
    private boolean reachedCheck;

    /** Prepares a method, which gives up early on high ranks if the dense solver will follow it. */
    StructuredRoute(RiccatiMethod method, Problem problem, Settings settings, Chain chain, boolean denseFollows) {
        this.method = method;
        this.problem = problem;
        this.settings = settings;
        this.chain = chain;
        this.denseFollows = denseFollows;
    }

    Optional<RiccatiSolution> solve(String why) {
        Problem tried = problem;
        Optional<RiccatiSolution> solution = chain.attempt(method.label(), () -> attempt(false, why));

        while (solution.isEmpty() && problem != tried) {
            tried = problem;
            solution = chain.attempt(method.label() + " in levelled units", () -> attempt(false, why));
        }
        boolean cautionHelps = method == RiccatiMethod.LOWRANK
                || (method == RiccatiMethod.DAC && reachedCheck && DacSolver.sparesPorts(problem.plant()));
        return solution.isEmpty() && cautionHelps && !chain.lackedMemory()
                ? chain.attempt(method.label() + " with virtual outputs", () -> attempt(true, why))
                : solution;
    }

    private RiccatiSolution attempt(boolean cautious, String why) {
        reachedCheck = false;
        Candidate candidate = idle().orElseGet(() -> switch (method) {
            case LOWRANK -> LowRankSolver.solve(problem, settings, cautious);
            case SDA -> doubled();
            default ->
                DacSolver.solve(
                        problem, settings, cautious, denseFollows, sentence -> chain.notice(sentence, settings));
        });
        Optional<Problem> levelled =
                cautious || levellings == MOST_LEVELLINGS ? Optional.empty() : problem.levelledFor(candidate.x());
        if (levelled.isPresent()) {
            problem = levelled.get();
            levellings++;
            throw new NotConvergedException("The diagonal of X showed units that cost the gain digits.", Double.NaN);
        }
        reachedCheck = true;
        return new Finishing(problem, new SymmetricTrees(), settings)
                .of(candidate, method.label(), why)
                .solution();
    }

    /** A stable plant with no state weight is best left alone. No iteration would reach that zero exactly. */
    private Optional<Candidate> idle() {
        Plant plant = problem.plant();
        return plant.q().normBound() == 0
                        && Contraction.of(plant.openLoop(problem.scales())).stable()
                ? Optional.of(new Candidate(
                        SymmetricNested.of(SymmetricLowRank.zero(plant.order())),
                        0,
                        "X = 0, as the plant is stable and Q = 0",
                        List.of()))
                : Optional.empty();
    }

    private Candidate doubled() {
        Plant plant = problem.plant();
        Limit limit = HodlrDoubling.solve(
                plant.a(),
                plant.e(),
                plant.inputs().toCoefficient(),
                plant.q(),
                norm -> problem.scales().aim(settings.tolerance(), norm),
                settings);
        return new Candidate(
                new SymmetricTrees().toNested(Matrices.toMatrix(limit.x())),
                limit.x().normEstimate(),
                limit.history().size() + " doubling steps",
                limit.history());
    }
}

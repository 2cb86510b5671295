package org.quadrix.impl.riccati;

import java.util.List;
import java.util.Optional;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.hodlr.Limit;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.dac.DivideAndConquer;
import org.quadrix.impl.riccati.plant.Candidate;
import org.quadrix.impl.riccati.plant.Effort;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.riccati.sda.HodlrDoubling;
import org.quadrix.impl.spectrum.Contraction;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.SymmetricTrees;
import org.quadrix.impl.work.Settings;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.solve.NotConvergedException;

/** Runs one structured method to a checked solution, again in other units or with more care where the first try calls for it. */
record StructuredRoute(RiccatiMethod method, Effort effort, Settings settings, String why) {
    /** Each round resolves another fourteen orders of magnitude in the diagonal of X. */
    private static final int MOST_LEVELLINGS = 2;

    RiccatiSolution solve(Problem given) {
        Problem problem = given;
        Candidate candidate = run(problem, effort);
        for (int round = 0; round < MOST_LEVELLINGS; round++) {
            Problem level = problem.levelledFor(candidate.x()).orElse(null);
            if (level == null) {
                break;
            }
            problem = level;
            candidate = run(problem, effort);
        }
        try {
            return checked(problem, candidate);
        } catch (NotConvergedException failure) {
            boolean careHelps = method == RiccatiMethod.LOWRANK
                    || (method == RiccatiMethod.DAC && DivideAndConquer.sparesPorts(problem.plant()));
            if (!careHelps) {
                throw failure;
            }
            return checked(problem, run(problem, Effort.CAREFUL));
        }
    }

    private RiccatiSolution checked(Problem problem, Candidate candidate) {
        return Checked.of(problem, candidate, settings).toSolution(new SymmetricTrees(), method.label(), why);
    }

    private Candidate run(Problem problem, Effort care) {
        return idle(problem).orElseGet(() -> switch (method) {
            case LOWRANK -> LowRankSolver.solve(problem, settings, care);
            case SDA -> doubled(problem);
            default -> DivideAndConquer.solve(problem, settings, care);
        });
    }

    /** A stable plant with no state weight is best left alone. No iteration would reach that zero exactly. */
    private static Optional<Candidate> idle(Problem problem) {
        Plant plant = problem.plant();
        return plant.q().normBound() == 0
                        && Contraction.of(plant.openLoop(problem.scales())).stable()
                ? Optional.of(new Candidate(
                        SymmetricNested.of(SymmetricLowRank.zero(plant.order())),
                        "X = 0, as the plant is stable and Q = 0",
                        List.of()))
                : Optional.empty();
    }

    private Candidate doubled(Problem problem) {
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
                limit.history().size() + " doubling steps",
                limit.history());
    }
}

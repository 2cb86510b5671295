package org.quadrix.impl.riccati;

import java.util.Optional;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.check.FinalCheck;
import org.quadrix.impl.riccati.check.Measures;
import org.quadrix.impl.riccati.correction.Accuracy;
import org.quadrix.impl.riccati.correction.Polish;
import org.quadrix.impl.riccati.plant.Candidate;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.SymmetricTrees;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.Report;

/** What a structured method has found, once it has passed the final check. */
record Checked(Problem problem, Candidate candidate, FinalCheck check) {
    /** A residual this far above the aim of the corrections is worth a polish. */
    private static final double POLISHED_FROM = 200;

    /**
     * Checks a candidate, and polishes it if it fails or only just passes.
     *
     * @throws NotConvergedException if it fails even so, or if rounding decides leading digits of its gain
     */
    static Checked of(Problem problem, Candidate candidate, Settings settings) {
        Checked first;
        try {
            first = asItIs(problem, candidate, settings);
        } catch (NotConvergedException failure) {
            first = asItIs(
                    problem,
                    polished(problem, candidate, candidate.x().normEstimate(), settings)
                            .orElseThrow(() -> failure),
                    settings);
        }
        Checked best = first.improved(settings);
        best.check.requireReliableGain(problem.plant(), best.candidate.x(), settings.tolerance());
        return best;
    }

    private Checked improved(Settings settings) {
        Measures now = check.measures();
        if (now.residual() <= POLISHED_FROM * problem.scales().aim(settings.tolerance(), now.solution())) {
            return this;
        }
        try {
            return polished(problem, candidate, now.solution(), settings)
                    .map(better -> asItIs(problem, better, settings))
                    .filter(next -> next.check.measures().residual() < now.residual())
                    .orElse(this);
        } catch (NotConvergedException worse) {
            return this;
        }
    }

    private static Optional<Candidate> polished(Problem problem, Candidate candidate, double norm, Settings settings) {
        return Polish.of(problem.plant(), candidate.x(), new Accuracy(problem.scales(), settings.tolerance(), norm))
                .map(candidate::polished);
    }

    private static Checked asItIs(Problem problem, Candidate candidate, Settings settings) {
        settings.progress().progress("final check", 0);
        FinalCheck check = FinalCheck.of(problem, candidate.x(), settings.tolerance());
        settings.progress().progress("final check", 1);
        return new Checked(problem, candidate, check);
    }

    /** The solution in the user's order and units. */
    RiccatiSolution toSolution(SymmetricTrees trees, String solver, String why) {
        SymmetricNested unscaled = problem.units().restore(candidate.x());
        Measures measures = problem.units().areGiven()
                ? check.measures()
                : Measures.of(problem.unscaled(), unscaled, problem.unscaled().closedLoop(unscaled, problem.scales()));
        Matrix x = Matrices.inOriginalOrder(trees.toMatrix(unscaled), problem.ordering());
        Report report = Report.builder(solver, measures.relativeResidual(), check.stability())
                .reason(why + "; " + candidate.detail() + (problem.units().areGiven() ? "" : ", in balanced units"))
                .residualNorm(measures.residual())
                .solutionNorm(measures.solution())
                .constantNorm(measures.weight())
                .rank(candidate.x().rank())
                .history(candidate.history())
                .build();
        return RiccatiSolution.of(problem.equation(), x, problem.gain(measures.loop(), x), report);
    }
}

package org.quadrix.impl.riccati;

import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.check.FinalCheck;
import org.quadrix.impl.riccati.check.Measures;
import org.quadrix.impl.riccati.plant.Candidate;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.solve.Report;

/** Turns what a structured method has found into a checked solution in the user's terms. */
final class Results {
    private Results() {}

    static FinalCheck check(Problem problem, Candidate candidate, Settings settings) {
        settings.progress().progress("final check", 0);
        FinalCheck check = FinalCheck.of(problem, candidate.x(), settings.tolerance());
        settings.progress().progress("final check", 1);
        return check;
    }

    static RiccatiSolution of(
            Problem problem, Candidate candidate, FinalCheck check, Trees trees, String solver, String why) {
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

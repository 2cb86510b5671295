package org.quadrix.impl.riccati;

import org.quadrix.check.Verdict;
import org.quadrix.impl.check.riccati.RiccatiCheck;
import org.quadrix.impl.riccati.correction.Accuracy;
import org.quadrix.impl.riccati.correction.FreeInputs;
import org.quadrix.impl.riccati.correction.Polish;
import org.quadrix.impl.riccati.plant.Candidate;
import org.quadrix.impl.riccati.plant.HiddenModeSearch;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.SymmetricTrees;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.Report;

/** The way from a structured method's candidate to the user: the last corrections, the user's order and units, and the check. */
record Finishing(Problem problem, SymmetricTrees trees, Settings settings) {
    /** A solution that has passed its check, and the largest norm of the residual that would have passed. */
    record Checked(Answer answer, double acceptable) {}

    /**
     * The solution as it is returned.
     *
     * @throws NotConvergedException if it fails its check
     * @throws NoSolutionException if the plant has no stabilizing solution
     */
    Checked of(Candidate found, String solver, String why) {
        Candidate candidate = finished(found);
        Matrix x = Matrices.inOriginalOrder(trees.toMatrix(problem.units().restore(candidate.x())), problem.ordering());
        settings.progress().progress("final check", 0);
        RiccatiCheck.Findings findings =
                RiccatiCheck.byProbes(problem.equation().form(), x, null, settings.tolerance());
        settings.progress().progress("final check", 1);
        Verdict verdict = findings.verdict();
        HiddenModeSearch search = new HiddenModeSearch(problem);
        search.refuseIfMarginal(findings.lightModes());
        if (!verdict.passed()) {
            search.refuseIfHidden(
                    problem.plant().closedLoop(candidate.x(), problem.scales()).dynamics());
        }
        Report report = verdict.requirePassed().report().toBuilder()
                .rank(candidate.x().rank())
                .build();
        String reason = why + "; " + candidate.detail() + (problem.units().areGiven() ? "" : ", in balanced units");
        return new Checked(
                Answer.of(verdict.gain().orElseThrow(), x, report).by(solver, reason, candidate.history()),
                findings.acceptable());
    }

    private Candidate finished(Candidate found) {
        Accuracy accuracy = new Accuracy(problem.scales(), settings.tolerance(), found.norm());
        Candidate polished = Polish.of(problem.plant(), found.x(), accuracy)
                .map(x -> found.after("polished", x))
                .orElse(found);
        return problem.regularization()
                .map(folding -> FreeInputs.correction(problem, folding, polished.x(), accuracy)
                        .solvePersistently(() -> {})
                        .orElseThrow(() -> new NotConvergedException(
                                "The correction for the singular R did not converge.", Double.NaN)))
                .map(last -> polished.after(
                        "corrected for the singular R", polished.x().plus(last.term())))
                .orElse(polished);
    }
}

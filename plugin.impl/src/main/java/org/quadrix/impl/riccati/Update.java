package org.quadrix.impl.riccati;

import java.util.Optional;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.hodlr.Sketch;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.correction.Accumulator;
import org.quadrix.impl.riccati.correction.Accuracy;
import org.quadrix.impl.riccati.correction.AddedInputs;
import org.quadrix.impl.riccati.correction.Change;
import org.quadrix.impl.riccati.correction.Correction;
import org.quadrix.impl.riccati.correction.CorrectionEquation;
import org.quadrix.impl.riccati.plant.Candidate;
import org.quadrix.impl.riccati.plant.HiddenModeSearch;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.riccati.plant.Scales;
import org.quadrix.impl.structure.SymmetricTrees;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.Report;

/**
 * Solves a changed equation by one low-rank correction of the earlier solution, as in Section 2 of Kressner, Kürschner and
 * Massei. It gives up where the result would have a clearly higher rank or residual than a fresh one, so that neither
 * creeps up along a chain of updates.
 */
record Update(Problem problem, Accuracy accuracy) {
    /** The correction of a larger change has more columns than all the levels of a fresh solve together. */
    private static final int HIGHEST_CHANGE_RANK = 64;

    /** The root's rank may be this multiple of that of its subtrees, and some more. All levels together hold far more. */
    private static final int ROOT_SHARE = 3;

    private static final int SPARE_RANK = 128;

    /** The share of the acceptable residual that an update may use. As a rule a fresh solve uses a tenth of this. */
    private static final double DRIFT = 0.01;

    /** Two estimates of one residual differ by less than this factor. */
    private static final double SCATTER = 2;

    /**
     * The checked solution of the changed equation.
     *
     * @throws NotConvergedException if it should be solved afresh
     */
    static Answer of(RiccatiForm earlier, Matrix x, Report report, RiccatiForm changed, Settings settings) {
        settings.progress().progress("low-rank update", 0);
        // These know the subtrees of X as the earlier solution holds them, so that the later one can share them.
        SymmetricTrees trees = new SymmetricTrees();
        Problem ordered = trees.storedOrder(x)
                .map(order -> Problem.of(changed, order))
                .orElseGet(() -> Problem.of(changed).forCuts());
        SymmetricNested unscaled = trees.toNested(x, ordered.ordering());
        SymmetricNested scaled = ordered.units().apply(unscaled);
        Optional<Problem> rescaled = ordered.rescaledFor(scaled);
        Problem problem = rescaled.orElse(ordered);
        SymmetricNested start = rescaled.isPresent() ? problem.units().apply(unscaled) : scaled;
        Problem before = problem.alike(earlier);
        if (before.regularization().isPresent()) {
            throw afresh("The earlier R is singular, so its equation has no folded form to compare with.");
        }
        double norm = Double.isNaN(report.solutionNorm()) || !problem.units().areGiven()
                ? start.normEstimate()
                : report.solutionNorm();
        Update update = new Update(problem, new Accuracy(problem.scales(), settings.tolerance(), norm));
        Candidate candidate = update.apply(update.changeFrom(before), before.plant(), start);
        Finishing.Checked checked = new Finishing(problem, trees, settings)
                .of(candidate, "update", "started from a solution by " + report.solver());
        if (hasDrifted(report.residualNorm(), checked.answer().report().residualNorm(), DRIFT * checked.acceptable())) {
            throw afresh("Its residual has drifted above that of a fresh solve.");
        }
        return checked.answer();
    }

    /** No chain of updates crosses the usual limit. So an earlier residual above it is that of a fresh solve of this plant. */
    private static boolean hasDrifted(double earlier, double residual, double usual) {
        return residual > (earlier > usual ? SCATTER * earlier : usual);
    }

    /** Compares the folded plants, so that every kind of change, and its effect through S, is found the same way. */
    private Change changeFrom(Problem earlier) {
        Plant before = earlier.plant();
        Plant after = problem.plant();
        Scales old = earlier.scales();
        Scales now = problem.scales();
        double mass = before.e().normBound() + after.e().normBound();
        // In delta form, the entries of A carry the rounding of those of E.
        double dynamics = old.a() + now.a() + after.region().step() * mass;
        return new Change(
                difference(before.a(), after.a(), dynamics),
                difference(before.e(), after.e(), mass),
                symmetricDifference(before.inputs().operator(), after.inputs().operator(), old.f() + now.f()),
                symmetricDifference(before.q(), after.q(), old.q() + now.q()));
    }

    private static LowRank difference(Operator before, Operator after, double size) {
        return small(Sketch.of(after.less(before), Rounding.TEN * size, HIGHEST_CHANGE_RANK));
    }

    private static SymmetricLowRank symmetricDifference(Operator before, Operator after, double size) {
        return small(Sketch.symmetric(after.less(before), Rounding.TEN * size, HIGHEST_CHANGE_RANK));
    }

    private static <T> T small(Optional<T> difference) {
        return difference.orElseThrow(() -> afresh("The change has a rank above " + HIGHEST_CHANGE_RANK + "."));
    }

    private Candidate apply(Change change, Plant before, SymmetricNested x0) {
        if (!AddedInputs.matter(before, x0, change.f(), accuracy)) {
            return corrected(x0, CorrectionEquation.of(problem.plant(), x0, change, accuracy));
        }
        AddedInputs added = AddedInputs.of(before, x0, change.f(), accuracy);
        SymmetricNested widened =
                corrected(x0.plus(added.shift()), added.equation()).x();
        Change rest = new Change(change.a(), change.e(), change.f().part(-1), change.q());
        return corrected(widened, CorrectionEquation.of(problem.plant(), widened, rest, accuracy));
    }

    private Candidate corrected(SymmetricNested x0, CorrectionEquation equation) {
        Correction correction = equation.solvePersistently(() -> new HiddenModeSearch(problem).refuseIfHidden())
                .orElseThrow(() -> afresh("Neither RADI nor RKSM converged."));
        SymmetricNested x = x0.leafBlock() == null && correction.term().rank() > 0
                ? x0.withTerm(new Accumulator(x0.rows())
                        .add(x0.term())
                        .add(correction.term())
                        .compress(equation.truncation(correction.norm())))
                : x0.plus(correction.term());
        int below = x.blocks().stream().mapToInt(SymmetricNested::rank).max().orElse(x.rows());
        if (x.term().rank() > ROOT_SHARE * below + SPARE_RANK) {
            throw afresh("The updates have piled up to the rank " + x.term().rank() + ".");
        }
        return new Candidate(
                x, accuracy.solutionNorm(), "a low-rank update by " + correction.method(), correction.history());
    }

    private static NotConvergedException afresh(String cause) {
        return new NotConvergedException(cause, Double.NaN);
    }
}

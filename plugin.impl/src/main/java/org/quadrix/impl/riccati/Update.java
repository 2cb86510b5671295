package org.quadrix.impl.riccati;

import java.util.Optional;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.check.Diagnosis;
import org.quadrix.impl.riccati.correction.Accumulator;
import org.quadrix.impl.riccati.correction.Accuracy;
import org.quadrix.impl.riccati.correction.Change;
import org.quadrix.impl.riccati.correction.Correction;
import org.quadrix.impl.riccati.correction.CorrectionEquation;
import org.quadrix.impl.riccati.correction.Polish;
import org.quadrix.impl.riccati.plant.Candidate;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.riccati.plant.Scales;
import org.quadrix.impl.work.Settings;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.Report;

/**
 * Solves a changed equation by one low-rank correction of the earlier solution. It gives up where the result would have a
 * clearly higher rank or residual than a fresh one, so that neither creeps up along a chain of updates.
 */
final class Update {
    private static final int HIGHEST_CHANGE_RANK = 64;

    /** The root's rank may be this multiple of that of its subtrees, and some more. All levels together hold far more. */
    private static final int ROOT_SHARE = 3;

    private static final int SPARE_RANK = 128;

    /** How far above the aim of a fresh solve the residual may drift. */
    private static final double DRIFT = 10;

    /** A correction whose residual has been this much larger than ‖Q‖ has cancelled as many digits. */
    private static final double ROUGH_FROM = 1e4;

    private Update() {}

    /** The checked solution of the changed equation, or nothing if it should be solved afresh. */
    static Optional<RiccatiSolution> of(RiccatiSolution earlier, RiccatiEquation changed, Settings settings) {
        settings.progress().progress("low-rank update", 0);
        Prior prior = Prior.of(changed, earlier.x());
        Problem problem = prior.problem();
        Problem before = problem.alike(earlier.equation());
        double norm = earlier.report().solutionNorm();
        Accuracy accuracy = new Accuracy(
                problem.scales(),
                settings.tolerance(),
                Double.isNaN(norm) || !problem.units().areGiven() ? prior.x().normEstimate() : norm);
        return difference(before, problem)
                .flatMap(change -> apply(change, before.plant(), problem, prior.x(), accuracy))
                .map(candidate -> polishedIfRough(candidate, problem, accuracy))
                .flatMap(candidate -> checked(prior, candidate, earlier.report(), settings));
    }

    private static Optional<Candidate> apply(
            Change change, Plant before, Problem problem, SymmetricNested x0, Accuracy accuracy) {
        if (!AddedInputs.matter(before, x0, change.f(), accuracy)) {
            return corrected(x0, CorrectionEquation.of(problem.plant(), x0, change, accuracy), problem);
        }
        AddedInputs added = AddedInputs.of(before, x0, change.f(), accuracy);
        Change rest = new Change(change.a(), change.e(), AddedInputs.rest(change.f()), change.q());
        return corrected(x0.plus(added.shift()), added.equation(), problem)
                .flatMap(first -> corrected(
                        first.x(), CorrectionEquation.of(problem.plant(), first.x(), rest, accuracy), problem));
    }

    private static Optional<Candidate> corrected(SymmetricNested x0, CorrectionEquation equation, Problem problem) {
        return equation.solve(() -> new Diagnosis(problem).refuseIfHidden())
                .flatMap(correction -> sum(x0, correction, equation.truncation(correction.norm())));
    }

    /** Compares the folded plants, so that every kind of change, and its effect through S, is found the same way. */
    private static Optional<Change> difference(Problem earlier, Problem later) {
        Plant before = earlier.plant();
        Plant after = later.plant();
        Scales old = earlier.scales();
        Scales now = later.scales();
        Optional<LowRank> a = LowRankSketch.general(after.a().less(before.a()), old.a() + now.a(), HIGHEST_CHANGE_RANK);
        Optional<LowRank> e = LowRankSketch.general(after.e().less(before.e()), old.e() + now.e(), HIGHEST_CHANGE_RANK);
        Optional<SymmetricLowRank> f = LowRankSketch.symmetric(
                after.inputs().operator().less(before.inputs().operator()), old.f() + now.f(), HIGHEST_CHANGE_RANK);
        Optional<SymmetricLowRank> q =
                LowRankSketch.symmetric(after.q().less(before.q()), old.q() + now.q(), HIGHEST_CHANGE_RANK);
        return a.isPresent() && e.isPresent() && f.isPresent() && q.isPresent()
                ? Optional.of(new Change(a.get(), e.get(), f.get(), q.get()))
                : Optional.empty();
    }

    private static Optional<Candidate> sum(SymmetricNested x0, Correction correction, double threshold) {
        SymmetricNested x = x0.leafBlock() == null && correction.term().rank() > 0
                ? x0.withTerm(new Accumulator(x0.rows())
                        .add(x0.term())
                        .add(correction.term())
                        .compress(threshold))
                : x0.plus(correction.term());
        int below = x.blocks().stream().mapToInt(SymmetricNested::rank).max().orElse(x.rows());
        return x.term().rank() > ROOT_SHARE * below + SPARE_RANK
                ? Optional.empty()
                : Optional.of(new Candidate(x, "a low-rank update by " + correction.method(), correction.history()));
    }

    /** Polishing before the check saves a second one, where the correction is sure to have left large rounding errors. */
    private static Candidate polishedIfRough(Candidate candidate, Problem problem, Accuracy accuracy) {
        return candidate.history().stream().anyMatch(residual -> residual > ROUGH_FROM)
                ? Polish.of(problem.plant(), candidate.x(), accuracy)
                        .map(candidate::polished)
                        .orElse(candidate)
                : candidate;
    }

    private static Optional<RiccatiSolution> checked(
            Prior prior, Candidate candidate, Report earlier, Settings settings) {
        try {
            Checked checked = Checked.of(prior.problem(), candidate, settings);
            return checked.check().measures().residual()
                            <= DRIFT * checked.check().aim()
                    ? Optional.of(checked.toSolution(
                            prior.trees(), "update", "started from a solution by " + earlier.solver()))
                    : Optional.empty();
        } catch (NotConvergedException unusable) {
            return Optional.empty();
        }
    }
}

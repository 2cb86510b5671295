package org.quadrix.impl.quadratic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.markov.QueueBlocks;
import org.quadrix.impl.quadratic.check.RootEstimate;
import org.quadrix.impl.quadratic.dac.Change;
import org.quadrix.impl.quadratic.dac.Correction;
import org.quadrix.impl.quadratic.dac.Targets;
import org.quadrix.impl.quadratic.dense.Gap;
import org.quadrix.impl.quadratic.polynomial.Factors;
import org.quadrix.impl.quadratic.polynomial.Polynomial;
import org.quadrix.impl.quadratic.polynomial.StoredSolution;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.LowRankMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.SumMatrix;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.solve.NotConvergedException;

/** Solves a changed equation by one low-rank correction of the earlier solution, or afresh where that fails. */
final class Update {
    /** Up to this order, a fresh solve is at least as fast. */
    private static final int SMALL = 48;

    private final QuadraticSolution earlier;
    private final QuadraticEquation changed;
    private final Settings settings;
    private final StoredSolution stored;

    private Update(QuadraticSolution earlier, QuadraticEquation changed, Settings settings) {
        this.earlier = earlier;
        this.changed = changed;
        this.settings = settings;
        stored = StoredSolution.of(earlier);
    }

    static QuadraticSolution apply(
            QuadraticMethod method, QuadraticSolution earlier, QuadraticEquation changed, Settings settings) {
        if (changed.order() <= SMALL) {
            return MethodChain.solve(method, changed, settings);
        }
        String cause = "it did not converge";
        try {
            Optional<QuadraticSolution> corrected = new Update(earlier, changed, settings).correct();
            if (corrected.isPresent()) {
                return corrected.get();
            }
        } catch (NotConvergedException | FinalCheck.NotMinimal | SingularException failure) {
            cause = failure.getMessage();
        }
        QuadraticSolution fresh = MethodChain.solve(method, changed, settings);
        String reason = "the low-rank correction failed: " + cause + "; solved afresh, where "
                + fresh.report().reason();
        return QuadraticSolution.of(
                changed, fresh.x(), fresh.report().toBuilder().reason(reason).build());
    }

    private Optional<QuadraticSolution> correct() {
        settings.progress().progress("low-rank correction", 0);
        QuadraticEquation before = earlier.equation();
        Change change = new Change(
                added(before.a(), changed.a()), added(before.b(), changed.b()), added(before.c(), changed.c()));
        Polynomial old = stored.polynomial();
        Polynomial polynomial = new Polynomial(
                        old.a().plus(change.a()),
                        old.b().plus(change.b()),
                        old.c().plus(change.c()))
                .withLocalTermsAsEntries();
        Factors factors = stored.factors();
        boolean queue = QueueBlocks.recognize(before, old.a(), old.b(), old.c(), stored.ordering())
                .isPresent();
        Gap gap = queue ? Gap.UNIT_CIRCLE : RootEstimate.of(factors).gap();
        Targets targets = Targets.of(polynomial, queue, settings.tolerance());
        return Correction.solve(List.of(factors), change, gap, targets).map(correction -> {
            Problem problem = Problem.of(changed, stored.ordering(), polynomial);
            LowRank repair =
                    Candidate.repair(problem, Candidate.sum(factors.x(), correction.term()), settings.tolerance());
            Candidate candidate =
                    merge(correction.term().plus(repair), targets.negligible(gap.radius()) / 4, correction.history());
            return FinalCheck.accept(problem, candidate, "an earlier solution was corrected", settings);
        });
    }

    /** The terms that the change has appended to a coefficient, in the stored order. */
    private LowRank added(Matrix before, Matrix after) {
        List<Matrix> terms = termsOf(after);
        LowRank sum = LowRank.zero(before.rows(), before.rows());
        for (Matrix term : terms.subList(termsOf(before).size(), terms.size())) {
            sum = sum.plus(Matrices.toLowRank((LowRankMatrix) term));
        }
        return stored.ordering().apply(sum);
    }

    private static List<Matrix> termsOf(Matrix matrix) {
        return matrix instanceof SumMatrix sum ? sum.terms() : List.of(matrix);
    }

    /** Joins the correction to the terms of X that cover all of it, so that a chain of updates keeps just one. */
    private Candidate merge(LowRank correction, double threshold, List<Double> history) {
        if (stored.x() instanceof DenseMatrix) {
            Dense x = Matrices.toDense(stored.x()).gemm(1, correction.u(), false, correction.v(), true, 1);
            return new Candidate("update", x, Matrices.toMatrix(x), 0, history);
        }
        LowRank joined = correction;
        List<Matrix> others = new ArrayList<>();
        for (Matrix term : termsOf(stored.x())) {
            if (term instanceof LowRankMatrix lowRank) {
                joined = joined.plus(Matrices.toLowRank(lowRank));
            } else {
                others.add(term);
            }
        }
        joined = joined.truncated(threshold);
        Matrix x = others.stream().reduce(Matrices.toMatrix(joined), (sum, term) -> term.plus(sum), Matrix::plus);
        Operator operator = new StoredSolution(stored.ordering(), x, stored.polynomial())
                .factors()
                .x();
        return new Candidate("update", operator, x, Math.max(earlier.report().rank(), joined.rank()), history);
    }
}

package org.quadrix.impl.quadratic;

import java.util.ArrayList;
import java.util.List;
import org.quadrix.impl.check.quadratic.QuadraticCheck;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.markov.QueueBlocks;
import org.quadrix.impl.quadratic.dac.Change;
import org.quadrix.impl.quadratic.dac.Correction;
import org.quadrix.impl.quadratic.dac.Tolerances;
import org.quadrix.impl.spectrum.Annulus;
import org.quadrix.impl.spectrum.GapEstimate;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.NestedMatrices;
import org.quadrix.impl.structure.polynomial.Factors;
import org.quadrix.impl.structure.polynomial.Polynomial;
import org.quadrix.impl.structure.polynomial.StoredSolution;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.LowRankMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.SumMatrix;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.solve.NotConvergedException;

/** Solves a changed equation by one low-rank correction of the earlier solution. */
final class Update {
    static final String NAME = "update";

    private final QuadraticSolution earlier;
    private final QuadraticEquation changed;
    private final Settings settings;
    private final StoredSolution stored;

    Update(QuadraticSolution earlier, QuadraticEquation changed, Settings settings) {
        this.earlier = earlier;
        this.changed = changed;
        this.settings = settings;
        stored = StoredSolution.of(earlier);
    }

    /** The checked solution. */
    QuadraticSolution correct() {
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
        Annulus gap = queue ? Annulus.UNIT_CIRCLE : GapEstimate.of(factors).gap();
        Tolerances tolerances = Tolerances.of(polynomial, queue, settings.tolerance());
        Correction.Result correction = Correction.solve(List.of(factors), change, gap, tolerances)
                .orElseThrow(() -> new NotConvergedException("The low-rank correction did not converge.", Double.NaN));
        OrderedEquation ordered = OrderedEquation.of(changed, stored.ordering(), polynomial);
        LowRank repair = ordered.conservation(
                () -> new NestedMatrices().toNested(stored.x()).plus(correction.term()), settings.tolerance());
        Answer answer = merge(
                ordered, correction.term().plus(repair), tolerances.negligible(gap.radius()) / 4, correction.history());
        return answer.accepted(
                changed, QuadraticCheck.of(changed, answer.x(), settings), NAME, "an earlier solution was corrected");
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
    private Answer merge(OrderedEquation ordered, LowRank correction, double threshold, List<Double> history) {
        if (stored.x() instanceof DenseMatrix) {
            Dense x = Matrices.toDense(stored.x()).gemm(1, correction.u(), false, correction.v(), true, 1);
            return ordered.answer(Matrices.toMatrix(x), 0, history);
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
        return ordered.answer(x, Math.max(earlier.report().rank(), joined.rank()), history);
    }
}

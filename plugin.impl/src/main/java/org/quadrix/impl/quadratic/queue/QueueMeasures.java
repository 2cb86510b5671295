package org.quadrix.impl.quadratic.queue;

import java.util.Comparator;
import java.util.List;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Factorization;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.hodlr.Nested;
import org.quadrix.impl.quadratic.markov.ClosedClass;
import org.quadrix.impl.quadratic.polynomial.Factors;
import org.quadrix.impl.quadratic.polynomial.Polynomial;
import org.quadrix.impl.quadratic.polynomial.StoredSolution;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.Nesting;
import org.quadrix.impl.structure.Pencil;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.quadratic.QueueAnalysis;
import org.quadrix.quadratic.QueueAnalysis.Recurrence;
import org.quadrix.quadratic.QueueModel;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.NotConvergedException;

/**
 * Derives R, the drift and the stationary distribution from G. With U = Local + Up·G, R = −Up·U⁻¹ and
 * (I − R)⁻¹ = U·(U + Up)⁻¹, and π₀ is stationary for the generator Local0 + Up·G.
 */
public final class QueueMeasures {
    private static final double SAME = 1e-12;

    private static final double LEAST_SLACK = 1e-6;

    private final Polynomial blocks;
    private final Ordering ordering;
    private final Nested g;
    private final double slack;

    private QueueMeasures(StoredSolution stored, Settings settings) {
        blocks = stored.polynomial();
        ordering = stored.ordering();
        g = NestedForms.of(stored.x());
        slack = Math.max(LEAST_SLACK, Math.sqrt(settings.tolerance()));
    }

    /** Analyses a queue, given the solution of its equation. */
    public static QueueAnalysis analyze(QueueModel queue, QuadraticSolution solution, Settings settings) {
        requireSame(queue.equation(), solution.equation());
        settings.progress().progress("queue analysis", 0);
        StoredSolution stored = StoredSolution.of(solution);
        List<ClosedClass> classes = QueueBlocks.recognize(solution.equation(), stored.polynomial(), stored.ordering())
                .orElseThrow(QueueMeasures::neverFalls)
                .closedClasses();
        double drift = classes.stream()
                .map(ClosedClass::drift)
                .max(Comparator.naturalOrder())
                .orElseThrow(QueueMeasures::neverFalls);
        Recurrence recurrence = drift < 0
                ? Recurrence.POSITIVE_RECURRENT
                : drift > 0 ? Recurrence.TRANSIENT : Recurrence.NULL_RECURRENT;
        try {
            QueueMeasures measures = new QueueMeasures(stored, settings);
            QueueAnalysis analysis = QueueAnalysis.of(queue, solution, measures.r(queue), drift, recurrence);
            if (drift < 0 && queue.local0().isPresent()) {
                analysis = measures.withStationary(analysis, queue.local0().get(), classes);
            }
            settings.progress().progress("queue analysis", 1);
            return analysis;
        } catch (SingularException singular) {
            throw neverFalls();
        }
    }

    private static InvalidInputException neverFalls() {
        return new InvalidInputException(
                "The queue has phases from which the level can never change for good, so R does"
                        + " not exist. Look for a closed set of phases whose rows in Up and Down are zero.");
    }

    private static void requireSame(QuadraticEquation expected, QuadraticEquation actual) {
        Matrix probe = Matrices.toMatrix(Dense.random(expected.order(), 1, 1));
        if (expected.order() != actual.order()
                || differ(expected.a(), actual.a(), probe)
                || differ(expected.b(), actual.b(), probe)
                || differ(expected.c(), actual.c(), probe)) {
            throw new InvalidInputException("The solution belongs to another equation. Solve the queue's equation().");
        }
    }

    private static boolean differ(Matrix expected, Matrix actual, Matrix probe) {
        Dense image = Matrices.toDense(expected.times(probe));
        return image.minus(Matrices.toDense(actual.times(probe))).maxAbs() > SAME * image.maxAbs();
    }

    private Nested upTimesGPlus(Coefficient term) {
        return new Nesting().combine(term, blocks.a(), g);
    }

    private Matrix r(QueueModel queue) {
        Matrix inverse = Matrices.toMatrix(NestedForms.inverse(upTimesGPlus(blocks.b())));
        return queue.up().scaledBy(-1).times(Matrices.inOriginalOrder(inverse, ordering));
    }

    private QueueAnalysis withStationary(QueueAnalysis analysis, Matrix local0, List<ClosedClass> classes) {
        int order = blocks.order();
        Coefficient boundary = Matrices.toCoefficient(local0).reordered(ordering);
        if (analysis.queue().time() == QueueModel.Time.DISCRETE) {
            boundary = boundary.plus(Sparse.identity(order).scaled(-1));
        }
        Dense levelZero = levelZero(boundary, classes);
        Factorization levels =
                Pencil.of(upTimesGPlus(blocks.b().plus(blocks.a()))).factor(0);
        Dense ones = Dense.zeros(order, 1).fill(1);
        Dense phases = levels.solveTransposed(new Factors(blocks, g).leftTransposeTimes(0, levelZero));
        double total = phases.transposeTimes(ones).get(0, 0);
        levelZero.scale(1 / total);
        phases.scale(1 / total);
        double meanLevel =
                -phases.transposeTimes(blocks.a().times(levels.solve(ones))).get(0, 0);
        requireBalanced(levelZero, phases, meanLevel, analysis.drift());
        return analysis.withStationary(ordering.restoreRows(levelZero).toArray(), meanLevel);
    }

    /** The chain must settle in the same distribution from all phases together and from each of two closed classes. */
    private Dense levelZero(Coefficient boundary, List<ClosedClass> classes) {
        int order = blocks.order();
        Dense starts = Dense.beside(
                classes.get(0).stationary(order),
                classes.get(classes.size() - 1).stationary(order),
                Dense.zeros(order, 1).fill(1));
        double rates = boundary.normBound() + blocks.b().normBound();
        Dense settled = NullVector.of(Pencil.of(upTimesGPlus(boundary)), rates, starts);
        Dense first = settled.columnRange(0, 1);
        if (Dense.beside(first, first, first).minus(settled).norm1() > Math.sqrt(slack)) {
            throw new InvalidInputException("The queue has no unique stationary distribution: its phases fall into sets"
                    + " that never, or next to never, reach each other. Analyse each set as a queue of its own.");
        }
        return first.copy();
    }

    /** In the long run the level rises as often as it falls, and no probability is negative. */
    private void requireBalanced(Dense levelZero, Dense phases, double meanLevel, double drift) {
        Dense ones = Dense.zeros(phases.rows(), 1).fill(1);
        double rise = phases.transposeTimes(blocks.a().times(ones)).get(0, 0);
        double fall =
                phases.minus(levelZero).transposeTimes(blocks.c().times(ones)).get(0, 0);
        double atZero = levelZero.transposeTimes(blocks.c().times(ones)).get(0, 0);
        double error =
                Math.max(Math.abs(rise - fall) / Math.max(Math.abs(atZero), Double.MIN_NORMAL), phases.norm1() - 1);
        if (!(error <= 100 * slack && meanLevel >= -slack)) {
            throw new NotConvergedException(
                    "The stationary distribution is too sensitive to be computed: the flows between its levels balance"
                            + " only to " + (float) error + ". The drift is " + (float) drift + "; either it is next"
                            + " to zero, or the level climbs in phases that the queue takes very long to leave.",
                    error);
        }
    }
}

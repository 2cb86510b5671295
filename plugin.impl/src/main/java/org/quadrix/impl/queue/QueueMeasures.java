package org.quadrix.impl.queue;

import java.util.List;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.hodlr.Nested;
import org.quadrix.impl.markov.ClosedClass;
import org.quadrix.impl.markov.QueueBlocks;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.Nesting;
import org.quadrix.impl.structure.polynomial.Polynomial;
import org.quadrix.impl.structure.polynomial.StoredSolution;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.quadratic.QueueAnalysis;
import org.quadrix.quadratic.QueueAnalysis.Recurrence;
import org.quadrix.quadratic.QueueModel;
import org.quadrix.solve.InvalidInputException;

/** Derives R = −Up·U⁻¹, with U = Local + Up·G, the drift and the stationary distribution from G. */
public final class QueueMeasures {
    private static final double SAME = 1e-12;

    private QueueMeasures() {}

    /** Analyses a queue, given the solution of its equation. */
    public static QueueAnalysis analyze(QueueModel queue, QuadraticSolution solution, Settings settings) {
        requireSame(queue.equation(), solution.equation());
        settings.progress().progress("queue analysis", 0);
        try {
            QueueAnalysis analysis = measure(queue, solution, settings.tolerance());
            settings.progress().progress("queue analysis", 1);
            return analysis;
        } catch (SingularException singular) {
            throw neverFalls();
        }
    }

    private static QueueAnalysis measure(QueueModel queue, QuadraticSolution solution, double tolerance) {
        StoredSolution stored = StoredSolution.of(solution);
        Polynomial blocks = stored.polynomial();
        Ordering ordering = stored.ordering();
        List<ClosedClass> classes = QueueBlocks.recognize(
                        solution.equation(), blocks.a(), blocks.b(), blocks.c(), ordering)
                .orElseThrow(QueueMeasures::neverFalls)
                .closedClasses();
        double drift = classes.stream().mapToDouble(ClosedClass::drift).max().orElseThrow(QueueMeasures::neverFalls);
        Nested g = NestedForms.of(stored.x());
        Nested inverseOfU = NestedForms.inverse(new Nesting().combine(blocks.b(), blocks.a(), g));
        Matrix r = queue.up().scaledBy(-1).times(Matrices.inOriginalOrder(Matrices.toMatrix(inverseOfU), ordering));
        QueueAnalysis analysis = QueueAnalysis.of(queue, solution, r, drift, recurrence(drift));
        if (drift >= 0 || queue.local0().isEmpty()) {
            return analysis;
        }
        Levels levels = new Levels(blocks, g, inverseOfU, tolerance);
        Levels.Distribution stationary = levels.stationary(boundary(queue).reordered(ordering), classes);
        levels.check(stationary, solution.report().residual(), drift);
        return analysis.withStationary(
                ordering.restoreRows(stationary.levelZero()).toArray(), stationary.meanLevel());
    }

    private static Recurrence recurrence(double drift) {
        if (drift == 0) {
            return Recurrence.NULL_RECURRENT;
        }
        return drift < 0 ? Recurrence.POSITIVE_RECURRENT : Recurrence.TRANSIENT;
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

    /** Local0 as a generator's block. */
    private static Coefficient boundary(QueueModel queue) {
        Coefficient given = Matrices.toCoefficient(queue.local0().orElseThrow());
        return queue.time() == QueueModel.Time.DISCRETE
                ? given.plus(Sparse.identity(queue.phases()).scaled(-1))
                : given;
    }
}

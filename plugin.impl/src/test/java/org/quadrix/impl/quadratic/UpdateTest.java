package org.quadrix.impl.quadratic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.quadratic.QuadraticMethod.AUTO;
import static org.quadrix.impl.quadratic.QuadraticMethod.DAC;
import static org.quadrix.impl.quadratic.QuadraticMethod.DENSE;
import static org.quadrix.impl.quadratic.Solving.assertSameMatrix;
import static org.quadrix.impl.quadratic.Solving.solve;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.queue.QueueMeasures;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.Samples;
import org.quadrix.impl.work.Kernels;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QuadraticChange;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.quadratic.QueueAnalysis;
import org.quadrix.quadratic.QueueModel;
import org.quadrix.solve.NoSolutionException;

class UpdateTest {
    private static QuadraticSolution update(QuadraticSolution solution, QuadraticChange change) {
        return Kernels.fast(() -> Quadratic.update(AUTO, solution, change, Settings.DEFAULT));
    }

    private static QuadraticSolution corrected(QuadraticSolution solution, QuadraticChange change) {
        QuadraticSolution updated = update(solution, change);
        assertEquals("update", updated.report().solver(), updated.report().reason());
        return updated;
    }

    private static Matrix random(int order, int rank, long seed) {
        return Matrices.toMatrix(Dense.random(order, rank, seed).scale(0.5 / Math.sqrt(order)));
    }

    private static Matrix unit(int order, int index) {
        return Matrix.sparse(order, 1, new int[] {index}, new int[] {0}, new double[] {1});
    }

    @ParameterizedTest
    @EnumSource(names = {"DENSE", "DAC", "CR"})
    void agreesWithAFreshSolveFromAnySolver(QuadraticMethod method) {
        int order = 300;
        QuadraticEquation equation = Models.reordered(Models.spring(order, 6), Samples.shuffle(order, 1));
        QuadraticChange change = QuadraticChange.none()
                .addToA(random(order, 1, 1), random(order, 1, 2))
                .addToB(random(order, 2, 3), random(order, 2, 4))
                .addToC(random(order, 1, 5), random(order, 1, 6));
        Matrix fresh = solve(DENSE, change.applyTo(equation)).x();
        assertSameMatrix(fresh, corrected(solve(method, equation), change).x(), 1e-10);
    }

    /** Arrivals are added in the phase where the queue spends most of its time, the last case making it transient. */
    @ParameterizedTest
    @CsvSource({"1.5, 2, 0.4", "3, 1.5, 0.2", "1.5, 2, 9"})
    void followsAChangedRateOfAQueue(double firstService, double secondService, double rate) {
        int order = 400;
        QuadraticEquation equation =
                Models.tandem(order, 1, firstService, secondService).equation();
        Matrix phase = unit(order, 0);
        QuadraticChange change =
                QuadraticChange.none().addToA(phase.scaledBy(rate), phase).addToB(phase.scaledBy(-rate), phase);
        Matrix fresh = solve(DENSE, change.applyTo(equation)).x();
        assertSameMatrix(fresh, corrected(solve(DAC, equation), change).x(), 1e-8);
    }

    /** The first queue stays as it is, and the second is served faster in every phase that it ever sees. */
    @Test
    void keepsALongQueueBandedAndItsMeasuresAtHand() {
        int order = 1100;
        QueueModel before = Models.tandem(order, 1, 40, 2);
        Matrix first = Matrices.toMatrix(Dense.zeros(order, 8).addToDiagonal(1));
        QuadraticChange change = QuadraticChange.none().addToC(first, first).addToB(first.scaledBy(-1), first);
        QuadraticSolution updated = corrected(solve(DAC, before.equation()), change);
        assertFalse(
                updated.report().check().contains("sampled"), updated.report().check());
        QuadraticEquation blocks = updated.equation();
        QueueModel after = QueueModel.of(blocks.a(), blocks.b(), blocks.c())
                .boundary(before.local0().orElseThrow());
        QueueAnalysis analysis = Kernels.fast(() -> QueueMeasures.analyze(after, updated, Settings.DEFAULT));
        assertEquals(0.5, analysis.stationary().meanLevel(), 1e-9);
    }

    @Test
    void chainsWithoutCreepingRankOrError() {
        int order = 250;
        QuadraticSolution solution = solve(DAC, Models.spring(order, 10));
        Matrix damper = unit(order, 100);
        for (int step = 0; step < 25; step++) {
            solution = corrected(solution, QuadraticChange.none().addToB(damper.scaledBy(0.3), damper));
        }
        assertSameMatrix(solve(DENSE, solution.equation()).x(), solution.x(), 1e-10);
        assertTrue(solution.report().rank() <= 16, solution.report().toString());
    }

    @Test
    void keepsTheSolutionWhenNothingChanges() {
        QuadraticSolution solution = solve(DAC, Models.spring(250, 10));
        assertSameMatrix(
                solution.x(), corrected(solution, QuadraticChange.none()).x(), 1e-15);
    }

    @Test
    void refusesAChangeThatLeavesNoMinimalSolution() {
        int order = 101;
        QuadraticSolution solution = solve(DENSE, Models.spring(order, 10));
        Matrix mass = unit(order, 50);
        QuadraticChange change =
                QuadraticChange.none().addToA(mass.scaledBy(100), mass).addToC(mass.scaledBy(300), mass);
        assertThrows(NoSolutionException.class, () -> update(solution, change));
    }
}

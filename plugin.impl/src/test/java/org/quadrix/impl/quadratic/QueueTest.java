package org.quadrix.impl.quadratic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.quadratic.QuadraticMethod.DAC;
import static org.quadrix.impl.quadratic.QuadraticMethod.DENSE;
import static org.quadrix.impl.quadratic.Solving.analyze;
import static org.quadrix.impl.quadratic.Solving.assertSameMatrix;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.queue.QueueMeasures;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.sparse.SparseBuilder;
import org.quadrix.impl.structure.Samples;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QueueAnalysis;
import org.quadrix.quadratic.QueueAnalysis.Recurrence;
import org.quadrix.quadratic.QueueModel;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.NoSolutionException;

class QueueTest {
    private static void assertRowSums(double expected, Matrix matrix, double tolerance) {
        double[] ones = new double[matrix.rows()];
        Arrays.fill(ones, 1);
        for (double sum : matrix.times(ones)) {
            assertEquals(expected, sum, tolerance);
        }
    }

    @ParameterizedTest
    @CsvSource({"20000, 1.5, 2", "1001, 3, 1.5", "700, 2, 2", "900, 1.05, 1.1", "600, 40, 1.01"})
    void tandemHasItsProductForm(int phases, double firstService, double secondService) {
        QueueAnalysis analysis = analyze(DAC, Models.tandem(phases, 1, firstService, secondService));
        assertEquals(1 - secondService, analysis.drift(), 1e-12);
        assertEquals(1 / (secondService - 1), analysis.stationary().meanLevel(), 1e-7);
        double[] level = analysis.stationary().level(2);
        for (int phase = 0; phase < 50; phase++) {
            double first = (1 - 1 / firstService) * Math.pow(firstService, -phase);
            assertEquals(first * (1 - 1 / secondService) / (secondService * secondService), level[phase], 1e-10);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "DENSE, 1, 0.5",
        "DENSE, 30, 0.999999",
        "DENSE, 30, 1",
        "DENSE, 30, 1.000001",
        "DENSE, 30, 2",
        "DAC, 700, 0.5",
        "DAC, 700, 0.9999",
        "DAC, 700, 1",
        "DAC, 700, 1.000001",
        "DAC, 700, 1.3",
        "CR, 200, 1"
    })
    void singleServerFollowsTheTextbook(QuadraticMethod method, int phases, double load) {
        QueueAnalysis analysis = analyze(method, Models.singleServer(phases, 3 * load, 3));
        assertEquals(3 * load - 3, analysis.drift(), 1e-13);
        assertRowSums(Math.min(1, 1 / load), analysis.g(), 1e-9);
        assertRowSums(Math.min(1, load), analysis.r(), 1e-9);
        if (load < 1) {
            assertEquals(Recurrence.POSITIVE_RECURRENT, analysis.recurrence());
            assertEquals(1, analysis.stationary().meanLevel() * (1 - load) / load, 1e-7);
            double[] geometric = {1 - load, (1 - load) * load, (1 - load) * load * load};
            assertArrayEquals(geometric, analysis.stationary().levelProbabilities(3), 1e-9);
        } else {
            assertEquals(load == 1 ? Recurrence.NULL_RECURRENT : Recurrence.TRANSIENT, analysis.recurrence());
            var refusal = assertThrows(NoSolutionException.class, analysis::stationary);
            assertTrue(refusal.getMessage().contains("drift is " + (float) analysis.drift()), refusal.getMessage());
        }
    }

    @Test
    void nullRecurrenceCostsDivideAndConquerNoAccuracy() {
        QueueModel queue = Models.singleServer(400, 2, 2);
        assertSameMatrix(analyze(DENSE, queue).g(), analyze(DAC, queue).g(), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(ints = {7, 600})
    void discreteTimeAndAnyOrderGiveTheSameQueue(int phases) {
        QueueModel rates = Models.randomQueue(phases, 2, 0.6, 1);
        var shuffle = Samples.shuffle(phases, 2);
        Matrix identity = Matrix.identity(phases);
        QueueModel steps = QueueModel.of(
                        Models.reordered(rates.up().scaledBy(0.1), shuffle),
                        Models.reordered(rates.local().scaledBy(0.1).plus(identity), shuffle),
                        Models.reordered(rates.down().scaledBy(0.1), shuffle))
                .boundary(Models.reordered(
                        rates.local0().orElseThrow().scaledBy(0.1).plus(identity), shuffle));
        assertEquals(QueueModel.Time.DISCRETE, steps.time());
        QueueAnalysis expected = analyze(DENSE, rates);
        QueueAnalysis actual = analyze(DAC, steps);
        assertEquals(0.1 * expected.drift(), actual.drift(), 1e-14);
        assertEquals(expected.stationary().meanLevel(), actual.stationary().meanLevel(), 1e-7);
        assertSameMatrix(Models.reordered(expected.r(), shuffle), actual.r(), 1e-9);
        assertSameMatrix(steps.up().scaledBy(-1), actual.r().times(actual.u()), 1e-10);
    }

    /** Every phase can fall back to the first, which no order makes a band. */
    @ParameterizedTest
    @ValueSource(ints = {300, 1100})
    void takesCatastrophes(int phases) {
        SparseBuilder resets = new SparseBuilder(phases, phases, phases);
        for (int phase = 1; phase < phases; phase++) {
            resets.add(phase, 0.01);
        }
        for (int column = 0; column < phases; column++) {
            resets.endColumn();
        }
        Sparse moves = Samples.tridiagonal(phases, 1, 0, 2).plus(resets.build());
        Sparse identity = Sparse.identity(phases);
        QueueAnalysis analysis = analyze(DAC, Models.queue(identity.scaled(3), moves, identity.scaled(4)));
        assertEquals(-1, analysis.drift(), 1e-12);
        assertEquals(3, analysis.stationary().meanLevel(), 1e-8);
    }

    /** The phases gather at both ends, and cross the middle once in 1e70 steps. Each end is an M/M/1 queue. */
    @Test
    void weighsPhasesThatNextToNeverMeet() {
        int phases = 300;
        Sparse moves = Models.band(
                phases, 1, (row, column) -> row == column ? 0 : (row < phases / 2) == (column < row) ? 3 : 1);
        Sparse up = Models.diagonal(phases, row -> row < phases / 2 ? 1 : 1.5);
        QueueAnalysis analysis =
                analyze(DAC, Models.queue(up, moves, Sparse.identity(phases).scaled(2)));
        assertEquals((1 + 3) / 2.0, analysis.stationary().meanLevel(), 1e-9);
    }

    /** Rates that move the phase down by one, not at all and up by one, in Up, in Local and in Down. */
    @ParameterizedTest
    @CsvSource({
        "332, false, 0.06 0 3.99 0 0 0.05 1.55 0 0",
        "563, false, 2.54 0 0 0 0 0.1 0 0.06 7.78",
        "419, false, 0 0 5.41 0 0 2.2 7.11 0 0.12",
        "1500, false, 0 0 5.41 0 0 2.2 7.11 0 0.12",
        "1347, true, 0 0 5.41 0 0 2.2 7.11 0 0.12",
        "754, true, 0 0 1 0 0 0 0 0 1.5"
    })
    void dividesQueuesWhosePhaseFollowsTheLevel(int phases, boolean ring, String rates) {
        double[] steps =
                Arrays.stream(rates.split(" ")).mapToDouble(Double::parseDouble).toArray();
        IntFunction<Sparse> block = first -> Sparse.of(Dense.of(phases, phases, (row, column) -> {
            int step = ring ? Math.floorMod(1 + column - row, phases) : 1 + column - row;
            return step >= 0 && step < 3 ? steps[first + step] : 0;
        }));
        QueueModel queue = Models.queue(block.apply(0), block.apply(3), block.apply(6));
        Solving.assertResidual(Solving.strictly(DAC, queue.equation()), 2e-10);
    }

    @Test
    void treatsEachClosedClassByItsOwnDrift() {
        double[] up = {1, 2, 3, 1};
        Sparse moves = Models.band(4, 3, (row, column) -> row == 3 && column < 3 ? 1 : 0);
        QueueModel queue =
                Models.queue(Sparse.diagonal(up), moves, Sparse.identity(4).scaled(2));
        QueueAnalysis analysis = analyze(DENSE, queue);
        assertEquals(1, analysis.drift());
        double[] diagonal = new double[3];
        Arrays.setAll(diagonal, phase -> analysis.g().entry(phase, phase));
        assertArrayEquals(new double[] {1, 1, 2.0 / 3}, diagonal, 1e-14);
        Solving.assertResidual(analysis.solution(), 1e-13);
    }

    @Test
    void handlesPeriodicPhasesAtNullRecurrence() {
        Sparse exchange = Samples.tridiagonal(2, 1, 0, 1);
        QueueAnalysis analysis = analyze(DENSE, Models.queue(exchange, Sparse.zero(2, 2), exchange));
        assertEquals(1, analysis.g().entry(0, 1), 1e-7);
        assertEquals(Recurrence.NULL_RECURRENT, analysis.recurrence());
    }

    @Test
    void refusesAnAmbiguousDistribution() {
        QueueModel apart = Models.queue(
                Sparse.identity(2), Sparse.zero(2, 2), Sparse.identity(2).scaled(2));
        var refusal = assertThrows(InvalidInputException.class, () -> analyze(DENSE, apart));
        assertTrue(refusal.getMessage().contains("no unique"), refusal.getMessage());
    }

    @Test
    void refusesTheSolutionOfAnotherQueue() {
        var other = Solving.solve(DENSE, Models.singleServer(3, 1, 2).equation());
        assertThrows(
                InvalidInputException.class,
                () -> QueueMeasures.analyze(Models.singleServer(3, 1, 3), other, Settings.DEFAULT));
    }

    /** Several rounds of a correction stray here, since the projected roots cross the circle. */
    @Test
    void aNearlyNullRecurrentTandemIsSolvedCompressed() {
        assertRowSums(
                1,
                Solving.strictly(DAC, Models.tandem(3000, 1, 1.5, 1.0000001).equation())
                        .x(),
                1e-10);
    }
}

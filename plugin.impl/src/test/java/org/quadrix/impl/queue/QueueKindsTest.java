package org.quadrix.impl.queue;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.queue.Queues.assertWithin;
import static org.quadrix.impl.queue.Queues.square;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.impl.queue.Queues.Moves;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.Estimate;
import org.quadrix.quadratic.QueueAnalysis;
import org.quadrix.quadratic.QueueModel;
import org.quadrix.quadratic.StationaryDistribution;
import org.quadrix.solve.Attempt;
import org.quadrix.solve.NotConvergedException;

/** Queues beyond the closed forms, and the choice between the two analyses. */
class QueueKindsTest {
    private static final int PHASES = 210;

    static Stream<Named<QueueModel>> kinds() {
        return Stream.of(
                Named.of("slow sources", Queues.sources(PHASES, 1.0 / 64, 0.999)),
                Named.of("null recurrent", Queues.sources(PHASES, 1.0 / 64, 1)),
                Named.of("barely transient", Queues.sources(PHASES, 1.0 / 64, 1.000001)),
                Named.of("random and stable", Queues.random(PHASES, 1, 0.5, 2)),
                Named.of("random and transient", Queues.random(PHASES, 1, 1.3, 3)),
                Named.of("a boundary of the same size", withSetup(PHASES)),
                Named.of("a boundary of a third of the size", withSetup(PHASES / 3)));
    }

    /** A tandem whose second server is slow on level 1, and whose first queue is cut short at level 0. */
    private static QueueModel withSetup(int idle) {
        Moves up = square(PHASES).each(-1, phase -> 2);
        Moves local = square(PHASES).each(1, phase -> 1);
        Moves up0 = new Moves(idle, PHASES).each(-1, phase -> 0.9);
        Moves down1 = new Moves(PHASES, idle);
        for (int phase = 0; phase < PHASES; phase++) {
            down1.add(phase, Math.min(phase, idle - 1), 0.4);
        }
        return Queues.tandem(PHASES, 1, 2, 1.5)
                .boundary(
                        square(idle).each(1, phase -> 0.5).local(up0),
                        up0.matrix(),
                        down1.matrix(),
                        local.local(up, down1));
    }

    private static void assertAgree(Estimate exact, Estimate rough) {
        assertEquals(exact.value(), rough.value(), exact.error() + rough.error());
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void theErrorsOfACompressedGCoverItsDistanceFromTheDenseOne(QueueModel queue) {
        QueueAnalysis exact = Queues.analyze(queue, 0);
        QueueAnalysis rough = Queues.compressed(queue);
        assertEquals(
                0,
                rough.g().minus(exact.g()).normInfinity(),
                Math.min(1e-6, rough.errors().g()));
        assertEquals(
                0, rough.r().minus(exact.r()).normInfinity(), rough.errors().r());
        assertEquals(exact.recurrence(), rough.recurrence());
        exact.findStationary().ifPresent(truth -> {
            StationaryDistribution found = rough.stationary();
            assertTrue(found.moment(1).relativeError() < 1e-5, found.moment(1)::toString);
            assertAgree(truth.moment(1), found.moment(1));
            assertAgree(truth.moment(4), found.moment(4));
            assertAgree(truth.tail(30), found.tail(30));
            assertAgree(truth.probability(200), found.probability(200));
            assertArrayEquals(
                    truth.level(0), found.level(0), found.probability(0).error());
        });
    }

    /** Each move turns the phase by one, on a ring of even length. */
    @Test
    void theErrorOfGCoversPhasesThatTurnWithTheLevel() {
        Moves turn = square(PHASES).each(1, phase -> 1).add(PHASES - 1, 0, 1);
        QueueModel queue = Queues.of(turn, square(PHASES), turn);
        QueueAnalysis rough = Queues.compressed(queue);
        assertEquals(
                0,
                rough.g().minus(Queues.analyze(queue, 0).g()).normInfinity(),
                rough.errors().g());
    }

    @Test
    void goesDenseForLevelsThatACompressedGLeavesUnknown() {
        QueueModel queue = Queues.tandem(610, 1, 8, 8);
        QueueAnalysis rough = Queues.analyze(queue, 0);
        assertFalse(rough.stationary().probability(39).isKnown());
        assertEquals(0, rough.stationary().levelProbabilities(40)[39]);
        QueueAnalysis exact = Queues.analyze(queue, 40);
        assertWithin(0.875 * Math.pow(8, -39), exact.stationary().probability(39), 1e-10);
        assertEquals(
                List.of("dac", "dense"),
                exact.solution().report().attempts().stream()
                        .map(Attempt::method)
                        .toList());
    }

    @Test
    void tightensTheToleranceUnderHeavyLoad() {
        QueueAnalysis analysis = Queues.analyze(Queues.sources(610, 1.0 / 64, 0.998), 0);
        assertEquals("dac", analysis.solution().report().solver());
        assertEquals(2, analysis.solution().report().attempts().size());
        assertTrue(analysis.stationary().moment(1).relativeError() <= 1e-7);
    }

    /** The server is overloaded in phases that are as rare as they are long, both beyond a double's digits. */
    @Test
    void refusesAMeanThatACompressedGCannotSee() {
        QueueModel queue = Queues.of(
                square(PHASES).each(0, phase -> phase < 40 ? 1 : 3),
                square(PHASES).each(1, phase -> phase < 40 ? 0.1 : 1).each(-1, phase -> phase < 40 ? 1 : 0.84),
                square(PHASES).each(0, phase -> 2));
        assertThrows(NotConvergedException.class, () -> Queues.compressed(queue));
        assertTrue(Queues.analyze(queue, 0).stationary().moment(1).relativeError() < 1e-8);
    }

    /** Geo/Geo/1. The diagonal, next to 1, holds only a few digits of such probabilities. */
    @ParameterizedTest
    @ValueSource(doubles = {0.3, 1e-7, 1e-12})
    void discreteTimeKeepsSmallProbabilities(double rise) {
        Matrix one = Matrix.identity(1);
        QueueModel queue = QueueModel.of(one.scaledBy(rise), one.scaledBy(1 - 3 * rise), one.scaledBy(2 * rise))
                .boundary(one.scaledBy(1 - rise));
        assertEquals(QueueModel.Time.DISCRETE, queue.time());
        assertWithin(1, Queues.analyze(queue, 0).stationary().moment(1), 1e-12);
    }

    /** Each phase serves twice as fast as it admits, so the level is geometric however fast the phases change. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1e8, 1e11})
    void stiffRatesCostNoDigits(double switching) {
        QueueModel queue = Queues.of(
                square(80).each(0, phase -> 1 + phase % 3),
                square(80).each(1, phase -> switching).each(-1, phase -> switching),
                square(80).each(0, phase -> 2 + 2 * (phase % 3)));
        assertWithin(0x1p-101, Queues.analyze(queue, 0).stationary().probability(100), 1e-10);
    }

    @Test
    void phasesThatAreLeftForGoodHaveNoProbability() {
        QueueModel queue = Queues.of(
                square(3).each(0, phase -> phase == 2 ? 1 : 9),
                square(3).each(1, phase -> 1e-3),
                square(3).each(0, phase -> 4));
        StationaryDistribution found = Queues.analyze(queue, 0).stationary();
        assertWithin(1.0 / 3, found.moment(1), 1e-10);
        assertArrayEquals(new double[] {0, 0}, Arrays.copyOf(found.level(5), 2));
    }

    @Test
    void reachesTheFarLevelsOfALongTail() {
        double load = 1 - 0x1p-24;
        StationaryDistribution found =
                Queues.analyze(Queues.servers(1, load, 1), 0).stationary();
        assertWithin(Math.pow(load, 1e9 + 1), found.tail(1_000_000_000), 1e-4);
        assertWithin(Math.ceil(Math.log(0.01) / Math.log(load)) - 1, found.quantile(0.99), 1e-5);
    }

    @Test
    void takesALevelZeroFarLargerThanTheOthers() {
        StationaryDistribution found =
                Queues.analyze(Queues.servers(20_000, 19_900, 1), 0).stationary();
        double blocking = 1;
        for (int count = 1; count <= 20_000; count++) {
            blocking = 19_900 * blocking / (count + 19_900 * blocking);
        }
        assertWithin(blocking / (1 - 0.995 * (1 - blocking)), found.tail(0), 1e-8);
    }
}

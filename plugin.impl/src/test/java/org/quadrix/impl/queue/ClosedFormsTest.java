package org.quadrix.impl.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.queue.Queues.assertWithin;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.impl.queue.Queues.Coxian;
import org.quadrix.quadratic.Estimate;
import org.quadrix.quadratic.QueueAnalysis;
import org.quadrix.quadratic.QueueAnalysis.Recurrence;
import org.quadrix.quadratic.QueueModel;
import org.quadrix.quadratic.StationaryDistribution;

/** Seeded textbook queues with loads from 1e-3 to 0.999 and rates over eight decades, each in two units of time. */
class ClosedFormsTest {
    /** The share of a measure that its error may be without subtraction, and over a compressed G. */
    private static final double ENTRYWISE = 1e-8;

    private static final double COMPRESSED = 1e-5;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("quadrix.seeds", 40));
    }

    /** The ends of the range come first. Then as many loads lie near 0 as near 1. */
    private static double load(int seed, SplittableRandom random) {
        double odds = Math.pow(999, seed < 2 ? 2 * seed - 1 : random.nextDouble(-1, 1));
        return odds / (1 + odds);
    }

    private static double rate(SplittableRandom random) {
        return Math.pow(10, random.nextDouble(-4, 4));
    }

    private static void inTwoUnits(QueueModel queue, SplittableRandom random, Consumer<StationaryDistribution> check) {
        double unit = Math.pow(10, random.nextDouble(-12, 12));
        QueueAnalysis given = Queues.analyze(queue, 0);
        QueueAnalysis scaled = Queues.analyze(Queues.scaled(queue, unit), 0);
        assertEquals(given.drift(), scaled.drift() / unit, given.errors().drift());
        check.accept(given.stationary());
        check.accept(scaled.stationary());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void phaseTypeServiceFollowsPollaczekAndKhinchine(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double load = load(seed, random);
        int stages = random.nextInt(1, 25);
        Coxian service = new Coxian(
                IntStream.range(0, stages).mapToDouble(stage -> rate(random)).toArray(),
                IntStream.range(0, stages)
                        .mapToDouble(stage -> Math.min(1, random.nextDouble(2)))
                        .toArray());
        double arrival = load / service.moment(1);
        inTwoUnits(
                Queues.phaseType(arrival, service),
                random,
                found -> checkPhaseType(arrival, service, found, ENTRYWISE));
    }

    private static void checkPhaseType(double arrival, Coxian service, StationaryDistribution found, double share) {
        double load = arrival * service.moment(1);
        double second = arrival * arrival * service.moment(2);
        double waiting = second / (2 * (1 - load));
        double third = Math.pow(arrival, 3) * service.moment(3) / (3 * (1 - load));
        assertWithin(1 - load, found.probability(0), share);
        assertWithin(load, found.tail(0), share);
        assertWithin(load + waiting, found.moment(1), share);
        assertWithin(
                third + waiting * waiting + (3 - 2 * load) * waiting + load * (1 - load), found.variance(), 10 * share);
    }

    /** The first queue's load leaves less than 1e-30 in its last phase. */
    @ParameterizedTest
    @MethodSource("seeds")
    void tandemsHaveJacksonsProductForm(int seed) {
        SplittableRandom random = new SplittableRandom(1000 + seed);
        double load = load(seed, random);
        double arrival = rate(random);
        double firstLoad = Math.pow(10, random.nextDouble(-4, -1));
        inTwoUnits(Queues.tandem(40, arrival, arrival / firstLoad, arrival / load), random, found -> {
            checkGeometric(load, found, ENTRYWISE);
            assertWithin((1 - load) * Math.pow(load, 9), found.probability(9), ENTRYWISE);
            assertEquals(
                    1,
                    found.level(2)[7] / ((1 - load) * load * load * (1 - firstLoad) * Math.pow(firstLoad, 7)),
                    1e-10);
        });
    }

    private static void checkGeometric(double load, StationaryDistribution found, double share) {
        double mean = load / (1 - load);
        assertWithin(mean, found.moment(1), share);
        assertWithin(mean * (1 + mean), found.variance(), 10 * share);
        assertWithin(mean * (1 + mean * (14 + mean * (36 + 24 * mean))), found.moment(4), 10 * share);
        assertWithin(1 - load, found.probability(0), share);
        Estimate quantile = found.quantile(0.995);
        assertEquals(Math.ceil(Math.log(0.005) / Math.log(load)) - 1, quantile.value(), quantile.error());
        assertTrue(quantile.error() <= 1, quantile::toString);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void severalServersFollowErlang(int seed) {
        SplittableRandom random = new SplittableRandom(2000 + seed);
        double load = load(seed, random);
        int servers = random.nextInt(1, 60);
        double service = rate(random);
        double blocking = 1;
        for (int count = 1; count <= servers; count++) {
            blocking = servers * load * blocking / (count + servers * load * blocking);
        }
        double waiting = blocking / (1 - load * (1 - blocking));
        long far = (long) (50 / -Math.log(load));
        inTwoUnits(Queues.servers(servers, servers * load * service, service), random, found -> {
            assertWithin(waiting / (1 - load), found.moment(1), ENTRYWISE);
            assertWithin(waiting * Math.pow(load, far), found.tail(far), ENTRYWISE);
            assertWithin(load, found.decayRate(), ENTRYWISE);
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void aCompressedGKeepsWithinItsErrors(int seed) {
        SplittableRandom random = new SplittableRandom(3000 + seed);
        double load = load(seed, random);
        double arrival = rate(random);
        int phases = random.nextInt(210, 400);
        StationaryDistribution tandem = Queues.compressed(
                        Queues.tandem(phases, arrival, arrival * random.nextDouble(1.5, 4), arrival / load))
                .stationary();
        checkGeometric(load, tandem, COMPRESSED);
        List<Estimate> levels = tandem.probabilities(30);
        for (int level = 0; level < levels.size(); level++) {
            assertWithin((1 - load) * Math.pow(load, level), levels.get(level), Double.POSITIVE_INFINITY);
            assertTrue(levels.get(level).value() >= 0);
        }
        Coxian service = new Coxian(
                random.doubles(phases, arrival, 10 * arrival).toArray(),
                random.doubles(phases, 0.99, 1).toArray());
        double arrivals = load / service.moment(1);
        checkPhaseType(
                arrivals,
                service,
                Queues.compressed(Queues.phaseType(arrivals, service)).stationary(),
                COMPRESSED);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-15, 3.7e-4, 1, 3600, 1e15})
    void theUnitOfTimeChangesNoVerdict(double unit) {
        List<Recurrence> verdicts = List.of(1 - 1e-9, 1.0, 1 + 1e-9).stream()
                .map(load -> Queues.analyze(Queues.scaled(Queues.sources(12, 1e-3, load), unit), 0)
                        .recurrence())
                .toList();
        assertEquals(List.of(Recurrence.values()), verdicts);
    }
}

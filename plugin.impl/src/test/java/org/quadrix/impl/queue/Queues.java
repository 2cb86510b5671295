package org.quadrix.impl.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.quadrix.impl.quadratic.Quadratic;
import org.quadrix.impl.quadratic.QuadraticMethod;
import org.quadrix.impl.work.Kernels;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.Estimate;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.quadratic.QueueAnalysis;
import org.quadrix.quadratic.QueueModel;

/** Textbook queues, built from their moves. */
final class Queues {
    private Queues() {}

    /** The analysis with default settings. */
    static QueueAnalysis analyze(QueueModel queue, int levels) {
        return Kernels.fast(() -> QueueMeasures.analyze(queue, levels, Settings.DEFAULT));
    }

    /** The analysis over a compressed G, whatever its errors. */
    static QueueAnalysis compressed(QueueModel queue) {
        return Kernels.fast(() -> {
            QuadraticSolution solution = Quadratic.solve(QuadraticMethod.DAC, queue.equation(), Settings.DEFAULT);
            assertEquals("dac", solution.report().solver(), solution.report().reason());
            return QueueMeasures.analyze(queue, solution, Settings.DEFAULT);
        });
    }

    /** The truth lies within the error, and that is at most a share of it. */
    static void assertWithin(double truth, Estimate estimate, double share) {
        assertEquals(truth, estimate.value(), estimate.error(), estimate::toString);
        assertTrue(estimate.error() <= share * truth + 1e-240, () -> estimate + " is too vague");
    }

    /** The moves of one block. */
    static final class Moves {
        private record Move(int from, int to, double rate) {}

        private final int rows;
        private final int columns;
        private final List<Move> moves = new ArrayList<>();

        Moves(int rows, int columns) {
            this.rows = rows;
            this.columns = columns;
        }

        /** Adds a move, unless it leads outside the block. */
        Moves add(int from, int to, double rate) {
            if (from >= 0 && from < rows && to >= 0 && to < columns && rate != 0) {
                moves.add(new Move(from, to, rate));
            }
            return this;
        }

        /** Adds a move from each phase to the one this far on. */
        Moves each(int step, IntToDoubleFunction rate) {
            for (int phase = 0; phase < rows; phase++) {
                add(phase, phase + step, rate.applyAsDouble(phase));
            }
            return this;
        }

        Matrix matrix() {
            return Matrix.sparse(
                    rows,
                    columns,
                    moves.stream().mapToInt(Move::from).toArray(),
                    moves.stream().mapToInt(Move::to).toArray(),
                    moves.stream().mapToDouble(Move::rate).toArray());
        }

        /** As a local block, whose diagonal takes what leaves by it and by the others. */
        Matrix local(Moves... others) {
            double[] totals = new double[rows];
            moves.forEach(move -> totals[move.from()] += move.rate());
            Arrays.stream(others).forEach(block -> block.moves.forEach(move -> totals[move.from()] += move.rate()));
            Moves local = new Moves(rows, rows).each(0, phase -> -totals[phase]);
            local.moves.addAll(moves);
            return local.matrix();
        }
    }

    static Moves square(int phases) {
        return new Moves(phases, phases);
    }

    /** The queue whose level 0 just has no Down. */
    static QueueModel of(Moves up, Moves local, Moves down) {
        return QueueModel.of(up.matrix(), local.local(up, down), down.matrix()).boundary(local.local(up));
    }

    /** A service that passes through stages with these rates, and goes on from each with a probability. */
    record Coxian(double[] rates, double[] onward) {
        /** The mean of the service time's first, second or third power. */
        double moment(int order) {
            double[] rest = {1, 0, 0, 0};
            for (int stage = rates.length - 1; stage >= 0; stage--) {
                double stay = 1 / rates[stage];
                double on = stage == rates.length - 1 ? 0 : onward[stage];
                double first = stay + on * rest[1];
                double second = 2 * stay * first + on * rest[2];
                rest = new double[] {1, first, second, 3 * stay * second + on * rest[3]};
            }
            return rest[order];
        }
    }

    /** M/PH/1, whose level 0 is the one state of an idle server. */
    static QueueModel phaseType(double arrival, Coxian service) {
        int stages = service.rates().length;
        Moves up = square(stages).each(0, stage -> arrival);
        Moves local = square(stages).each(1, stage -> service.rates()[stage] * service.onward()[stage]);
        Moves down = square(stages);
        Moves down1 = new Moves(stages, 1);
        for (int stage = 0; stage < stages; stage++) {
            double done = service.rates()[stage] * (stage == stages - 1 ? 1 : 1 - service.onward()[stage]);
            down.add(stage, 0, done);
            down1.add(stage, 0, done);
        }
        Moves up0 = new Moves(1, stages).add(0, 0, arrival);
        return QueueModel.of(up.matrix(), local.local(up, down), down.matrix())
                .boundary(square(1).local(up0), up0.matrix(), down1.matrix());
    }

    /** Two queues in series. The level is the length of the second, and the phase that of the first. */
    static QueueModel tandem(int phases, double arrival, double first, double second) {
        return of(
                square(phases).each(-1, phase -> first),
                square(phases).each(1, phase -> arrival),
                square(phases).each(0, phase -> second));
    }

    /** M/M/c, with the states of a free server folded into level 0. Level k has c + k − 1 customers. */
    static QueueModel servers(int count, double arrival, double service) {
        Moves up = square(1).add(0, 0, arrival);
        Moves down = square(1).add(0, 0, count * service);
        Moves local0 = square(count).each(1, busy -> arrival).each(-1, busy -> busy * service);
        Moves up0 = new Moves(count, 1).add(count - 1, 0, arrival);
        Moves down1 = new Moves(1, count).add(0, count - 1, count * service);
        return QueueModel.of(up.matrix(), square(1).local(up, down), down.matrix())
                .boundary(local0.local(up0), up0.matrix(), down1.matrix());
    }

    /** One server for sources that switch on and off, a quarter of the time on. The phase counts those that are on. */
    static QueueModel sources(int count, double switching, double load) {
        return of(
                square(count + 1).each(0, on -> on),
                square(count + 1).each(1, on -> switching * (count - on)).each(-1, on -> 3 * switching * on),
                square(count + 1).each(0, on -> count / (4 * load)));
    }

    /** Random rates of a narrow band. The phases lean towards the first by a factor, and Up is scaled by another. */
    static QueueModel random(int phases, double lean, double upFactor, long seed) {
        Random random = new Random(seed);
        Moves[] blocks = {square(phases), square(phases), square(phases)};
        for (int block = 0; block < 3; block++) {
            for (int step = -1; step <= 1; step++) {
                double factor = (block == 0 ? upFactor : 1) * (step < 0 ? lean : 1);
                blocks[block].each(step, phase -> factor * random.nextDouble());
            }
        }
        return of(blocks[0], blocks[1], blocks[2]);
    }

    /** The same queue in another unit of time. */
    static QueueModel scaled(QueueModel queue, double factor) {
        return QueueModel.of(
                        queue.up().scaledBy(factor),
                        queue.local().scaledBy(factor),
                        queue.down().scaledBy(factor))
                .boundary(
                        queue.local0().orElseThrow().scaledBy(factor),
                        queue.up0().scaledBy(factor),
                        queue.down1().scaledBy(factor),
                        queue.local1().scaledBy(factor));
    }
}

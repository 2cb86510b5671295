package org.quadrix.impl.riccati;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrix.control.Designer;
import org.quadrix.control.Regulator;
import org.quadrix.control.StateSpace;
import org.quadrix.discovery.Solvers;
import org.quadrix.impl.dense.Close;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.NormalModes;
import org.quadrix.impl.services.ClosedLoopService;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Kernels;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.SolverOptions;

/** Lightly damped structures in SI units, against the dense solver on the same plant in modal coordinates. */
class StructureTest {
    private static final Designer DESIGNER = Solvers.designer();

    /** M·q'' + D·q' + K·q = B·u. */
    private record Structure(Dense m, Dense d, Dense k, Dense b) {
        StateSpace plant() {
            return StateSpace.secondOrder(sparse(m), sparse(d), sparse(k), Matrices.toMatrix(b));
        }

        /** Rayleigh's damping of this ratio at the first and the tenth elastic mode. */
        static Structure damped(Dense m, Dense k, Dense b, int rigid, double ratio) {
            double[] frequencies = NormalModes.of(m, k).frequencies();
            double sum = frequencies[rigid] + frequencies[rigid + 9];
            Dense d = m.scaled(2 * ratio * frequencies[rigid] * frequencies[rigid + 9] / sum)
                    .add(2 * ratio / sum, k);
            return new Structure(m, d, k, b);
        }
    }

    private static Matrix sparse(Dense matrix) {
        return Matrices.toMatrix(Sparse.of(matrix));
    }

    /** A membrane of uneven masses and springs, tied to the ground at its edge unless it is free. */
    private static Structure membrane(int side, boolean free, long seed) {
        Random random = new Random(seed);
        int order = side * side;
        Dense k = Dense.zeros(order, order);
        for (int node = 0; node < order; node++) {
            for (int other : new int[] {node % side + 1 < side ? node + 1 : order, node + side}) {
                double spring = 1e9 * random.nextDouble(0.9, 1.1);
                k.set(node, node, k.get(node, node) + (other < order || !free ? spring : 0));
                if (other < order) {
                    k.set(other, other, k.get(other, other) + spring);
                    k.set(node, other, -spring);
                    k.set(other, node, -spring);
                }
            }
        }
        Dense b = Dense.of(order, 2, (node, input) -> node == (input == 0 ? 3 : 2 * order / 3 + 1) ? 1e3 : 0);
        return Structure.damped(Dense.diagonal(random.doubles(order, 0.02, 0.03).toArray()), k, b, free ? 1 : 0, 0.01);
    }

    static Stream<Named<Structure>> structures() {
        return Kernels.fast(() -> {
            Structure plain = membrane(13, false, 1);
            Dense dashpot = plain.d.copy();
            dashpot.set(40, 40, dashpot.get(40, 40) + 300);
            Dense spin = plain.d.copy();
            spin.set(50, 51, spin.get(50, 51) + 100);
            spin.set(51, 50, spin.get(51, 50) - 100);
            return Stream.of(
                    Named.of("Rayleigh's damping", plain),
                    Named.of("a rigid mode", membrane(13, true, 2)),
                    Named.of("a dashpot", new Structure(plain.m, dashpot, plain.k, plain.b)),
                    Named.of("a gyroscopic term", new Structure(plain.m, spin, plain.k, plain.b)));
        });
    }

    @ParameterizedTest
    @MethodSource("structures")
    void bothHalvesOfTheRegulatorAndOfTheFilterAreRight(Structure structure) {
        int half = structure.m.rows();
        Modal modal = Kernels.fast(() -> Modal.of(structure));
        Dense weight = Dense.blockDiagonal(structure.k.plus(Dense.identity(half).scale(1e4)), structure.m);
        Dense states = modal.states;
        Matrix one = Matrix.identity(2);
        Dense gain = Matrices.toDense(DESIGNER.using("dense")
                        .lqr(
                                modal.plant,
                                Matrices.toMatrix(states.transposeTimes(weight.times(states))
                                        .symmetrize()),
                                one)
                        .gain())
                .times(modal.inverse);
        assertHalves(
                gain.transpose(),
                DESIGNER.using("gain")
                        .lqr(structure.plant(), sparse(weight), one)
                        .gain()
                        .transpose());

        Dense sensors =
                Dense.stacked(structure.b.scaled(1e3), structure.b.scaled(0)).transpose();
        Dense forces = Dense.stacked(Dense.zeros(half, half), Dense.identity(half));
        Dense e = Dense.blockDiagonal(Dense.identity(half), structure.m);
        StateSpace watched = modal.plant
                .outputs(Matrices.toMatrix(sensors.times(states)))
                .noiseInput(Matrices.toMatrix(modal.inverse.times(Lu.of(e).solve(forces))));
        Matrix noise = Matrix.identity(half).scaledBy(1e3);
        Dense filter = e.times(states)
                .times(Matrices.toDense(
                        DESIGNER.using("dense").kalman(watched, noise, one).predictorGain()));
        assertHalves(
                filter,
                DESIGNER.using("gain")
                        .kalman(structure.plant().outputs(sparse(sensors)).noiseInput(sparse(forces)), noise, one)
                        .predictorGain());
    }

    @ParameterizedTest
    @MethodSource("structures")
    void aDesignOnTheLowestModesIsThatOfTheTruncatedPlant(Structure structure) {
        int half = structure.m.rows();
        int[] kept = IntStream.range(0, 12)
                .map(state -> state % 6 + state / 6 * half)
                .toArray();
        Modal modal = Kernels.fast(() -> Modal.of(structure));
        Dense states = modal.states.selectColumns(kept);
        Dense reading = modal.inverse.selectRows(kept);
        Dense sensors = Dense.stacked(structure.b, structure.b.scaled(1e-4)).transpose();
        Dense forces = Dense.stacked(structure.b.scaled(0), structure.b);
        StateSpace truncated = StateSpace.continuous(
                        Matrices.toMatrix(Matrices.toDense(modal.plant.a())
                                .selectRows(kept)
                                .selectColumns(kept)),
                        Matrices.toMatrix(Matrices.toDense(modal.plant.b()).selectRows(kept)))
                .outputs(Matrices.toMatrix(sensors.times(states)));
        Matrix one = Matrix.identity(2);
        Matrix price = one.scaledBy(1e4);
        Designer lowest = DESIGNER.onLowestModes(6);

        Matrix gain =
                DESIGNER.lqr(truncated, Matrices.toMatrix(states.gram()), price).gain();
        Regulator regulator = lowest.lqr(structure.plant(), Matrix.identity(2 * half), price);
        assertHalves(
                Matrices.toDense(gain).times(reading).transpose(),
                regulator.gain().transpose());
        assertTrue(regulator.report().notices().get(0).contains("lowest 6 modes"));

        Matrix filter =
                DESIGNER.kalman(truncated.noiseInput(truncated.b()), price, one).predictorGain();
        assertHalves(
                Dense.blockDiagonal(Dense.identity(half), structure.m)
                        .times(states)
                        .times(Matrices.toDense(filter)),
                lowest.kalman(structure.plant().outputs(sparse(sensors)).noiseInput(sparse(forces)), price, one)
                        .predictorGain());
    }

    /** A square membrane has most of its modes twice. With D = βK, a pole's real part is −βω²/2. */
    @Test
    void theLeastStablePolesOfALargeMembraneAreThoseOfTheClosedForm() {
        int side = 46;
        Matrix k = grid(side).scaledBy(1e6);
        Matrix none = Matrix.zero(side * side, 1);
        StateSpace plant = StateSpace.secondOrder(Matrix.identity(side * side), k.scaledBy(4e-4), k, none);
        double[] squares = IntStream.range(0, 25)
                .mapToDouble(mode -> 2e6
                        * (2
                                - Math.cos(Math.PI * (mode / 5 + 1) / (side + 1))
                                - Math.cos(Math.PI * (mode % 5 + 1) / (side + 1))))
                .sorted()
                .toArray();
        List<Complex> poles = new ClosedLoopService()
                .poles(RiccatiEquation.of(plant.a(), plant.b()), plant.b().transpose(), 12, SolverOptions.defaults());
        for (int place = 0; place < 12; place++) {
            assertEquals(-2e-4 * squares[place / 2], poles.get(place).getReal(), 1e-6);
            assertEquals(Math.sqrt(squares[place / 2]), poles.get(place).norm(), 1e-6);
        }
    }

    /** Springs between the neighbours of a square grid, whose edge is tied to the ground. */
    private static Matrix grid(int side) {
        double[] along = IntStream.range(1, side * side)
                .mapToDouble(node -> node % side == 0 ? 0 : -1)
                .toArray();
        double[] across = {-1};
        return Matrix.banded(
                side * side, new int[] {-side, -1, 0, 1, side}, across, along, new double[] {4}, along, across);
    }

    /** The rounding of K moves the rigid mode from zero, to either side, and the farther the less the mass damps it. */
    @ParameterizedTest
    @CsvSource({"3, 1", "3, 1e-3", "4, 1e-3", "5, 1e-3", "6, 1e-2"})
    void theEnergyDoesNotSeeWhereAFreeStructureIs(long seed, double share) {
        Structure free = Kernels.fast(() -> membrane(18, true, seed));
        StateSpace plant = new Structure(free.m, free.m.scaled(500 * share).add(1e-7, free.k), free.k, free.b).plant();
        Matrix energy = sparse(Dense.blockDiagonal(free.k, free.m));
        NoSolutionException refusal = assertThrows(
                NoSolutionException.class, () -> DESIGNER.using("gain").lqr(plant, energy, Matrix.identity(2)));
        assertTrue(refusal.getMessage().contains("the mode at 0 is not seen by Q"), refusal.getMessage());
    }

    /** The second mode has negative damping, and the gain for the first does not mend it. */
    @Test
    void aDesignThatLeavesAnotherModeUnstableIsRefused() {
        StateSpace plant = new Structure(
                        Dense.identity(2),
                        Dense.ofRows(new double[] {0.1, 0.01}, new double[] {0.01, -0.1}),
                        Dense.diagonal(1, 400),
                        Dense.ofRows(new double[] {1}, new double[] {1}))
                .plant();
        String message = assertThrows(
                        NotConvergedException.class,
                        () -> DESIGNER.onLowestModes(1).lqr(plant, Matrix.identity(4), Matrix.identity(1)))
                .getMessage();
        assertTrue(message.contains("3.183 Hz"), message);
    }

    @Test
    void modesOfOneFrequencyAreNotParted() {
        StateSpace plant =
                new Structure(Dense.identity(3), Dense.identity(3), Dense.diagonal(1, 4, 4), Dense.identity(3)).plant();
        assertThrows(
                InvalidInputException.class,
                () -> DESIGNER.onLowestModes(2).lqr(plant, Matrix.identity(6), Matrix.identity(3)));
    }

    /** The plant in the states (ω·η, η') of its modes η, with the map from those to [q; q'] and its inverse. */
    private record Modal(StateSpace plant, Dense states, Dense inverse) {
        static Modal of(Structure structure) {
            NormalModes modes = NormalModes.of(structure.m, structure.k);
            Dense shapes = modes.shapes();
            double[] units = Arrays.stream(modes.frequencies())
                    .map(frequency -> Math.max(frequency, 1e3))
                    .toArray();
            Dense states = Dense.blockDiagonal(
                    shapes.copy()
                            .scaleColumns(
                                    Arrays.stream(units).map(unit -> 1 / unit).toArray()),
                    shapes);
            Dense projection = shapes.transposeTimes(structure.m);
            Dense springs = shapes.transposeTimes(structure.k.times(states.block(0, 0, units.length, units.length)));
            Dense a = Dense.stacked(
                    Dense.beside(springs.scaled(0), Dense.diagonal(units)),
                    Dense.beside(springs, shapes.transposeTimes(structure.d.times(shapes)))
                            .scale(-1));
            Dense b = Dense.stacked(structure.b.scaled(0), shapes.transposeTimes(structure.b));
            return new Modal(
                    StateSpace.continuous(Matrices.toMatrix(a), Matrices.toMatrix(b)),
                    states,
                    Dense.blockDiagonal(projection.copy().scaleRows(units), projection));
        }
    }

    private static void assertHalves(Dense expected, Matrix actual) {
        int half = expected.rows() / 2;
        Close.assertClose(expected.rowRange(0, half), Matrices.toDense(actual).rowRange(0, half), 1e-8);
        Close.assertClose(
                expected.rowRange(half, 2 * half), Matrices.toDense(actual).rowRange(half, 2 * half), 1e-8);
    }

    @Test
    void aLargeStructureWhoseModesAreAllLightIsRefusedWithAdvice() {
        double[] one = {-1e6};
        Matrix k = Matrix.banded(3600, new int[] {-60, -1, 0, 1, 60}, one, one, new double[] {4e6}, one, one);
        Matrix m = Matrix.identity(3600);
        StateSpace plant = StateSpace.secondOrder(m, m.scaledBy(0.01), k, Models.single(3600, 1, 1234, 0, 1));
        String message = assertThrows(
                        NotConvergedException.class,
                        () -> DESIGNER.lqr(plant, Matrix.identity(7200), Matrix.identity(1)))
                .getMessage();
        assertTrue(message.contains("Rayleigh"), message);
    }

    /** Its poles span eight decades, though its frequencies span only four. */
    @Test
    void aLongFreeChainThatCreepsGetsTheGainOfItsX() {
        int half = 3000;
        Matrix m = Matrix.diagonal(new Random(1).doubles(half, 0.8, 1.2).toArray());
        Matrix b = Models.single(half, 2, 0, 0, 1).plus(Models.single(half, 2, half - 1, 1, -1));
        StateSpace chain = StateSpace.secondOrder(
                m, Matrix.identity(half), Models.insulatedRod(half).scaledBy(-0.25), b);
        Matrix q = Matrix.identity(2 * half);
        Solves.assertSame(
                DESIGNER.using("dac").lqr(chain, q, Matrix.identity(2)).gain(),
                DESIGNER.using("gain").lqr(chain, q, Matrix.identity(2)).gain(),
                1e-8);
    }
}

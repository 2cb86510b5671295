package org.quadrix.impl.riccati;

import static org.quadrix.impl.dense.Close.assertClose;
import static org.quadrix.impl.structure.Matrices.toDense;
import static org.quadrix.impl.structure.Matrices.toMatrix;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.control.Designer;
import org.quadrix.control.StateSpace;
import org.quadrix.control.Structures;
import org.quadrix.discovery.Solvers;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.matrix.Matrix;

/** Lightly damped structures whose every second unknown has no mass, against the same structures after static condensation. */
class LumpedMassTest {
    private static final Designer DESIGNER = Solvers.designer();
    private static final Matrix TWO = Matrix.identity(2);
    private static final int NODES = 90;

    /**
     * M·q'' + D·q' + K·q = B·u, with two sensors.
     *
     * @param shapes the unknowns at rest, for a unit displacement of each that has a mass
     */
    private record Lumped(Sparse m, Sparse d, Sparse k, Dense b, Dense sensors, Sparse shapes) {
        Lumped condensed() {
            Sparse left = shapes.transpose();
            return new Lumped(
                    left.times(m).times(shapes),
                    left.times(d).times(shapes),
                    left.times(k).times(shapes),
                    left.times(b),
                    left.times(sensors),
                    Sparse.identity(shapes.columns()));
        }

        StateSpace plant() {
            return StateSpace.secondOrder(toMatrix(m), toMatrix(d), toMatrix(k), toMatrix(b))
                    .outputs(toMatrix(Dense.stacked(sensors, sensors.scaled(0)).transpose()))
                    .noiseInput(Structures.forces(toMatrix(b)));
        }

        Dense regulator(Designer designer) {
            return toDense(designer.lqr(plant(), Structures.energy(toMatrix(m), toMatrix(k)), TWO)
                            .gain())
                    .transpose();
        }

        Dense filter(Designer designer) {
            return toDense(designer.kalman(plant(), TWO, TWO).predictorGain());
        }

        void assertCondenses(Designer whole, Designer small) {
            Lumped condensed = condensed();
            Dense gain = regulator(whole);
            Dense expected = condensed.regulator(small);
            assertClose(half(expected, 0), shapes.transposeTimes(half(gain, 0)), 1e-8);
            assertClose(half(expected, 1), shapes.transposeTimes(half(gain, 1)), 1e-8);
            gain = filter(whole);
            expected = condensed.filter(small);
            assertClose(shapes.times(half(expected, 0)), half(gain, 0), 1e-8);
            assertClose(half(expected, 1), shapes.transposeTimes(half(gain, 1)), 1e-8);
        }
    }

    private static Dense half(Dense block, int which) {
        return block.rowRange(which * block.rows() / 2, (which + 1) * block.rows() / 2);
    }

    private static Sparse masses(int nodes) {
        Random random = new Random(nodes);
        return Sparse.diagonal(IntStream.range(0, 2 * nodes)
                .mapToDouble(unknown -> unknown % 2 == 0 ? random.nextDouble(0.8, 1.2) : 0)
                .toArray());
    }

    private static Dense spots(int unknowns, int first, int second, double size) {
        return Dense.of(unknowns, 2, (row, column) -> row == (column == 0 ? first : second) ? size : 0);
    }

    /** Euler's beam on an elastic bed, with its rotations in milliradians. At unknown 61, the second input is a moment. */
    private static Lumped beam(boolean rayleigh, int secondInput) {
        Dense element = Dense.ofRows(
                new double[] {12, 6e-3, -12, 6e-3},
                new double[] {6e-3, 4e-6, -6e-3, 2e-6},
                new double[] {-12, -6e-3, 12, -6e-3},
                new double[] {6e-3, 2e-6, -6e-3, 4e-6});
        Sparse m = masses(NODES);
        Dense k = m.scaled(1e-3).toDense();
        for (int node = 1; node < NODES; node++) {
            k.block(2 * node - 2, 2 * node - 2, 4, 4).add(1, element);
        }
        Dense turns = Dense.identity(2 * NODES).selectColumns(unknowns(NODES, 1));
        Dense moves = Dense.identity(2 * NODES).selectColumns(unknowns(NODES, 0));
        Dense forces = turns.transposeTimes(k);
        Dense shapes = moves.minus(turns.times(Lu.of(forces.times(turns)).solve(forces.times(moves))));
        Dense dashpots = moves.times(moves.transposeTimes(k.times(moves))).timesTranspose(moves);
        return new Lumped(
                m,
                m.scaled(5e-4).plus(0.02, Sparse.of(rayleigh ? k : dashpots)),
                Sparse.of(k),
                spots(2 * NODES, 0, secondInput, 0.1),
                spots(2 * NODES, 10, 111, 0.1),
                Sparse.of(shapes));
    }

    private static int[] unknowns(int nodes, int parity) {
        return IntStream.range(0, nodes).map(node -> 2 * node + parity).toArray();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBeamWithoutRotaryInertiaGetsTheGainsOfItsCondensation(boolean rayleigh) {
        beam(rayleigh, 60).assertCondenses(DESIGNER.using("gain"), DESIGNER.using("dense"));
    }

    /** The rotation then creeps after the moment, which condensation would leave out. */
    @Test
    void aMomentOnAMasslessRotationGetsTheGainsOfTheElimination() {
        Lumped beam = beam(true, 61);
        assertClose(beam.regulator(DESIGNER.using("dense")), beam.regulator(DESIGNER.using("gain")), 1e-8);
        assertClose(beam.filter(DESIGNER.using("dense")), beam.filter(DESIGNER.using("gain")), 1e-8);
    }

    /** A massless node lies midway between its neighbours. No dense method takes so many differential states. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLongChainWithMasslessNodesGetsTheGainsOfItsCondensation(boolean rayleigh) {
        int nodes = 2050;
        double[] link = {-1e6};
        double[] midway = {0.5};
        int[] band = {-1, 0, 1};
        Sparse m = masses(nodes);
        Sparse k = Matrices.toSparse(Matrix.banded(2 * nodes, band, link, new double[] {2e6}, link));
        int[] all = IntStream.range(0, 2 * nodes).toArray();
        Sparse shapes = Matrices.toSparse(Matrix.banded(2 * nodes, band, midway, new double[] {1}, midway))
                .select(all, unknowns(nodes, 0));
        Sparse moves = Sparse.identity(2 * nodes).select(all, unknowns(nodes, 0));
        Sparse dashpots = moves.times(shapes.transpose().times(k).times(shapes)).times(moves.transpose());
        new Lumped(
                        m,
                        m.scaled(0.02).plus(2e-3, rayleigh ? k : dashpots),
                        k,
                        spots(2 * nodes, 700, 2600, 3),
                        spots(2 * nodes, 1000, 3001, 100),
                        shapes)
                .assertCondenses(DESIGNER, DESIGNER);
    }
}

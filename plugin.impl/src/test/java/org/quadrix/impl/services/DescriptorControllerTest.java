package org.quadrix.impl.services;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrix.control.Controller;
import org.quadrix.control.Designer;
import org.quadrix.control.Noises;
import org.quadrix.control.StateSpace;
import org.quadrix.control.Weights;
import org.quadrix.discovery.Solvers;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.kernel.JavaKernel;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Workers;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.SolverOptions;

/** A plant with a singular E has the controller and the reduced model of the ordinary plant that it hides. */
class DescriptorControllerTest {
    private static final Matrix TWO = Matrix.identity(2);
    private static final Complex POINT = new Complex(0.1, 0.7);

    private final Designer designer = Solvers.designer();

    @ParameterizedTest
    @CsvSource({"1, 0, 4", "2, 0, 4", "3, 0, 3", "1, 0.1, 3"})
    void aSmallPlantWithMixedEquations(int index, double period, int order) {
        Workers.run(new JavaKernel(), 1, () -> false, () -> {
            HiddenPlant hidden = new HiddenPlant(index, index, 2);
            // The rows of Q see no state that follows a derivative.
            Dense c = Dense.random(2, hidden.q.rows(), 1).times(hidden.q);
            c.scale(1 / c.times(hidden.t).norm2());
            Dense noise = Dense.random(4, 2, 2);
            Dense weight = hidden.ordinaryWeight;
            StateSpace plant = plant(hidden.a, hidden.b, period)
                    .massMatrix(Matrices.toMatrix(hidden.e))
                    .outputs(Matrices.toMatrix(c))
                    .noiseInput(Matrices.toMatrix(hidden.e.times(hidden.t).times(noise)));
            StateSpace ordinary = plant(hidden.ordinaryA, hidden.ordinaryB, period)
                    .outputs(Matrices.toMatrix(c.times(hidden.t)))
                    .feedthrough(Matrices.toMatrix(c.times(hidden.g)))
                    .noiseInput(Matrices.toMatrix(noise));
            assertAlike(
                    plant,
                    Weights.of(Matrices.toMatrix(hidden.q), TWO),
                    ordinary,
                    Weights.of(
                                    Matrices.toMatrix(weight.block(0, 0, 4, 4)),
                                    Matrices.toMatrix(weight.block(4, 4, 2, 2)).plus(TWO))
                            .withCross(Matrices.toMatrix(weight.block(0, 4, 4, 2))),
                    order);
            return hidden;
        });
    }

    /** Each cell of an unstable rod has an algebraic twin, and the sensors and the cost read only those. */
    @Test
    void aLargeSparsePlant() {
        int cells = 650;
        StateSpace rod = Rods.rod(cells, 3);
        Matrix first = Matrix.sparse(
                2 * cells,
                cells,
                IntStream.range(0, cells).toArray(),
                IntStream.range(0, cells).toArray(),
                ones(cells));
        Matrix twins = Matrix.sparse(
                2 * cells,
                cells,
                IntStream.range(cells, 2 * cells).toArray(),
                IntStream.range(0, cells).toArray(),
                ones(cells));
        Matrix a = first.times(rod.a())
                .times(first.transpose())
                .plus(twins.times(first.minus(twins).transpose()));
        Matrix b = first.times(rod.b());
        StateSpace plant = StateSpace.continuous(sparse(a), b)
                .massMatrix(sparse(first.times(rod.e().orElseThrow()).times(first.transpose())))
                .outputs(rod.c().orElseThrow().times(twins.transpose()).toDense())
                .noiseInput(b);

        assertAlike(
                plant,
                Weights.of(sparse(twins.times(twins.transpose())), TWO),
                rod.noiseInput(rod.b()),
                Weights.of(Matrix.identity(cells), TWO),
                6);
    }

    private void assertAlike(
            StateSpace plant, Weights weights, StateSpace ordinary, Weights ordinaryWeights, int order) {
        Noises noises = Noises.of(TWO, TWO);
        OptionalInt states = OptionalInt.of(order + 2);
        Controller found = designer.lqg(plant, weights.withIntegral(TWO), noises, states, SolverOptions.defaults());
        Controller expected =
                designer.lqg(ordinary, ordinaryWeights.withIntegral(TWO), noises, states, SolverOptions.defaults());
        assertEquals(0, Rods.distance(expected.system(), found.system(), POINT), 1e-5);
        assertEquals(expected.costRatio(), found.costRatio(), 1e-6);
        assertEquals(1, found.margins().sensitivityPeak() / expected.margins().sensitivityPeak(), 1e-5);
        assertEquals(
                0,
                Rods.distance(
                        designer.reduce(ordinary, 3).plant(),
                        designer.reduce(plant, 3).plant(),
                        POINT),
                1e-6);
    }

    private static StateSpace plant(Dense a, Dense b, double period) {
        return period == 0
                ? StateSpace.continuous(Matrices.toMatrix(a), Matrices.toMatrix(b))
                : StateSpace.discrete(Matrices.toMatrix(a), Matrices.toMatrix(b), period);
    }

    private static Matrix sparse(Matrix matrix) {
        return Matrices.toMatrix(Matrices.toSparse(matrix));
    }

    private static double[] ones(int count) {
        return Dense.zeros(count, 1).fill(1).data();
    }
}

package org.quadrix.host.gallery;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.SparseMatrix;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.LimitExceededException;

class IrregularModelsTest {
    private static final OptionalInt NO_OUTPUTS = OptionalInt.empty();

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 38})
    void everyPlantIsStableAndHasInputsAtAnySize(int states) {
        for (Map<String, Matrix> plant : List.of(
                Grids.plate(states, 0, NO_OUTPUTS, 1),
                Grids.cube(states, 0, NO_OUTPUTS, 2),
                Triangulation.mesh(states, 0, NO_OUTPUTS, 3),
                Networks.network(states, 0, 4),
                Networks.tree(states, 0, 5),
                Waves.building(states, 6),
                Waves.transport(states, 7),
                Waves.wave(states),
                Plants.heat(states, Variation.seeded(8)))) {
            assertEquals(states, plant.get("A").rows());
            assertTrue(rightmost(plant) < 0);
            assertTrue(plant.get("B").toRealMatrix().getFrobeniusNorm() > 0);
            assertEquals(
                    plant.get("Q").toRealMatrix(), plant.get("Q").transpose().toRealMatrix());
        }
    }

    @Test
    void theSlowestModesAreThoseOfTheDifferentialEquations() {
        double diffusion = 0.01 * Math.PI * Math.PI;
        assertEquals(0.6 - 2 * diffusion, rightmost(Grids.plate(64, 0.6, NO_OUTPUTS, 1)), 0.003);
        assertEquals(-3 * diffusion, rightmost(Grids.cube(64, 0, NO_OUTPUTS, 1)), 0.01);
        double convection = (0.1 * 0.1 + 0.05 * 0.05) / (4 * 0.01);
        assertEquals(1 - 2 * diffusion - convection, rightmost(Triangulation.mesh(100, 1, NO_OUTPUTS, 1)), 0.02);
    }

    @Test
    void networksLoseOnlyTheirLosses() {
        Matrix network = Networks.network(200, 0, 1).get("A");
        Matrix tree = Networks.tree(200, 0, 1).get("A");
        assertEquals(200 + 2 * 199, ((SparseMatrix) tree).nonzeros());
        assertTrue(((SparseMatrix) network).nonzeros() >= 6 * 200);
        for (Matrix graph : List.of(network, tree)) {
            Arrays.stream(graph.times(ones(200))).forEach(loss -> assertEquals(-1e-3, loss, 2.01e-4));
        }
    }

    @Test
    void outputsAreAveragesInThePlaceOfQ() {
        Map<String, Matrix> plate = Grids.plate(150, 0, OptionalInt.of(2), 1);
        assertFalse(plate.containsKey("Q"));
        assertArrayEquals(ones(2), plate.get("C").times(ones(150)), 1e-15);
        assertThrows(InvalidInputException.class, () -> Grids.plate(9, 0, OptionalInt.of(0), 1));
    }

    @Test
    void aVariedChainIsStillFreeToMove() {
        Matrix chain = Plants.chain(8, true, Variation.seeded(1)).get("A");
        assertArrayEquals(new double[8], chain.times(new double[] {1, 0, 1, 0, 1, 0, 1, 0}), 1e-16);
        assertTrue(chain.entry(3, 0) != chain.entry(5, 2));
    }

    @Test
    void eulerRulesAndDelaysAreAsDefined() {
        Map<String, Matrix> plant = Map.of("A", Matrix.diagonal(-3), "B", Matrix.diagonal(4), "Q", Matrix.diagonal(5));
        Map<String, Matrix> forward = EulerRule.FORWARD.sample(plant, 0.5, 0);
        assertEquals(-0.5, forward.get("A").entry(0, 0));
        assertEquals(2, forward.get("B").entry(0, 0));
        assertEquals(0.5, forward.get("Ts").entry(0, 0));
        Map<String, Matrix> late = EulerRule.BACKWARD.sample(plant, 0.5, 2);
        assertArrayEquals(
                new double[][] {{1, 2, 0}, {0, 0, 1}, {0, 0, 0}},
                late.get("A").toDense().toRows());
        assertArrayEquals(new double[] {2.5, 1, 1}, late.get("E").times(ones(3)));
        assertArrayEquals(new double[] {0, 0, 1}, late.get("B").times(ones(1)));
        assertArrayEquals(new double[] {5, 0, 0}, late.get("Q").times(ones(3)));
        assertThrows(InvalidInputException.class, () -> EulerRule.FORWARD.sample(plant, 0, 0));
        assertThrows(InvalidInputException.class, () -> EulerRule.FORWARD.sample(plant, 1, -1));
        assertThrows(LimitExceededException.class, () -> EulerRule.FORWARD.sample(plant, 1, Integer.MAX_VALUE));
    }

    private static double rightmost(Map<String, Matrix> plant) {
        Matrix mass = plant.getOrDefault("E", Matrix.identity(plant.get("A").rows()));
        return Arrays.stream(new EigenDecompositionNonSymmetric(MatrixUtils.inverse(mass.toRealMatrix())
                                .multiply(plant.get("A").toRealMatrix()))
                        .getEigenvalues())
                .mapToDouble(value -> value.getReal())
                .max()
                .orElseThrow();
    }

    private static double[] ones(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return ones;
    }
}

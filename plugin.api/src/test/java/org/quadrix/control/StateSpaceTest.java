package org.quadrix.control;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.SparseMatrix;
import org.quadrix.solve.InvalidInputException;

class StateSpaceTest {
    private static final Matrix ONE = Matrix.identity(1);
    private static final StateSpace PLANT = StateSpace.continuous(ONE, ONE);

    @Test
    void aSecondOrderPlantHasPositionsAndThenVelocities() {
        Matrix u = Matrix.dense(new double[][] {{1}, {2}});
        Matrix damping = Matrix.diagonal(5, 6).plus(Matrix.symmetricLowRank(u, new double[] {10}));
        Matrix stiffness = Matrix.dense(new double[][] {{7, 8}, {0, 9}});
        StateSpace plant = StateSpace.secondOrder(Matrix.diagonal(3, 4), damping, stiffness, u);
        assertArrayEquals(
                new double[][] {{0, 0, 1, 0}, {0, 0, 0, 1}, {-7, -8, -15, -20}, {0, -9, -20, -46}},
                plant.a().toDense().toRows());
        assertArrayEquals(
                Matrix.diagonal(1, 1, 3, 4).toDense().toRows(),
                plant.e().orElseThrow().toDense().toRows());
        assertArrayEquals(new double[] {0, 0, 1, 2}, plant.b().toDense().toColumnMajor());
    }

    @Test
    void oneTriangleOfAStiffnessGetsNoRayleighDamping() {
        Matrix lower = Matrix.banded(3, new int[] {-1, 0}, new double[][] {{-1}, {2}});
        assertThrows(
                InvalidInputException.class, () -> Structures.rayleighDamping(Matrix.identity(3), lower, 0.02, 1, 9));
    }

    @Test
    void rayleighDampingStaysSparse() {
        int half = 100_000;
        Matrix mass = Matrix.identity(half);
        Matrix stiffness = Matrix.banded(half, new int[] {-1, 0, 1}, new double[][] {{-1}, {2}, {-1}});
        StateSpace plant = StateSpace.secondOrder(mass, mass.plus(stiffness), stiffness, Matrix.zero(half, 1));
        assertEquals(
                7 * half - 4, assertInstanceOf(SparseMatrix.class, plant.a()).nonzeros());
    }

    @Test
    void aSampledPlantNeverPassesItsContinuousMatricesForDiscreteOnes() {
        StateSpace sampled = PLANT.sampled(0.1);
        assertTrue(sampled.isDiscrete());
        assertThrows(IllegalStateException.class, sampled::a);
        assertSame(ONE, sampled.unsampled().a());
        assertFalse(sampled.unsampled().isDiscrete());
    }

    @Test
    void aDiscretePlantCannotBeSampled() {
        assertThrows(InvalidInputException.class, () -> PLANT.sampled(1).sampled(1));
        assertThrows(
                InvalidInputException.class,
                () -> StateSpace.discrete(ONE, ONE, 1).sampled(1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY})
    void aPeriodMustBePositive(double period) {
        assertThrows(InvalidInputException.class, () -> PLANT.sampled(period));
        assertThrows(InvalidInputException.class, () -> StateSpace.discrete(ONE, ONE, period));
    }
}

package org.quadrix.riccati;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.Report;

class RiccatiEquationTest {
    private static final RiccatiEquation PLANT = RiccatiEquation.of(
                    Matrix.dense(new double[][] {{0, 1}, {2, 3}}), Matrix.dense(new double[][] {{1, 2}, {3, 4}}))
            .inputWeight(Matrix.dense(new double[][] {{5, 1}, {1, 6}}))
            .crossWeight(Matrix.dense(new double[][] {{7, 8}, {9, 10}}));

    @Test
    void errorsNameTheMatrix() {
        assertRefused("A is 2x3", () -> RiccatiEquation.of(Matrix.zero(2, 3), Matrix.zero(2, 1)));
        assertRefused("A is empty", () -> RiccatiEquation.of(Matrix.zero(0, 0), Matrix.zero(0, 1)));
        assertRefused("B is 3x1", () -> RiccatiEquation.of(Matrix.zero(2, 2), Matrix.zero(3, 1)));
        assertRefused("Q is 3x3", () -> PLANT.stateWeight(Matrix.identity(3)));
        assertRefused("C is 2x1", () -> PLANT.outputMatrix(Matrix.zero(2, 1)));
        assertRefused("R is 1x1", () -> PLANT.inputWeight(Matrix.identity(1)));
        assertRefused("E holds infinity", () -> PLANT.massMatrix(Matrix.diagonal(1, Double.NEGATIVE_INFINITY)));
        assertRefused("S is 2x1", () -> PLANT.crossWeight(Matrix.zero(2, 1)));
        assertRefused(
                "There is no input 2", () -> RiccatiChange.none().removeInput(2).applyTo(PLANT));
    }

    @Test
    void changesApplyInOrder() {
        Matrix column = Matrix.dense(2, 1, new double[] {1, -1});
        RiccatiEquation changed = RiccatiChange.none()
                .addToA(column, column)
                .addToE(column, column)
                .addToQ(column, Matrix.diagonal(3))
                .addInputs(column, Matrix.diagonal(11))
                .removeInput(0)
                .reweightInput(0, 1e-30)
                .applyTo(PLANT);
        assertEntries(new double[][] {{1, 0}, {1, 4}}, changed.a());
        assertEntries(new double[][] {{2, -1}, {-1, 2}}, changed.e().orElseThrow());
        assertEntries(new double[][] {{4, -3}, {-3, 4}}, changed.q());
        assertEntries(new double[][] {{2, 1}, {4, -1}}, changed.b());
        assertEntries(new double[][] {{1e-30, 0}, {0, 11}}, changed.r());
        assertEntries(new double[][] {{8, 0}, {10, 0}}, changed.s().orElseThrow());
    }

    @Test
    void theCostIsWeightedByTheMassMatrix() {
        RiccatiEquation plant = PLANT.massMatrix(Matrix.dense(new double[][] {{1, 2}, {0, 1}}));
        Report report = Report.builder("test", 0, "none").build();
        RiccatiSolution solution = RiccatiSolution.of(plant, Matrix.diagonal(2, 3), Matrix.zero(2, 2), report);
        assertEquals(2 * 9 + 3 * 1, solution.cost(new double[] {1, 1}));
    }

    @Test
    void theDualOfAFilterIsTransposed() {
        Matrix lopsided = Matrix.dense(new double[][] {{1, 2}, {0, 1}});
        RiccatiEquation dual = KalmanModel.of(lopsided, Matrix.dense(new double[][] {{3, 4}}))
                .massMatrix(lopsided)
                .noiseInput(Matrix.dense(2, 1, new double[] {1, 2}))
                .dual();
        assertEntries(new double[][] {{1, 0}, {2, 1}}, dual.a());
        assertEntries(new double[][] {{1, 0}, {2, 1}}, dual.e().orElseThrow());
        assertEntries(new double[][] {{3}, {4}}, dual.b());
        assertEntries(new double[][] {{1, 2}, {2, 4}}, dual.q());
    }

    private static void assertEntries(double[][] expected, Matrix actual) {
        assertArrayEquals(expected, actual.toDense().toRows());
    }

    private static void assertRefused(String start, Executable call) {
        String message = assertThrows(InvalidInputException.class, call).getMessage();
        assertTrue(message.startsWith(start), message);
    }
}

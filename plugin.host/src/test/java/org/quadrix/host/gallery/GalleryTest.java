package org.quadrix.host.gallery;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.LimitExceededException;

class GalleryTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 57})
    void laplaceWeightHasItsSmallestEigenvalueAtOneTenth(int states) {
        assertEquals(
                0.1,
                Arrays.stream(eigenvalues(Plants.laplace(states, states).get("Q")))
                        .min()
                        .orElseThrow(),
                1e-13);
    }

    @Test
    void theSeedDecidesRandomModels() {
        assertEquals(
                Plants.laplace(9, 4).get("B").entry(3, 1),
                Plants.laplace(9, 4).get("B").entry(3, 1));
        assertNotEquals(
                Plants.laplace(9, 4).get("B").entry(3, 1),
                Plants.laplace(9, 5).get("B").entry(3, 1));
        assertNotEquals(
                Quadratics.dqbd(9, 4).get("A").entry(3, 3),
                Quadratics.dqbd(9, 5).get("A").entry(3, 3));
    }

    @Test
    void chainIsTheSamePlantInBothOrders() {
        Map<String, Matrix> split = Plants.chain(6, false);
        assertArrayEquals(
                new double[][] {
                    {0, 0, 0, 1, 0, 0},
                    {0, 0, 0, 0, 1, 0},
                    {0, 0, 0, 0, 0, 1},
                    {-0.25, 0.25, 0, -1, 0, 0},
                    {0.25, -0.5, 0.25, 0, -1, 0},
                    {0, 0.25, -0.25, 0, 0, -1}
                },
                rows(split.get("A")));
        assertArrayEquals(
                new double[][] {{0, 0, 0, 0.25, 0, 0}, {0, 0, 0, 0, 0, -0.25}},
                rows(split.get("B").transpose()));
        Map<String, Matrix> interleaved = Plants.chain(6, true);
        assertArrayEquals(
                rows(Matrix.permuted(split.get("A"), new int[] {0, 2, 4, 1, 3, 5})), rows(interleaved.get("A")));
        assertEquals(0.25, interleaved.get("B").entry(1, 0));
        assertEquals(0, Plants.undamped(6, true).get("A").entry(1, 1));
    }

    @Test
    void heatInputIntegratesTheHatFunctions() {
        assertArrayEquals(
                new double[] {0.09, 0.005, 0}, Plants.heat(3).get("B").toDense().toColumnMajor(), 1e-15);
        assertEquals(0.1, rowSums(Plants.heat(100).get("B").transpose())[0], 1e-15);
    }

    @Test
    void reactionHasFiveUnstableModes() {
        assertEquals(
                5,
                Arrays.stream(eigenvalues(Plants.reaction(99, 3).get("A")))
                        .filter(mode -> mode > 0)
                        .count());
        assertArrayEquals(
                new double[] {9, 9}, rowSums(Plants.reaction(99, 3).get("B").transpose()));
    }

    @Test
    void smallModelsAreAsDefined() {
        Map<String, Matrix> platoon = Plants.platoon(3);
        assertArrayEquals(new double[][] {{-1, 0, 0}, {1, 0, -1}, {0, 0, -1}}, rows(platoon.get("A")));
        assertArrayEquals(new double[][] {{1, 0}, {0, 0}, {0, 1}}, rows(platoon.get("B")));
        assertArrayEquals(new double[] {0, 10, 0}, rowSums(platoon.get("Q")));
        assertArrayEquals(new double[] {-2, 1, 0, 1}, rows(Plants.ring(4).get("A"))[0]);
        assertArrayEquals(
                new double[] {10, 10, 10}, rowSums(Quadratics.spring(3).get("B")));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 40})
    void queuesConserveProbability(int phases) {
        Map<String, Matrix> random = Quadratics.dqbd(phases, 7);
        Map<String, Matrix> tandem = Quadratics.tandem(phases, 1, 1.5, 2);
        double[] zeros = new double[phases];
        assertArrayEquals(zeros, rowSums(random.get("A").plus(random.get("B")).plus(random.get("C"))), 1e-15);
        assertArrayEquals(
                zeros, rowSums(tandem.get("Up").plus(tandem.get("Local")).plus(tandem.get("Down"))));
        assertArrayEquals(zeros, rowSums(tandem.get("Up").plus(tandem.get("Local0"))));
    }

    @Test
    void impossibleSizesAreRefused() {
        assertTrue(assertThrows(InvalidInputException.class, () -> Plants.chain(7, true))
                .getMessage()
                .contains("even"));
        assertTrue(assertThrows(InvalidInputException.class, () -> Plants.platoon(8))
                .getMessage()
                .contains("odd"));
        assertThrows(InvalidInputException.class, () -> Plants.heat(0));
        assertThrows(InvalidInputException.class, () -> Quadratics.tandem(5, 1, -1, 2));
        assertThrows(LimitExceededException.class, () -> Quadratics.spring(Integer.MAX_VALUE));
    }

    private static double[] eigenvalues(Matrix symmetric) {
        return new EigenDecompositionSymmetric(symmetric.toRealMatrix()).getEigenvalues();
    }

    private static double[][] rows(Matrix matrix) {
        return matrix.toDense().toRows();
    }

    private static double[] rowSums(Matrix matrix) {
        return matrix.times(
                IntStream.range(0, matrix.columns()).mapToDouble(column -> 1).toArray());
    }
}

package org.quadrix.impl.quadratic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.quadratic.QuadraticMethod.AUTO;
import static org.quadrix.impl.quadratic.QuadraticMethod.CR;
import static org.quadrix.impl.quadratic.QuadraticMethod.DAC;
import static org.quadrix.impl.quadratic.QuadraticMethod.DENSE;
import static org.quadrix.impl.quadratic.Solving.assertResidual;
import static org.quadrix.impl.quadratic.Solving.assertSameMatrix;
import static org.quadrix.impl.quadratic.Solving.solve;
import static org.quadrix.impl.quadratic.Solving.strictly;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.Samples;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.solve.NoSolutionException;

class DivideAndConquerTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void agreesWithDenseAndCyclicReduction(int seed) {
        int order = 201 + 17 * seed;
        QuadraticEquation equation = seed % 3 == 0
                ? Models.planted(order, 1, 5 + seed, seed).equation()
                : Models.randomQueue(order, 1 + seed % 2, 0.6 + 0.2 * seed, seed)
                        .equation();
        Matrix expected = strictly(DENSE, equation).x();
        assertSameMatrix(expected, strictly(DAC, equation).x(), 1e-9);
        assertSameMatrix(expected, strictly(CR, equation).x(), 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"1501, 1, 1000000", "1200, 1, 3", "1100, 3, 4"})
    void findsPlantedSolutions(int order, int width, int zeroEvery) {
        Models.Planted planted = Models.planted(order, width, zeroEvery, order);
        assertSameMatrix(planted.x(), strictly(DAC, planted.equation()).x(), 1e-10);
    }

    @ParameterizedTest
    @ValueSource(ints = {32768, 20011})
    void meetsTheTargetOnALongSpring(int order) {
        var solution = solve(AUTO, Models.spring(order, 10));
        assertEquals("dac", solution.report().solver());
        assertResidual(solution, 1e-10);
        assertTrue(solution.report().check().contains("Arnoldi"));
    }

    @Test
    void meetsTheTargetOnANearlyCriticalQueue() {
        var solution = strictly(DAC, Models.randomQueue(4099, 1, 1, 3).equation());
        assertResidual(solution, 1e-9);
        assertTrue(solution.report().check().contains("M-matrix"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-7, -1, 30, -1e9})
    void findsTheSplittingCircleAtAnyScale(double factor) {
        for (QuadraticEquation equation : new QuadraticEquation[] {
            Models.spring(700, 7.5), Models.randomQueue(400, 1, 0.9, 1).equation()
        }) {
            Matrix expected = strictly(DAC, equation).x().scaledBy(factor);
            assertSameMatrix(
                    expected,
                    strictly(DAC, Models.withRootsTimes(equation, factor)).x(),
                    1e-8);
        }
    }

    @Test
    void isIndifferentToTheScalesOfRows() {
        QuadraticEquation equation = Models.randomQueue(500, 1, 0.8, 2).equation();
        Matrix scales = Matrices.toMatrix(Models.diagonal(500, row -> Math.pow(10, row % 13 - 6)));
        var scaled = QuadraticEquation.of(
                scales.times(equation.a()), scales.times(equation.b()), scales.times(equation.c()));
        assertSameMatrix(strictly(DAC, equation).x(), strictly(DAC, scaled).x(), 1e-9);
    }

    @Test
    void answersInTheCallersOrder() {
        Models.Planted planted = Models.planted(900, 1, 7, 1);
        var shuffle = Samples.shuffle(900, 1);
        var solution = strictly(DAC, Models.reordered(planted.equation(), shuffle));
        assertSameMatrix(Models.reordered(planted.x(), shuffle), solution.x(), 1e-10);
    }

    @Test
    void takesLowRankAndDenseCoefficients() {
        int order = 400;
        QuadraticEquation spring = Models.spring(order, 10);
        Matrix term = Matrices.toMatrix(Samples.lowRank(order, 2, 1).scaled(0.5 / order));
        Dense kernel = Samples.kernel(order);
        Matrix smooth = Matrices.toMatrix(kernel.scale(1 / kernel.norm1()));
        for (Matrix addend : new Matrix[] {term, smooth}) {
            var equation = QuadraticEquation.of(
                    spring.a(), spring.b().plus(addend), spring.c().plus(addend));
            var solution = solve(DAC, equation, Settings.DEFAULT.withLeafSize(100));
            assertEquals("dac", solution.report().solver(), solution.report().reason());
            assertSameMatrix(strictly(DENSE, equation).x(), solution.x(), 1e-10);
        }
    }

    /** Exchanging the rows of each pair leaves X as it is, but a cut through a pair leaves a singular block. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void recoversFromBlocksWithoutSplitting(int firstPair) {
        int order = 1024;
        Sparse exchange = Models.band(order, 1, (row, column) -> {
            int partner = (row - firstPair) % 2 == 0 ? row + 1 : row - 1;
            return column == (partner < 0 || partner == order ? row : partner) ? 1 : 0;
        });
        Sparse x = Models.diagonal(order, row -> 0.5 * Math.sin(row));
        Models.Planted planted = Models.planted(exchange, exchange.scaled(2), x);
        assertSameMatrix(planted.x(), strictly(DAC, planted.equation()).x(), 1e-11);
    }

    @Test
    void refusesALongLightlyDampedStructure() {
        var refusal = assertThrows(NoSolutionException.class, () -> solve(AUTO, Models.spring(3000, 0.05)));
        assertTrue(refusal.getMessage().contains("no minimal solution"), refusal.getMessage());
    }

    @Test
    void refusesWhenOneStiffMassHasBothRootsAboveTheOthers() {
        int order = 2000;
        Sparse roots = Models.diagonal(order, row -> row == 777 ? 3 : 1);
        Sparse x = roots.plus(Models.band(order, 1, (row, column) -> 0.01));
        Models.Planted notMinimal = Models.planted(
                Sparse.identity(order), Models.diagonal(order, row -> row == 777 ? -6 : -2 - row / 2000.0), x);
        assertThrows(NoSolutionException.class, () -> solve(AUTO, notMinimal.equation()));
    }

    @Test
    void solvesDegenerateEquations() {
        Sparse regular = Samples.tridiagonal(500, 1, 4, 1);
        Sparse zero = Sparse.zero(500, 500);
        assertEquals(
                0,
                strictly(DAC, Models.equation(regular, regular, zero)).report().solutionNorm());
        Matrix linear = strictly(DAC, Models.equation(zero, regular, regular.times(regular)))
                .x();
        assertSameMatrix(Matrices.toMatrix(regular.scaled(-1)), linear, 1e-11);
    }

    @ParameterizedTest
    @CsvSource({"1e-3, 0", "1e-6, 0", "1e-16, 0", "1e-12, 2", "1e-12, 17"})
    void followsToleranceAndLeafSize(double tolerance, int leafSize) {
        Settings settings = Settings.DEFAULT.withTolerance(tolerance).withLeafSize(leafSize);
        var solution = solve(DAC, Models.randomQueue(300, 1, 1, 5).equation(), settings);
        assertEquals("dac", solution.report().solver(), solution.report().reason());
        assertResidual(solution, 100 * Math.max(tolerance, 1e-14));
    }
}

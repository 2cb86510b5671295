package org.quadrix.impl.quadratic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.quadratic.QuadraticMethod.AUTO;
import static org.quadrix.impl.quadratic.QuadraticMethod.CR;
import static org.quadrix.impl.quadratic.QuadraticMethod.DAC;
import static org.quadrix.impl.quadratic.QuadraticMethod.DENSE;
import static org.quadrix.impl.quadratic.Solving.analyze;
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
import org.quadrix.quadratic.QueueModel;

class DivideAndConquerTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void agreesWithDenseAndCyclicReduction(int seed) {
        int order = 131 + 17 * seed;
        QuadraticEquation equation = seed % 3 == 0
                ? Models.planted(order, 1, 5 + seed, seed).equation()
                : Models.randomQueue(order, 1 + seed % 2, 0.6 * seed, seed).equation();
        Matrix expected = strictly(DENSE, equation).x();
        assertSameMatrix(expected, strictly(DAC, equation).x(), 1e-9);
        assertSameMatrix(expected, strictly(CR, equation).x(), 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"801, 1, 1000000", "700, 1, 3", "600, 3, 4"})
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
        var solution = strictly(DAC, Models.randomQueue(2051, 1, 1, 3).equation());
        assertResidual(solution, 1e-9);
        assertTrue(solution.report().check().contains("M-matrix"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-7, -1, -1e9})
    void findsTheSplittingCircleAtAnyScale(double factor) {
        for (QuadraticEquation equation : new QuadraticEquation[] {
            Models.spring(700, 7.5), Models.randomQueue(250, 1, 0.9, 1).equation()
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
        int order = 300;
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
        int order = 512;
        Sparse exchange = Models.band(order, 1, (row, column) -> {
            int partner = (row - firstPair) % 2 == 0 ? row + 1 : row - 1;
            return column == (partner < 0 || partner == order ? row : partner) ? 1 : 0;
        });
        Sparse x = Models.diagonal(order, row -> 0.5 * Math.sin(row));
        Models.Planted planted = Models.planted(exchange, exchange.scaled(2), x);
        assertSameMatrix(planted.x(), strictly(DAC, planted.equation()).x(), 1e-11);
    }

    /** The equation of a queue's R is no queue's, has a gap of 1e-5, and is far from normal. */
    @Test
    void acceptsANarrowGapFarFromNormality() {
        QueueModel model = Models.randomQueue(700, 1, 0.9, 3);
        QuadraticEquation queue = model.equation();
        var solution = strictly(
                DAC,
                QuadraticEquation.of(
                        queue.c().transpose(), queue.b().transpose(), queue.a().transpose()));
        Matrix transposedR = analyze(DAC, QueueModel.of(model.up(), model.local(), model.down()))
                .r()
                .transpose();
        assertSameMatrix(transposedR, solution.x(), 1e-8);
    }

    /** The roots come nearest to the circle at 45°, between the angles from which the window is foreseen. */
    @Test
    void widensAWindowThatProvesTooNarrow() {
        Sparse x = Samples.tridiagonal(300, -0.3, 0.6, 0.3);
        Models.Planted planted = Models.planted(x.transpose().scaled(-1 / 0.7205), Sparse.identity(300), x);
        assertSameMatrix(planted.x(), strictly(DAC, planted.equation()).x(), 1e-10);
    }

    /** C joins pairs across every cut. One of a pair alone has complex roots, but together they have 0 and −1. */
    @Test
    void leavesBlocksThatOnlyTheirCutsSpoilToCyclicReduction() {
        int order = 640;
        Sparse c = Models.band(
                order,
                1,
                (row, column) ->
                        (row + 1) / 2 != (column + 1) / 2 || row % (order - 1) == 0 ? 0 : row % 2 == 0 ? 0.7 : -0.7);
        var solution = solve(DAC, Models.equation(Sparse.identity(order), Sparse.identity(order), c));
        assertEquals("cr", solution.report().solver(), solution.report().reason());
        assertSameMatrix(Matrices.toMatrix(c.scaled(-1)), solution.x(), 1e-12);
    }

    @Test
    void takesRowSumsThatRoundingHasLeftPositive() {
        QuadraticEquation exact = Models.singleServer(400, 2, 2).equation();
        Matrix excess = Matrix.identity(400).scaledBy(3e-11);
        var solution = strictly(DAC, QuadraticEquation.of(exact.a(), exact.b().plus(excess), exact.c()));
        assertSameMatrix(strictly(DAC, exact).x(), solution.x(), 1e-6);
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

package org.quadrix.impl.quadratic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.quadratic.QuadraticMethod.DENSE;
import static org.quadrix.impl.quadratic.Solving.assertSameMatrix;
import static org.quadrix.impl.quadratic.Solving.solve;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.quadratic.dense.DenseQuadratic;
import org.quadrix.impl.quadratic.dense.DenseSolution;
import org.quadrix.impl.quadratic.dense.DenseSolver;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.work.Kernels;
import org.quadrix.impl.work.Settings;
import org.quadrix.kernel.Kernel;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.solve.LimitExceededException;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NotConvergedException;

class DenseTest {
    private static QuadraticEquation scalar(double a, double b, double c) {
        return QuadraticEquation.of(Matrix.diagonal(a), Matrix.diagonal(b), Matrix.diagonal(c));
    }

    private static String refusal(QuadraticEquation equation) {
        return assertThrows(NoSolutionException.class, () -> solve(DENSE, equation))
                .getMessage();
    }

    @ParameterizedTest
    @CsvSource({
        "1, -3, 2, 1, 1e-15",
        "1, 3, 2, -1, 1e-15",
        "0, 2, 1, -0.5, 0",
        "1, 5, 0, 0, 0",
        "1, 0, 0, 0, 0",
        "1, 2, 1, -1, 1e-7",
        "1, -2, 1, 1, 1e-15",
        "1, -6, 9, 3, 1e-7",
        "1, 1e8, 1, -1e-8, 1e-23",
        "1e-100, -3, 2e100, 1e100, 1e85",
        "1e200, 3e200, 2e200, -1, 1e-15",
        "1e-200, 3e-200, 2e-200, -1, 1e-15"
    })
    void takesTheSmallerScalarRoot(double a, double b, double c, double root, double tolerance) {
        assertEquals(root, solve(DENSE, scalar(a, b, c)).x().entry(0, 0), tolerance + Double.MIN_VALUE);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1, 1, conjugate pair",
        "1, 0, -1, same modulus",
        "0, 0, 1, finite roots",
        "0, 0, 0, singular for every",
        "1, 2, 1.0000001, conjugate pair"
    })
    void namesWhyThereIsNoMinimalSolution(double a, double b, double c, String cause) {
        String message = refusal(scalar(a, b, c));
        assertTrue(message.contains("no minimal solution") && message.contains(cause), message);
    }

    @Test
    void refusesWhenTheSmallestRootsShareTheirEigenvector() {
        var equation = QuadraticEquation.of(Matrix.identity(2), Matrix.diagonal(3, 7), Matrix.diagonal(2, 12));
        assertTrue(refusal(equation).contains("linearly dependent"));
    }

    @Test
    void refusesALightlyDampedStructure() {
        for (int order : new int[] {10, 11, 40}) {
            assertTrue(refusal(Models.spring(order, 0.01)).contains("no minimal solution"));
        }
    }

    @ParameterizedTest
    @MethodSource(Kernels.ALL)
    void findsPlantedSolutionsWhateverIsSingular(Kernel kernel) {
        Kernels.on(kernel, () -> {
            for (int seed = 0; seed < 60; seed++) {
                int order = 2 + seed % 11;
                Dense x = Dense.random(order, order, seed);
                Dense outer = Dense.random(order, order, 100 + seed);
                x.columnRange(0, seed % 2).fill(0);
                outer.rowRange(0, seed % 3 % 2).fill(0);
                double unit = Math.pow(10, 3 * (seed % 5 - 2));
                x.scale(unit / x.norm2());
                outer.scale(0.9 / unit / outer.norm2());
                Dense m = Dense.random(order, order, 200 + seed).addToDiagonal(order);
                var planted = Models.planted(Sparse.of(m.times(outer)), Sparse.of(m), Sparse.of(x));
                var solution = Quadratic.solve(DENSE, planted.equation(), Settings.DEFAULT);
                assertSameMatrix(planted.x(), solution.x(), 1e-11);
            }
        });
    }

    @ParameterizedTest
    @CsvSource({"0", "1e-14", "1e-9", "1e-5"})
    void survivesASingularOrNearlySingularB(double offset) {
        Dense x = Dense.ofRows(new double[] {0.5, 4}, new double[] {0, 0.25});
        Dense b = Dense.ofRows(new double[] {-2, -4}, new double[] {-1, -2 + offset});
        assertTrue(Lu.of(b).reciprocalCondition() < 1e-5);
        var planted = Models.planted(Sparse.identity(2), Sparse.of(b.plus(x)), Sparse.of(x));
        assertSameMatrix(planted.x(), solve(DENSE, planted.equation()).x(), 1e-12);
    }

    @Test
    void refusesAtOnceWhatCannotFit() {
        String message = assertThrows(LimitExceededException.class, () -> solve(DENSE, Models.spring(200_000, 10)))
                .getMessage();
        assertTrue(message.matches(".*needs about \\d+ MB.*dac.*"), message);
    }

    /** B is nearly singular, which costs cyclic reduction half its digits. */
    @Test
    void newtonsMethodRestoresWhatAnIllConditionedStepLoses() {
        Dense x = Dense.ofRows(new double[] {0.3, 4.1}, new double[] {0, 0.2});
        Dense b = Dense.ofRows(new double[] {-2.1, -4.2}, new double[] {-1.05, -2.1 + 1e-8});
        var equation =
                new DenseQuadratic(Dense.identity(2), b, x.plus(b).times(x).scale(-1));
        DenseSolution solution = DenseSolver.solve(equation);
        assertFalse(solution.history().isEmpty(), "The QZ form was needed.");
        assertTrue(solution.x().minus(x).maxAbs() < 1e-13);
    }

    /** All entries have few bits, so the planted X solves the stored equation exactly. Its basis is far from orthogonal. */
    @ParameterizedTest
    @CsvSource({"3, 12", "3, 18", "6, 16", "20, 14", "20, 20"})
    void aNarrowGapCostsNoDigits(int order, int bits) {
        Dense x = narrow(order, 1, 1);
        Dense m = narrow(order, -1, -1 - Math.scalb(1.0, -bits));
        var planted = Models.planted(Sparse.identity(order), Sparse.of(m), Sparse.of(x));
        assertSameMatrix(planted.x(), solve(DENSE, planted.equation()).x(), 1e-11);
    }

    /** Such an equation has a minimal solution, though rounding may make a conjugate pair of the roots at its gap. */
    @Test
    void aGapBelowTheRoundingIsNotCalledClosed() {
        for (int order = 3; order < 12; order++) {
            var planted = Models.planted(
                    Sparse.identity(order), Sparse.of(narrow(order, -1, -1 - 0x1p-32)), Sparse.of(narrow(order, 1, 1)));
            try {
                assertSameMatrix(planted.x(), solve(DENSE, planted.equation()).x(), 1e-6);
            } catch (NotConvergedException undecided) {
                assertTrue(undecided.getMessage().contains("narrow"), undecided.getMessage());
            }
        }
    }

    /** The mode of X at the gap is nearly orthogonal to its partner's, so a large error of X hardly moves the two roots.
     * The last gap is narrower than rounding blurs them, which leaves the six digits that are promised. */
    @ParameterizedTest
    @CsvSource({"20, 1e-9", "26, 1e-9", "32, 1e-9", "36, 1e-6"})
    void anErrorThatHardlyMovesTheRootsIsFound(int bits, double tolerance) {
        Dense x = Dense.ofRows(new double[] {0.5, 0}, new double[] {0x1p-13, 1});
        Dense m = Dense.ofRows(new double[] {-1 - Math.scalb(1.0, -bits), 0.25}, new double[] {0, -3});
        var planted = Models.planted(Sparse.identity(2), Sparse.of(m), Sparse.of(x));
        assertSameMatrix(planted.x(), solve(DENSE, planted.equation()).x(), tolerance);
    }

    /** A matrix with this first eigenvalue, and others of 1/2 for the sign 1, or else of −3. */
    private static Dense narrow(int order, int sign, double first) {
        Random random = new Random(order + sign);
        Dense triangle = Dense.of(
                order,
                order,
                (row, column) -> row == column
                        ? (row == 0 ? first : sign > 0 ? 0.5 : -3)
                        : column == row + 1 ? random.nextInt(3) / 4.0 : 0);
        Dense shear = Dense.of(
                order, order, (row, column) -> column < order / 2 && row >= order / 2 ? random.nextInt(5) - 2 : 0);
        return shear.copy()
                .addToDiagonal(1)
                .times(triangle)
                .times(shear.scale(-1).addToDiagonal(1));
    }
}

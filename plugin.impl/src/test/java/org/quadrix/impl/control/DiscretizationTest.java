package org.quadrix.impl.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.dense.Close.assertClose;
import static org.quadrix.impl.structure.Matrices.toDense;
import static org.quadrix.impl.structure.Matrices.toMatrix;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.control.Sampling;
import org.quadrix.control.StateSpace;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.work.Kernels;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.SparseMatrix;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.LimitExceededException;

class DiscretizationTest {
    private static final Matrix ONE = Matrix.identity(1);

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 0.02, 300})
    void theDoubleIntegratorHasItsClosedForm(double t) {
        Matrix force = Matrix.dense(new double[][] {{0}, {1}});
        StateSpace plant = StateSpace.continuous(Matrix.dense(new double[][] {{0, 1}, {0, 0}}), force)
                .noiseInput(force)
                .outputs(force.transpose());
        Discretization held = sample(plant.sampled(t), ONE, ONE.scaledBy(0.5));
        assertEntries(new double[][] {{1, t}, {0, 1}}, held.plant().a());
        assertEntries(new double[][] {{t * t / 2}, {t}}, held.plant().b());
        assertEntries(
                new double[][] {{t * t * t / 3, t * t / 2}, {t * t / 2, t}},
                held.noise().process());
        assertEntries(new double[][] {{1 / t}}, held.noise().measurement());
        assertEntries(new double[][] {{t / 4}, {0.5}}, held.noise().cross());
    }

    /** Plain squaring would lose twelve digits of the slow mode, and Van Loan's block matrix would overflow. */
    @Test
    void modesTwelveOrdersApartKeepEveryEntry() {
        double[] rates = {-1, -40, -1e12};
        Matrix ones = Matrix.dense(3, 1, new double[] {1, 1, 1});
        StateSpace plant = StateSpace.continuous(Matrix.diagonal(rates), ones)
                .noiseInput(ones)
                .outputs(ones.transpose());
        Discretization held = sample(plant.sampled(1), ONE, null);
        assertEntries(
                Matrix.diagonal(Math.exp(-1), Math.exp(-40), 0).toDense().toRows(),
                held.plant().a());
        assertEntries(
                toMatrix(Dense.of(3, 1, (row, column) -> integral(rates[row]))).toRows(),
                held.plant().b());
        assertEntries(
                toMatrix(Dense.of(3, 3, (row, column) -> integral(rates[row] + rates[column])))
                        .toRows(),
                held.noise().process());
    }

    /** E⁻¹A = V·diag(rates)·V⁻¹, in whose modes all integrals are scalar. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aStiffPlantWithAMassMatrixAgreesWithItsModes(long seed) {
        double[] rates = {2, -0.01, -1, -30, -900, -2e4};
        Kernels.on(Kernels.fastest(), () -> {
            Dense modes = Dense.random(6, 6, seed).addToDiagonal(5);
            Dense e = Dense.random(6, 6, seed + 10).addToDiagonal(5);
            Dense inverse = Lu.of(modes).inverse();
            Dense b = Dense.random(6, 1, seed + 20);
            Matrix input = toMatrix(e.times(modes).times(b));
            StateSpace plant = StateSpace.continuous(
                            toMatrix(e.times(modes).scaleColumns(rates).times(inverse)), input)
                    .massMatrix(toMatrix(e))
                    .noiseInput(input)
                    .outputs(input.transpose());
            Discretization held = Discretization.of(plant.sampled(1), Noise.of(plant, ONE, ONE, null));
            Dense transition = Dense.of(6, 6, (row, column) -> row == column ? Math.exp(rates[row]) : 0);
            Dense noise = Dense.of(
                    6, 6, (row, column) -> b.get(row, 0) * b.get(column, 0) * integral(rates[row] + rates[column]));
            assertClose(
                    modes.times(transition).times(inverse), toDense(held.plant().a()), 1e-10);
            assertClose(
                    modes.times(Dense.of(6, 1, (row, column) -> b.get(row, 0) * integral(rates[row]))),
                    toDense(held.plant().b()),
                    1e-10);
            assertClose(
                    modes.times(noise).timesTranspose(modes),
                    toDense(held.noise().process()),
                    1e-10);
            assertTrue(held.plant().e().isEmpty());
        });
    }

    @Test
    void tustinKeepsALargePlantSparseWhereAHoldIsRefused() {
        int states = 50_000;
        StateSpace plant = StateSpace.continuous(Matrix.identity(states).scaledBy(-4), Matrix.identity(states))
                .massMatrix(Matrix.identity(states).scaledBy(3));
        StateSpace sampled = Kernels.fast(() -> Discretization.of(plant.sampled(0.5, Sampling.TUSTIN), null))
                .plant();
        assertEquals(2, assertInstanceOf(SparseMatrix.class, sampled.a()).entry(7, 7));
        assertEquals(
                4,
                assertInstanceOf(SparseMatrix.class, sampled.e().orElseThrow()).entry(7, 7));
        assertEquals(0.5, sampled.b().entry(7, 7));
        assertTrue(assertThrows(LimitExceededException.class, () -> Discretization.of(plant.sampled(0.5), null))
                .getMessage()
                .contains("--tustin"));
    }

    @Test
    void bothRulesAgreeOnTheNoiseOfAShortStep() {
        StateSpace plant = StateSpace.continuous(ONE.scaledBy(-1), ONE).noiseInput(ONE.scaledBy(3));
        Noise held = sample(plant.sampled(1e-8), ONE.scaledBy(2), ONE).noise();
        Noise tustin = sample(plant.sampled(1e-8, Sampling.TUSTIN), ONE.scaledBy(2), ONE)
                .noise();
        assertClose(toDense(held.process()), toDense(tustin.process()), 1e-7);
        assertClose(toDense(held.measurement()), toDense(tustin.measurement()), 1e-7);
        assertClose(toDense(held.cross()), toDense(tustin.cross()), 1e-7);
    }

    @Test
    void whatCannotBeHeldIsRefusedWithItsCause() {
        StateSpace plant = StateSpace.continuous(ONE, ONE);
        assertRefused("Sample it faster", plant.sampled(1000));
        assertRefused("E is singular", plant.massMatrix(Matrix.zero(1, 1)).sampled(1));
    }

    private static void assertRefused(String cause, StateSpace plant) {
        String message = assertThrows(InvalidInputException.class, () -> sample(plant, ONE, null))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }

    private static Discretization sample(StateSpace plant, Matrix w, Matrix cross) {
        return Kernels.fast(() -> Discretization.of(plant, Noise.of(plant, w, ONE, cross)));
    }

    private static double integral(double rate) {
        return Math.expm1(rate) / rate;
    }

    private static void assertEntries(double[][] expected, Matrix actual) {
        for (int row = 0; row < expected.length; row++) {
            for (int column = 0; column < expected[row].length; column++) {
                double value = expected[row][column];
                assertEquals(value, actual.entry(row, column), 1e-13 * Math.abs(value), row + ", " + column);
            }
        }
    }
}

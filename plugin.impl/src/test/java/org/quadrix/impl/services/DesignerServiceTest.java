package org.quadrix.impl.services;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.control.Designer;
import org.quadrix.control.Estimator;
import org.quadrix.control.Regulator;
import org.quadrix.control.Sampling;
import org.quadrix.control.StateSpace;
import org.quadrix.discovery.Solvers;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NotConvergedException;

class DesignerServiceTest {
    private static final Matrix ONE = Matrix.identity(1);

    private final Designer designer = Solvers.designer();

    /** The truth is the Kalman filter's own recursion, run until it settles. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theDiscreteFilterIsTheLimitOfItsRecursion(long seed) {
        Random random = new Random(seed);
        RealMatrix a = normal(random, 5, 5).scalarMultiply(0.5);
        RealMatrix e = normal(random, 5, 5).scalarMultiply(0.1).add(identity(5));
        RealMatrix c = normal(random, 2, 5);
        RealMatrix g = normal(random, 5, 3);
        RealMatrix w = MatrixUtils.createRealDiagonalMatrix(new double[] {1, 2, 3});
        RealMatrix v = identity(2);
        RealMatrix n = normal(random, 3, 2).scalarMultiply(0.1);
        Estimator filter = designer.kalman(
                StateSpace.discrete(a, g, 0.1).massMatrix(e).outputs(c).noiseInput(g), w, v, n);

        RealMatrix x = identity(5);
        RealMatrix l = null;
        RealMatrix m = null;
        for (int step = 0; step < 500; step++) {
            RealMatrix innovation = c.multiply(x).multiplyTransposed(c).add(v);
            m = x.multiplyTransposed(c).multiply(MatrixUtils.inverse(innovation));
            l = a.multiply(m).add(g.multiply(n).multiply(MatrixUtils.inverse(innovation)));
            RealMatrix next = congruence(a, x).add(congruence(g, w)).subtract(congruence(l, innovation));
            x = congruence(MatrixUtils.inverse(e), next.add(next.transpose()).scalarMultiply(0.5));
        }
        assertClose(l, filter.predictorGain(), 1e-10);
        assertClose(m, filter.measurementUpdateGain().orElseThrow(), 1e-10);
        assertClose(x, filter.priorCovariance().orElseThrow(), 1e-10);
        assertClose(
                x.subtract(m.multiply(c).multiply(x)),
                filter.posteriorCovariance().orElseThrow(),
                1e-10);
        assertEquals(5, filter.poles().size());
    }

    /** With A = 0 the prior is W, and the posterior is WV/(W + V), which X − MCX would round to 0. */
    @Test
    void aNearlyExactMeasurementLeavesItsOwnVariance() {
        Estimator filter = designer.kalman(StateSpace.discrete(Matrix.zero(1, 1), ONE, 1), ONE, ONE.scaledBy(1e-18));
        assertEquals(1e-18, filter.posteriorCovariance().orElseThrow().entry(0, 0), 1e-30);
    }

    @Test
    void fastSamplingTendsToTheContinuousDesign() {
        StateSpace mass = StateSpace.secondOrder(ONE, Matrix.zero(1, 1), Matrix.zero(1, 1), ONE)
                .outputs(Matrix.dense(new double[][] {{1, 0}}));
        RealMatrix gain = MatrixUtils.createRowRealMatrix(new double[] {1, Math.sqrt(3)});
        RealMatrix filterGain = MatrixUtils.createColumnRealMatrix(new double[] {Math.sqrt(3), 1});
        assertClose(gain, designer.lqr(mass, identity(2), identity(1)).gain(), 1e-14);
        assertClose(filterGain, designer.kalman(mass, identity(2), identity(1)).predictorGain(), 1e-14);
        for (Sampling rule : Sampling.values()) {
            StateSpace sampled = mass.sampled(1e-6, rule);
            assertClose(gain, designer.lqr(sampled, identity(2), identity(1)).gain(), 1e-5);
            assertClose(
                    filterGain.scalarMultiply(1e-6),
                    designer.kalman(sampled, identity(2), identity(1)).predictorGain(),
                    1e-5);
        }
    }

    @Test
    void aLargeFilterIsTheSameByEveryMethod() {
        int states = 300;
        Matrix a = Matrix.banded(states, new int[] {-1, 0, 1}, new double[][] {{1}, {-2.1}, {0.8}});
        Matrix c = Matrix.sparse(2, states, new int[] {0, 1}, new int[] {20, 160}, new double[] {1, 3});
        StateSpace plant =
                StateSpace.continuous(a, Matrix.zero(states, 0)).outputs(c).sampled(0.3, Sampling.TUSTIN);
        Matrix w = Matrix.identity(states);
        Matrix v = Matrix.diagonal(1, 2);
        Estimator dense = designer.using("dense").kalman(plant, w, v);
        Estimator divided = designer.using("dac").kalman(plant, w, v);
        Estimator gainOnly = designer.using("gain").kalman(plant, w, v);
        for (Estimator other : new Estimator[] {divided, gainOnly}) {
            assertClose(dense.predictorGain().toRealMatrix(), other.predictorGain(), 1e-8);
            assertClose(
                    dense.measurementUpdateGain().orElseThrow().toRealMatrix(),
                    other.measurementUpdateGain().orElseThrow(),
                    1e-8);
        }
        Matrix posterior = divided.posteriorCovariance().orElseThrow();
        assertFalse(posterior instanceof DenseMatrix);
        assertClose(dense.posteriorCovariance().orElseThrow().toRealMatrix(), posterior, 1e-8);
        Estimator onDemand = designer.kalman(plant, w, v);
        assertClose(dense.predictorGain().toRealMatrix(), onDemand.predictorGain(), 1e-8);
        assertClose(
                dense.priorCovariance().orElseThrow().toRealMatrix(),
                onDemand.priorCovariance().orElseThrow(),
                1e-8);
        assertClose(posterior.toRealMatrix(), onDemand.posteriorCovariance().orElseThrow(), 1e-8);
        assertTrue(gainOnly.priorCovariance().isEmpty()
                && gainOnly.posteriorCovariance().isEmpty());
    }

    @Test
    void anAnswerFromElsewhereIsUsedOnlyIfItIsRight() {
        StateSpace plant = StateSpace.discrete(ONE.scaledBy(2), ONE, 1);
        Matrix x = ONE.scaledBy(2 + Math.sqrt(5));
        Regulator checked = designer.checkingSolution(x).lqr(plant, ONE, ONE);
        assertEquals((1 + Math.sqrt(5)) / 2, checked.gain().entry(0, 0), 1e-14);
        assertTrue(
                designer.checkingGain(checked.gain()).lqr(plant, ONE, ONE).x().isEmpty());
        Designer[] wrong = {
            designer.checkingSolution(ONE.scaledBy(2 - Math.sqrt(5))),
            designer.checkingGain(checked.gain().scaledBy(1.001)),
            designer.checkingGain(ONE.scaledBy((1 - Math.sqrt(5)) / 2))
        };
        for (Designer mistaken : wrong) {
            assertThrows(NotConvergedException.class, () -> mistaken.lqr(plant, ONE, ONE));
        }
        assertThrows(
                InvalidInputException.class,
                () -> designer.checkingGain(Matrix.identity(2)).lqr(plant, ONE, ONE));
    }

    /** Undamped masses, with a force on the first. Sweeps do not end on so lightly damped a loop. */
    @ParameterizedTest
    @ValueSource(ints = {20, 105})
    void aLightlyDampedGainIsJudgedByItsCost(int masses) {
        Matrix springs = Matrix.banded(masses, new int[] {-1, 0, 1}, new double[][] {{-1}, {2}, {-1}});
        Matrix force = Matrix.sparse(masses, 1, new int[] {0}, new int[] {0}, new double[] {1});
        StateSpace plant = StateSpace.secondOrder(Matrix.identity(masses), Matrix.zero(masses, masses), springs, force);
        Matrix q = Matrix.identity(2 * masses);
        Matrix r = ONE.scaledBy(1e4);
        Matrix gain = designer.using("dense").lqr(plant, q, r).gain();
        assertTrue(designer.checkingGain(gain).lqr(plant, q, r).report().gainError() < 1e-9);
        NotConvergedException refusal = assertThrows(
                NotConvergedException.class,
                () -> designer.checkingGain(gain.scaledBy(1.001)).lqr(plant, q, r));
        assertTrue(refusal.getMessage().contains("error of 1e-03"), refusal.getMessage());
    }

    @Test
    void failuresSpeakOfTheDesign() {
        StateSpace blind = StateSpace.discrete(ONE.scaledBy(2), ONE, 1).outputs(Matrix.zero(1, 1));
        NoSolutionException refusal = assertThrows(NoSolutionException.class, () -> designer.kalman(blind, ONE, ONE));
        assertTrue(refusal.getMessage().contains("no measurement sees"));
        assertEquals(2, refusal.eigenvalue().orElseThrow().getReal(), 1e-14);
        assertTrue(assertThrows(
                        InvalidInputException.class,
                        () -> designer.using("guess").lqr(blind, ONE, ONE))
                .getMessage()
                .contains("Choose from auto"));
    }

    private static RealMatrix normal(Random random, int rows, int columns) {
        double[] entries = new double[rows * columns];
        Arrays.setAll(entries, index -> random.nextGaussian());
        return Matrix.dense(rows, columns, entries).toRealMatrix();
    }

    private static RealMatrix identity(int order) {
        return MatrixUtils.createRealIdentityMatrix(order);
    }

    private static RealMatrix congruence(RealMatrix outer, RealMatrix inner) {
        return outer.multiply(inner).multiplyTransposed(outer);
    }

    private static void assertClose(RealMatrix expected, Matrix actual, double tolerance) {
        assertEquals(
                0,
                expected.subtract(actual.toRealMatrix()).getFrobeniusNorm(),
                tolerance * expected.getFrobeniusNorm());
    }
}

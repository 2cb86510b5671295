package org.quadrix.impl.services;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.regex.Pattern;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.control.Designer;
import org.quadrix.control.Sampling;
import org.quadrix.control.StateSpace;
import org.quadrix.discovery.Solvers;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.KalmanModel;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.SolverException;

/** Designs that solve their equation, or seem to have no solution, and whose verdict needs a second look. */
class VerdictsTest {
    private static final Matrix ONE = Matrix.identity(1);

    private final Designer designer = Solvers.designer();

    private static Matrix rows(double[]... rows) {
        return Matrix.dense(rows);
    }

    /** Two lightly damped modes at 30 and 170 rad/s, whose forces are added and whose accelerations are measured. */
    private static StateSpace flexible() {
        Matrix b = rows(new double[] {0}, new double[] {1}, new double[] {0}, new double[] {1});
        return StateSpace.continuous(
                        rows(
                                new double[] {0, 1, 0, 0},
                                new double[] {-900, -0.3, 0, 0},
                                new double[] {0, 0, 0, 1},
                                new double[] {0, 0, -28900, -1}),
                        b)
                .noiseInput(b)
                .outputs(rows(new double[] {900, 0, 28900, 0}));
    }

    /** The truth is a simulation of the held plant: a gain is returned just if the state dies out under it. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTustinGainIsReturnedOnlyIfItStabilizesTheHeldPlant(boolean filter) {
        Matrix c = flexible().c().orElseThrow();
        Matrix q = c.transpose().times(c);
        int refused = 0;
        for (double period : new double[] {0.001, 0.004, 0.012, 0.02, 0.03, 0.045, 0.07}) {
            StateSpace plant = flexible().sampled(period, Sampling.TUSTIN);
            StateSpace model = designer.sample(plant);
            StateSpace held = designer.sample(flexible().sampled(period));
            RealMatrix feedback = filter
                    ? MatrixUtils.inverse(model.e().orElseThrow().toRealMatrix())
                            .multiply(designer.kalman(model, ONE.scaledBy(1 / period), ONE.scaledBy(1e-2 / period))
                                    .predictorGain()
                                    .times(c)
                                    .toRealMatrix())
                    : held.b()
                            .times(designer.lqr(model, q, ONE.scaledBy(1e-2)).gain())
                            .toRealMatrix();
            boolean stable =
                    held.a().toRealMatrix().subtract(feedback).power(1 << 16).getFrobeniusNorm() < 1;
            Executable design = filter
                    ? () -> designer.kalman(plant, ONE, ONE.scaledBy(1e-2))
                    : () -> designer.lqr(plant, q, ONE.scaledBy(1e-2));
            if (stable) {
                assertDoesNotThrow(design);
            } else {
                assertTrue(assertThrows(NotConvergedException.class, design)
                        .getMessage()
                        .contains("Nyquist"));
                refused++;
            }
        }
        assertTrue(refused > 0 && refused < 7, "both verdicts occur");
    }

    /** For x' = x + u + w with the weights 1 and −γ², X = (1 + √(1 + f))/f with f = 1 − 1/γ², which is negative for γ &lt; 1. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1, 1e6})
    void aGameHasAGainOnlyIfItHasAValue(double unit) {
        Matrix a = Matrix.diagonal(1, -1);
        Matrix b = rows(new double[] {unit, unit}, new double[] {0, 0});
        Matrix q = Matrix.diagonal(1 / (unit * unit), 1);
        StateSpace plant = StateSpace.continuous(a, b);

        assertEquals(
                (1 + Math.sqrt(1.75)) / 0.75,
                unit * designer.lqr(plant, q, Matrix.diagonal(1, -4)).gain().entry(0, 0),
                1e-12);
        Matrix strong = Matrix.diagonal(1, -0.8);
        NoSolutionException refusal = assertThrows(NoSolutionException.class, () -> designer.lqr(plant, q, strong));
        assertTrue(refusal.getMessage().contains("R is indefinite and X is not semidefinite"), refusal.getMessage());
        Matrix x = Solvers.riccati()
                .solve(RiccatiEquation.of(a, b).stateWeight(q).inputWeight(strong))
                .x();
        assertEquals((1 + Math.sqrt(0.75)) / -0.25, unit * unit * x.entry(0, 0), 1e-11);
    }

    @Test
    void aNegativeCostIsNoGame() {
        assertEquals(
                -2 + Math.sqrt(3),
                designer.lqr(StateSpace.continuous(ONE.scaledBy(-2), ONE), ONE.scaledBy(-1), ONE)
                        .gain()
                        .entry(0, 0),
                1e-13);
    }

    @Test
    void aFiltersFailuresSpeakOfNoiseAndMeasurements() {
        Matrix a = Matrix.diagonal(0, 2);
        Matrix both = rows(new double[] {1, 1});
        assertFilterFails(
                "no measurement sees the mode at +2. It is carried by state 2",
                a,
                rows(new double[] {1, 0}),
                Matrix.identity(2),
                ONE);
        assertFilterFails("no process noise reaches the mode at 0", a, both, Matrix.diagonal(0, 1), ONE);
        assertFilterFails("V is singular", a, both, Matrix.identity(2), Matrix.zero(1, 1));
        assertFilterFails("W is not symmetric", a, both, rows(new double[] {1, 1}, new double[] {0, 1}), ONE);
        assertFilterFails("process noise W positive semidefinite", a, both, Matrix.diagonal(-1, 1), ONE);
    }

    private void assertFilterFails(String cause, Matrix a, Matrix c, Matrix w, Matrix v) {
        for (Executable design : List.<Executable>of(
                () -> designer.kalman(
                        StateSpace.continuous(a, Matrix.zero(2, 1)).outputs(c), w, v),
                () -> Solvers.riccati()
                        .filter(KalmanModel.of(a, c).processNoise(w).measurementNoise(v)))) {
            String message = assertThrows(SolverException.class, design).getMessage();
            assertTrue(message.contains(cause), message);
            assertFalse(
                    Pattern.compile("\\b(Q|R|B|inputs?|weights?|dual)\\b")
                            .matcher(message)
                            .find(),
                    message);
        }
    }
}

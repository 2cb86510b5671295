package org.quadrix.impl.check.riccati;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.check.riccati.Planted.sparse;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrix.check.Verdict;
import org.quadrix.impl.check.riccati.Planted.Kind;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.iterate.Sweeps;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.DiscreteRiccatiEquation;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.LimitExceededException;

/** The two judges of a gain without its X, on planted equations. */
class GainCheckTest {
    private static final int ORDER = 22;
    private static final Planted PLAIN = Planted.of(new Kind(Region.CONTINUOUS, false, false), ORDER);

    private static RiccatiCoefficients equation(Planted plant) {
        RiccatiEquation matrices = plant.form().matrices();
        return plant.region() == Region.CONTINUOUS ? matrices : DiscreteRiccatiEquation.withMatricesOf(matrices);
    }

    private static List<Verdict> verdicts(Planted plant, Dense gain) {
        return List.of(
                GainCheck.of(equation(plant), sparse(gain), Settings.DEFAULT),
                DenseGainCheck.of(plant.form(), sparse(gain), Settings.DEFAULT.tolerance()));
    }

    @ParameterizedTest
    @MethodSource(Planted.KINDS)
    void thePlantedGainPassesAndAWrongOneGetsItsError(Kind kind) {
        for (Planted plant :
                List.of(Planted.of(kind, ORDER), Planted.of(kind, ORDER).disguised(10))) {
            for (Verdict verdict : verdicts(plant, plant.gain())) {
                assertTrue(verdict.requirePassed().report().gainError() < 1e-9);
                assertEquals(List.of(), verdict.report().notices());
            }
            for (Verdict verdict : verdicts(plant, plant.gain().scaled(1.0001))) {
                assertTrue(
                        verdict.cause().orElseThrow().contains("error of 1e-04"),
                        verdict.cause().toString());
            }
            Dense cost = plant.x().times(plant.b());
            Dense found = GainCheck.costTimesInputs(equation(plant), sparse(plant.gain()));
            assertEquals(0, found.minus(cost).normFrobenius() / cost.normFrobenius(), 1e-9);
        }
    }

    @ParameterizedTest
    @MethodSource(Planted.KINDS)
    void theGainOfAnotherRootFails(Kind kind) {
        Planted plant = Planted.of(kind, ORDER, 1);
        for (Verdict verdict : verdicts(plant, plant.gain())) {
            assertTrue(
                    verdict.cause().orElseThrow().contains("stab"),
                    verdict.cause().toString());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "3e-7, 3e-7, 3e-7, true, 0",
        "6e-7, 6e-7, 0, false, 0",
        "1e-4, 0, 2e-5, true, 1",
        "1e-4, 0, 5e-6, false, 0",
        "1e-4, 0, 1e-3, false, 0"
    })
    void aPoorGainPassesOnlyAtRoundingAndWithANotice(
            double change, double truncation, double rounding, boolean passes, int notices) {
        Dense gain = PLAIN.gain().transpose();
        var sweeps = new Sweeps.Result(gain, truncation, rounding, Complex.ONE);
        var step = new GainStep(gain, gain.scaled(1 - change), sweeps);
        Verdict verdict = GainCheck.of(ThinPlant.of(equation(PLAIN)), step, Settings.DEFAULT);
        assertEquals(passes, verdict.passed());
        assertEquals(notices, verdict.report().notices().size());
        assertEquals(change + truncation + rounding, verdict.report().gainError(), 1e-14);
    }

    @Test
    void aStepOfLengthZeroProvesNoStability() {
        Planted plant = Planted.of(new Kind(Region.CONTINUOUS, false, false), ORDER, 1);
        Dense gain = plant.gain().transpose();
        var step = new GainStep(gain, gain, new Sweeps.Result(gain, 0, 0, Complex.ONE));
        assertFalse(GainCheck.of(ThinPlant.of(equation(plant)), step, Settings.DEFAULT)
                .passed());
    }

    @Test
    void aStepAimsBelowWhatPasses() {
        assertEquals(1e-10, GainCheck.aim(Settings.DEFAULT), 1e-24);
        assertEquals(5e-3, GainCheck.aim(Settings.DEFAULT.withTolerance(1e-4)), 1e-17);
    }

    @Test
    void badInputIsRefused() {
        RiccatiEquation plant = PLAIN.form().matrices();
        Matrix gain = Matrices.toMatrix(PLAIN.gain());
        assertThrows(InvalidInputException.class, () -> GainCheck.of(plant, gain.transpose(), Settings.DEFAULT));
        assertThrows(InvalidInputException.class, () -> ThinPlant.of(plant.inputWeight(Matrix.diagonal(1, 0))));
        assertThrows(InvalidInputException.class, () -> ThinPlant.of(plant.massMatrix(Matrix.zero(ORDER, ORDER))));
        int states = 300_000;
        assertThrows(
                LimitExceededException.class,
                () -> ThinPlant.of(RiccatiEquation.of(Matrix.identity(states), Matrix.identity(states))));
    }
}

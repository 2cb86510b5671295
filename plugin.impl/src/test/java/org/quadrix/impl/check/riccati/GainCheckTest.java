package org.quadrix.impl.check.riccati;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.check.riccati.Planted.sparse;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrix.check.Verdict;
import org.quadrix.impl.check.riccati.Planted.Kind;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.equation.GainIteration;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.LimitExceededException;

/** The two judges of a gain without its X, on planted equations. */
class GainCheckTest {
    private static final int ORDER = 22;
    private static final double TOLERANCE = Settings.DEFAULT.tolerance();
    private static final Planted PLAIN = Planted.of(new Kind(Region.CONTINUOUS, false, false), ORDER);

    private static List<GainCheck.Findings> findings(Planted plant, Dense gain) {
        return List.of(
                GainCheck.bySweeps(plant.form(), sparse(gain), TOLERANCE),
                DenseGainCheck.of(plant.form(), sparse(gain), TOLERANCE));
    }

    private static List<Verdict> verdicts(Planted plant, Dense gain) {
        return findings(plant, gain).stream().map(GainCheck.Findings::verdict).toList();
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
            for (GainCheck.Findings found : findings(plant, plant.gain())) {
                assertEquals(0, found.cost().minus(cost).normFrobenius() / cost.normFrobenius(), 1e-9);
            }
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

    @Test
    void aStepAimsBelowWhatPasses() {
        assertEquals(1e-10, GainIteration.aim(TOLERANCE), 1e-24);
        assertEquals(5e-3, GainIteration.aim(1e-4), 1e-17);
    }

    @Test
    void badInputIsRefused() {
        RiccatiEquation plant = PLAIN.form().matrices();
        Matrix gain = Matrices.toMatrix(PLAIN.gain());
        assertThrows(InvalidInputException.class, () -> check(plant, gain.transpose()));
        assertThrows(InvalidInputException.class, () -> check(plant.inputWeight(Matrix.diagonal(1, 0)), gain));
        Matrix none = Matrix.zero(ORDER, ORDER);
        assertThrows(
                InvalidInputException.class,
                () -> check(RiccatiEquation.of(none, plant.b()).massMatrix(none), gain));
        Matrix huge = Matrix.identity(300_000);
        assertThrows(LimitExceededException.class, () -> check(RiccatiEquation.of(huge, huge), huge));
    }

    private static GainCheck.Findings check(RiccatiEquation plant, Matrix gain) {
        return GainCheck.of(RiccatiForm.of(plant), gain, TOLERANCE);
    }
}

package org.quadrix.impl.check.riccati;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.check.riccati.Planted.sparse;
import static org.quadrix.impl.check.riccati.VerdictTest.assertFails;
import static org.quadrix.impl.check.riccati.VerdictTest.assertPasses;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.quadrix.check.Verdict;
import org.quadrix.impl.check.riccati.Planted.Kind;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.equation.Evidence;
import org.quadrix.impl.equation.Evidence.Norms;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.system.Region;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;

/** The limits that docs/check.md states, each from both sides, and the choice between the two kinds of evidence. */
class RuleTest {
    private static final double TOLERANCE = 1e-12;
    private static final Norms EXACT = new Norms(0, 1, 1, 1, 1, 1);

    private record Measured(Norms norms, double asymmetry, double gainMismatch, double ofGain, double solutionError)
            implements Evidence {
        @Override
        public Matrix gain() {
            return Matrix.identity(1);
        }

        @Override
        public Optional<String> stability() {
            return Optional.of("assumption");
        }

        @Override
        public double gainError(double negligible) {
            return Math.max(ofGain, negligible);
        }
    }

    private static RiccatiForm decay(Region region, int states) {
        return new RiccatiForm(
                region, RiccatiEquation.of(Matrix.identity(states).scaledBy(-0.5), Matrix.zero(states, 1)));
    }

    private static Verdict judge(Measured evidence) {
        return RiccatiCheck.judge(evidence, TOLERANCE);
    }

    private static void assertLimit(double limit, double open, double closed) {
        assertPasses(judge(new Measured(new Norms(0.99 * limit, 1, 3, 2, open, closed), 0, 0, 0, 0)));
        assertFails("the residual", judge(new Measured(new Norms(1.01 * limit, 1, 3, 2, open, closed), 0, 0, 0, 0)));
    }

    @Test
    void theResidualIsJudgedByTheTermsThatRemainThoseThatCancelOrRounding() {
        assertLimit(5e-9, 1, 1);
        assertLimit(5e-6, 1e6, 1e6);
        assertLimit(5e-4, 1e9, 1e9);
        assertLimit(1e11 * Math.ulp(1.0), 1, 1e8);
    }

    @Test
    void symmetryTheGainAndXNeedHalfTheDigits() {
        assertPasses(judge(new Measured(EXACT, 0.9e-6, 0.9e-6, 0.9e-6, 0.9e-6)));
        for (double flaw : new double[] {1.1e-6, Double.NaN}) {
            assertFails("not symmetric", judge(new Measured(EXACT, flaw, 0, 0, 0)));
            assertFails("not the one that X gives", judge(new Measured(EXACT, 0, flaw, 0, 0)));
            assertFails("the gain has an estimated", judge(new Measured(EXACT, 0, 0, flaw, 0)));
            assertFails("X has an estimated", judge(new Measured(EXACT, 0, 0, 0, flaw)));
        }
    }

    @Test
    void aRoughGainPassesOnlyAtALooserToleranceAndWithANotice() {
        Measured rough = new Measured(EXACT, 0, 0, 1e-3, 0);
        assertFails("error of 1e-03, where the tolerance allows 1e-06", judge(rough));
        Verdict asked = RiccatiCheck.judge(rough, 2e-6);
        assertPasses(asked);
        assertEquals(1e-3, asked.report().gainError());
        assertTrue(asked.report().notices().get(0).contains("error of 1e-03"));
        assertEquals(List.of(), judge(new Measured(EXACT, 0, 0, 0, 0)).report().notices());
    }

    @Test
    void aLargeXIsProbedUnlessItComesWithAllItsEntries() {
        int largest = DenseLimits.FASTEST;
        assertTrue(proof(Matrix.identity(largest)).startsWith("powers"));
        assertTrue(proof(Matrix.identity(largest + 1)).startsWith("contraction"));
        assertTrue(proof(Matrix.identity(largest + 1).toDense()).startsWith("powers"));
    }

    private static String proof(Matrix x) {
        return RiccatiCheck.of(decay(Region.CONTINUOUS, x.rows()), x, null, TOLERANCE)
                .requirePassed()
                .report()
                .check();
    }

    @Test
    void anAnswerThatDoesNotFitIsBadInput() {
        RiccatiForm form = decay(Region.CONTINUOUS, 3);
        Matrix x = Matrix.identity(3);
        assertRefuses("X is 2x3, but must be 3x3", () -> RiccatiCheck.of(form, Matrix.zero(2, 3), null, TOLERANCE));
        assertRefuses("The gain is 1x2, but must be 1x3", () -> RiccatiCheck.of(form, x, Matrix.zero(1, 2), TOLERANCE));
        assertRefuses("X ", () -> RiccatiCheck.of(form, Matrix.diagonal(1, Double.NaN, 1), null, TOLERANCE));
        for (int states : new int[] {3, DenseLimits.FASTEST + 1}) {
            RiccatiForm massless = new RiccatiForm(
                    Region.CONTINUOUS,
                    RiccatiEquation.of(Matrix.zero(states, states), Matrix.zero(states, 1))
                            .massMatrix(Matrix.zero(states, states)));
            assertRefuses("E is singular", () -> RiccatiCheck.of(massless, Matrix.identity(states), null, TOLERANCE));
        }
    }

    private static void assertRefuses(String start, Executable check) {
        String message = assertThrows(InvalidInputException.class, check).getMessage();
        assertTrue(message.startsWith(start), message);
    }

    @Test
    void anXThatOverflowsOrGivesNoGainFails() {
        Planted plant = Planted.of(new Kind(Region.CONTINUOUS, false, false), 8);
        Matrix huge = sparse(plant.x().scaled(1e200));
        assertFails("not a finite number", RiccatiCheck.ofDense(plant.form(), huge, null, TOLERANCE));
        assertFails(
                "not a finite number",
                RiccatiCheck.byProbes(plant.form(), huge, null, TOLERANCE).verdict());
        Matrix one = Matrix.identity(1);
        RiccatiForm sampled = new RiccatiForm(Region.DISCRETE, RiccatiEquation.of(one, one));
        Matrix cancelling = Matrices.toMatrix(Dense.diagonal(-1));
        assertFails("X gives no gain", RiccatiCheck.ofDense(sampled, cancelling, null, TOLERANCE));
        assertFails("X gives no gain", RiccatiCheck.ofDense(sampled, cancelling, one, TOLERANCE));
        assertFails(
                "X gives no gain",
                RiccatiCheck.byProbes(sampled, cancelling, null, TOLERANCE).verdict());
    }
}

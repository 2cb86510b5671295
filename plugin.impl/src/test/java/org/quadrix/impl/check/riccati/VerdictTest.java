package org.quadrix.impl.check.riccati;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.check.riccati.Planted.sparse;
import static org.quadrix.impl.dense.Close.assertClose;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrix.check.Verdict;
import org.quadrix.impl.check.riccati.Planted.Kind;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.Report;

/** Right and wrong answers to every kind of equation, judged on all their entries and by probes. */
@ParameterizedClass
@MethodSource("sides")
class VerdictTest {
    private static final double TOLERANCE = 1e-12;
    private static final String UNSTABLE = "could not be shown to be stable";

    private final boolean probed;
    private final Kind kind;
    private final int order;
    private final Planted plant;

    VerdictTest(boolean probed, Kind kind) {
        this.probed = probed;
        this.kind = kind;
        order = probed && kind.manyInputs() ? Planted.ORDER : 22;
        plant = Planted.of(kind, order);
    }

    static Stream<Arguments> sides() {
        return Stream.of(false, true).flatMap(probed -> Planted.kinds().map(kind -> Arguments.of(probed, kind)));
    }

    private Verdict judge(RiccatiForm form, Matrix x, Matrix gain) {
        return probed
                ? RiccatiCheck.byProbes(form, x, gain, TOLERANCE).verdict()
                : RiccatiCheck.ofDense(form, x, gain, TOLERANCE);
    }

    private Verdict judge(Planted equation, Dense x) {
        return judge(equation.form(), sparse(x), null);
    }

    static void assertPasses(Verdict verdict) {
        assertTrue(verdict.passed(), verdict::toString);
    }

    static void assertFails(String cause, Verdict verdict) {
        assertFalse(verdict.passed(), verdict::toString);
        assertTrue(verdict.cause().orElseThrow().contains(cause), verdict::toString);
    }

    /** Asserts that an estimate lies between these multiples of the truth. */
    static void assertWithin(double least, double most, double truth, double estimate) {
        assertTrue(estimate >= least * truth && estimate <= most * truth, () -> estimate + " for " + truth);
    }

    @Test
    void theStabilizingSolutionPassesAndGivesItsGain() {
        Verdict verdict = judge(plant, plant.x());
        assertPasses(verdict);
        assertClose(plant.gain(), Matrices.toDense(verdict.gain().orElseThrow()), 1e-13);
        assertEquals(0, verdict.report().residual(), 1e-13);
        assertEquals(0, verdict.report().gainError(), 1e-12);
    }

    @Test
    void itPassesWithItsGainAndAsADenseMatrix() {
        Matrix gain = sparse(plant.gain());
        Verdict verdict = judge(plant.form(), Matrices.toMatrix(plant.x()), gain);
        assertPasses(verdict);
        assertClose(plant.gain(), Matrices.toDense(verdict.gain().orElseThrow()), 0);
        assertEquals(0, verdict.gainMismatch(), 1e-13);
    }

    @Test
    void aWrongSolutionFailsItsCheck() {
        assertFails("the residual is", judge(plant, plant.x().scaled(1.0001)));
        assertFails("the residual is", judge(plant, plant.x().scaled(0)));
        Dense local = plant.x().copy();
        local.block(order - 1, order - 1, 1, 1).scale(1 + 1e-6);
        assertFails("the residual is", judge(plant, local));
    }

    @Test
    void itsNormsAreThoseOfADenseComputation() {
        Dense wrong = plant.perturbed(1e-4);
        Report report = judge(plant, wrong).report();
        assertWithin(0.8, 1.0001, plant.residualOf(wrong).norm2(), report.residualNorm());
        assertWithin(0.8, 1.0001, wrong.norm2(), report.solutionNorm());
        assertWithin(0.8, 1.0001, plant.q().norm2(), report.constantNorm());
        assertEquals(report.residualNorm() / report.solutionNorm(), report.residual());
    }

    @Test
    void rootsThatDoNotStabilizeFail() {
        for (int unstable : new int[] {1, order}) {
            Planted root = Planted.of(kind, order, unstable);
            assertFails(UNSTABLE, judge(root, root.x()));
        }
    }

    @Test
    void aZeroResidualIsNotEnough() {
        Planted unstable = Planted.of(kind, order, 1).unweighted();
        Verdict verdict = judge(unstable, unstable.x());
        assertFails(UNSTABLE, verdict);
        assertEquals(0, verdict.report().residual());
        assertPasses(judge(plant.unweighted(), unstable.x()));
    }

    @Test
    void aGainThatIsNotThatOfXFails() {
        Verdict verdict =
                judge(plant.form(), sparse(plant.x()), sparse(plant.gain().scaled(1.0001)));
        assertFails("the gain is not the one that X gives", verdict);
        assertEquals(1e-4, verdict.gainMismatch(), 1e-7);
    }

    @Test
    void aNonsymmetricXFails() {
        Dense skew = Dense.of(order, order, (row, column) -> Math.abs(row - column) == 1 ? row - column : 0);
        assertFails("X is not symmetric", judge(plant, plant.x().plus(skew.scale(1e-4))));
    }

    @Test
    void theAnswerForAnotherBFails() {
        assertFails("the residual is", judge(plant.withInputs(plant.b().scaled(1.01)), plant.x()));
    }

    @Test
    void theOrderAndUnitsOfTheStatesChangeNoVerdict() {
        for (int bits : new int[] {0, 4, 12}) {
            Planted right = plant.disguised(bits);
            assertPasses(judge(right, right.x()));
            assertFalse(judge(right, right.x().scaled(1.0001)).passed());
            Planted root = Planted.of(kind, order, 1).disguised(bits);
            assertFails(UNSTABLE, judge(root, root.x()));
        }
    }

    @Test
    void weightsThatNoSolverWouldTakeAreBadInput() {
        RiccatiEquation equation = plant.form().matrices();
        Dense q = plant.q().copy();
        q.set(0, 1, 7);
        assertRefuses("Q is not symmetric", equation.stateWeight(sparse(q)));
        Dense r = plant.r().copy();
        r.set(0, 1, 7);
        assertRefuses("R is not symmetric", equation.inputWeight(sparse(r)));
        if (kind.region().step() == 0) {
            assertRefuses("R is singular", equation.inputWeight(sparse(r.fill(0))));
        }
    }

    private void assertRefuses(String start, RiccatiEquation equation) {
        String message = assertThrows(
                        InvalidInputException.class,
                        () -> judge(new RiccatiForm(kind.region(), equation), sparse(plant.x()), null))
                .getMessage();
        assertTrue(message.startsWith(start), message);
    }
}

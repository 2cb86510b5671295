package org.quadrix.impl.check.riccati;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.check.riccati.VerdictTest.assertFails;
import static org.quadrix.impl.check.riccati.VerdictTest.assertPasses;
import static org.quadrix.impl.check.riccati.VerdictTest.assertWithin;
import static org.quadrix.impl.dense.Close.assertClose;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrix.check.Verdict;
import org.quadrix.impl.check.riccati.Planted.Kind;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.ManyDigits;
import org.quadrix.impl.equation.Evidence.Norms;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.equation.dense.DeltaForm;
import org.quadrix.impl.equation.dense.DenseEquation;
import org.quadrix.impl.equation.dense.DenseIterate;
import org.quadrix.impl.equation.dense.PreciseForm;
import org.quadrix.impl.equation.dense.SymplecticScaling;
import org.quadrix.impl.riccati.dense.DenseSolves;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.system.Region;

/** Each figure that the check takes from all entries of X and K, against the planted truth or a closed form. */
class DenseEvidenceTest {
    private static final double TOLERANCE = 1e-12;

    private static DenseIterate evidence(Planted plant, Dense x) {
        return DenseIterate.of(DenseEquation.of(plant.form()), x);
    }

    private static double distance(Dense truth, Dense other) {
        return other.minus(truth).normFrobenius() / truth.normFrobenius();
    }

    private static Verdict judge(RiccatiForm form, Dense x, Dense gain) {
        return RiccatiCheck.ofDense(
                form, Matrices.toMatrix(x), gain == null ? null : Matrices.toMatrix(gain), TOLERANCE);
    }

    @ParameterizedTest
    @MethodSource(Planted.KINDS)
    void aNewtonStepFindsTheTrueErrorsAndRemovesThem(Kind kind) {
        Planted plant = Planted.of(kind, 8).disguised(2);
        Dense x = plant.perturbed(1e-6);
        DenseIterate evidence = evidence(plant, x);
        assertWithin(0.99, 1.01, 1e-6, evidence.solutionError());
        assertWithin(0.99, 1.01, distance(plant.gain(), plant.gainOf(x)), evidence.gainError(0));
        SymplecticScaling units = evidence.equation().units();
        assertWithin(0.99, 1.01, distance(units.solution(plant.x()), units.solution(x)), evidence.balancedError());
        assertWithin(
                0.999, 1.001, plant.residualOf(x).normFrobenius() / x.normFrobenius(), evidence.relativeResidual());
        DenseIterate next = evidence.next().orElseThrow();
        assertClose(plant.x(), next.x(), 1e-8);
        assertClose(plant.gain(), Matrices.toDense(next.gain()), 1e-8);
        assertWithin(0.99, 1.01, 1e-6, evidence.rescaled().solutionError());
    }

    @ParameterizedTest
    @EnumSource
    void eightyDigitsFindTheSameStepAndNoneForAnUnstableLoop(Region region) {
        Kind kind = new Kind(region, false, true);
        Planted plant = Planted.of(kind, 2);
        DenseIterate precise = evidence(plant, plant.perturbed(1e-7)).inManyDigits();
        assertTrue(precise.stability().orElseThrow().contains("80 digits"));
        assertClose(plant.x(), precise.next().orElseThrow().x(), 1e-13);
        assertClose(plant.gain(), Matrices.toDense(precise.next().orElseThrow().gain()), 1e-13);

        Planted root = Planted.of(kind, 2, 1);
        DenseIterate unstable = evidence(root, root.x()).inManyDigits();
        assertTrue(unstable.stability().isEmpty());
        assertEquals(Double.POSITIVE_INFINITY, unstable.gainError(1));
        assertEquals(Double.POSITIVE_INFINITY, unstable.solutionError());
        assertEquals(Double.POSITIVE_INFINITY, unstable.balancedError());
        assertEquals(0, unstable.stabilityRadius());

        DenseEquation equation = precise.equation();
        PreciseForm form = PreciseForm.of(equation);
        Dense x = equation.units().solution(plant.x());
        assertClose(
                plant.residualOf(plant.x()).add(1, plant.inputCostOf(plant.x())),
                equation.units()
                        .restoreResidual(ManyDigits.rounded(
                                form.around(form.digits().of(x)).q())),
                1e-12);
    }

    @ParameterizedTest
    @MethodSource(Planted.KINDS)
    void normsAreThoseOfTheUsersTerms(Kind kind) {
        Planted plant = Planted.of(kind, 8);
        DenseIterate evidence = evidence(plant, plant.x());
        Norms norms = evidence.norms();
        int step = kind.region().step();
        double a = plant.a().copy().add(-step, plant.e()).norm1();
        double loop = a + plant.b().normFrobenius() * plant.gain().normFrobenius();
        double e = plant.e().norm1();
        assertWithin(0.999, 1.001, plant.inputCostOf(plant.x()).normFrobenius(), norms.inputCost());
        assertWithin(0.999, 1.001, a * e * norms.solution(), norms.open());
        assertWithin(0.999, 1.001, loop * (e + step * loop) * norms.solution(), norms.closed());
    }

    /** For a = 2³⁰ and b = q = 1, x = 2a leaves exactly q, under terms of 2⁶². */
    @Test
    void theResidualKeepsWhatCancelsInWorkingPrecision() {
        Dense one = Dense.identity(1);
        RiccatiForm form = DenseSolves.form(Region.CONTINUOUS, Dense.diagonal(0x1p30), one, one, one, null, null);
        assertEquals(1, judge(form, Dense.diagonal(0x1p31), null).report().residualNorm());
    }

    /** With no input and a diagonal A, each state has its own equation. */
    private static DenseIterate uncoupled(Region region, double mass, double... rates) {
        int order = rates.length;
        Dense e = Dense.identity(order).scale(mass);
        Dense a = Dense.diagonal(rates).addToDiagonal(region.step()).scale(mass);
        Dense x = Dense.of(
                order,
                order,
                (row, column) ->
                        row == column ? -1 / (mass * mass * rates[row] * (2 + region.step() * rates[row])) : 0);
        RiccatiForm form =
                DenseSolves.form(region, a, Dense.zeros(order, 1), Dense.identity(order), Dense.identity(1), e, null);
        return DenseIterate.of(DenseEquation.of(form), x);
    }

    @ParameterizedTest
    @EnumSource
    void marginAndRadiusDoNotExceedTheDistanceToInstability(Region region) {
        for (double mass : new double[] {1, 1.5}) {
            DenseIterate clear = uncoupled(region, mass, -0.5, -0.0625);
            assertTrue(clear.isClear());
            assertWithin(0.5, 1.0001, 0.125, clear.margin());
            double balancedRate = clear.equation().balanced().a().norm1() / 8;
            assertWithin(0.6, 1, balancedRate, clear.stabilityRadius());

            DenseIterate stiff = uncoupled(region, mass, -0.5, -0x1p-36);
            assertFalse(stiff.isClear());
            assertEquals("all eigenvalues of the closed loop", stiff.stability().orElseThrow());
            assertWithin(0.999, 1.001, 0x1p-35, stiff.margin());
            assertEquals(0, stiff.solutionError(), 1e-15);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aPoleNearerToTheBoundaryThanRoundingIsStableIfTheDataSaySo(Region region) {
        assertPasses(RiccatiCheck.judge(uncoupled(region, 1, -0.5, -0x1p-47), TOLERANCE));
    }

    /** A Markov chain has a pole on the boundary, which rounding puts on either side, even in 80 digits. */
    @ParameterizedTest
    @EnumSource
    void aPoleOnTheBoundaryIsNotStable(Region region) {
        Dense exchange = Dense.ofRows(new double[] {-1, 1}, new double[] {1, -1});
        for (int seed = 0; seed < 16; seed++) {
            int order = seed < 4 ? 3 : 30;
            Random random = new Random(seed);
            Dense chain = Dense.identity(order).scale(region.step());
            for (int at = 0; at < order - 1; at++) {
                double[] rates =
                        random.ints(2, 1, 16).mapToDouble(rate -> rate / 64.0).toArray();
                chain.block(at, at, 2, 2).add(1, exchange.copy().scaleRows(rates));
            }
            Dense none = Dense.zeros(order, order);
            RiccatiForm form =
                    DenseSolves.form(region, chain, Dense.random(order, 1, 1), none, Dense.identity(1), null, null);
            assertFails("could not be shown to be stable", judge(form, none, null));
        }
    }

    /** Dividing by an E of condition 10⁸ would move a pole by more than these lie outside. */
    @Test
    void anIllConditionedMassHidesNoUnstablePole() {
        Dense none = Dense.zeros(4, 4);
        for (int seed = 0; seed < 24; seed++) {
            Dense left = Dense.random(4, 4, seed);
            Dense right = Dense.random(4, 4, seed + 100);
            Dense a = left.times(Dense.diagonal(1e-8, -1, -1, -1)).times(right);
            Dense e = left.times(Dense.diagonal(1, 1, 1, 1e-8)).times(right);
            RiccatiForm form =
                    DenseSolves.form(Region.CONTINUOUS, a, Dense.zeros(4, 1), none, Dense.identity(1), e, null);
            assertTrue(DenseIterate.of(DenseEquation.of(form), none).stability().isEmpty());
        }
    }

    @Test
    void eightyDigitsClearALoopWhosePolesSpanMoreThanDoublePrecision() {
        Dense a = Dense.diagonal(-0x1p-30, -0x1p30);
        RiccatiForm form = DenseSolves.form(
                Region.CONTINUOUS, a, Dense.zeros(2, 1), Dense.identity(2), Dense.identity(1), null, null);
        Verdict verdict = judge(form, Dense.diagonal(0x1p29, 0x1p-31), null);
        assertPasses(verdict);
        assertTrue(verdict.report().check().contains("80 digits"));
    }

    @ParameterizedTest
    @EnumSource
    void balancingEvensOutEquationsAndInputs(Region region) {
        Planted plant = Planted.of(new Kind(region, false, true), 4);
        Dense equations = Dense.diagonal(0x1p-20, 1, 0x1p20, 0x1p10);
        Dense inputs = Dense.diagonal(0x1p-15, 0x1p15);
        DenseEquation equation = DenseEquation.of(DenseSolves.form(
                region,
                equations.times(plant.a()),
                equations.times(plant.b()).times(inputs),
                plant.q(),
                inputs.times(inputs).scale(1 - region.step()),
                equations.times(plant.e()),
                null));
        DeltaForm balanced = equation.balanced();
        Dense weight = balanced.inputWeight(balanced.b().transposeTimes(balanced.q()));
        for (int at = 0; at < 2; at++) {
            assertWithin(0.01, 100, 1, balanced.mass().get(at, at));
            assertWithin(
                    1e-4,
                    1e4,
                    1,
                    weight.get(at, at) + balanced.b().columnRange(at, at + 1).maxAbs());
        }
        Dense one = Dense.identity(4);
        SymplecticScaling units = equation.units();
        assertClose(
                balanced.mass(),
                units.restoreVectors(one, true).times(equation.given().mass()).times(units.restoreVectors(one, false)),
                0);
    }

    /** The slow mode leaves a residual of 2·10⁻¹⁰ if its part of X is wrong by a ten-thousandth, and no input acts there. */
    @Test
    void anErrorOfXFailsThoughNeitherResidualNorGainShowIt() {
        Dense b = Dense.ofRows(new double[] {0}, new double[] {1});
        RiccatiForm form = DenseSolves.form(
                Region.CONTINUOUS, Dense.diagonal(-1e-6, 0), b, Dense.diagonal(2e-6, 1), Dense.identity(1), null, null);
        assertPasses(judge(form, Dense.identity(2), null));
        assertFails("X has an estimated relative error of 7e-05", judge(form, Dense.diagonal(1.0001, 1), null));
    }

    /** With Q = 0, one input mirrors the poles 1 and 1 + δ. X⁻¹ is their Cauchy matrix, so X is of size δ⁻². */
    @Test
    void aGainMoreAccurateThanItsRoundedXPasses() {
        double first = 1;
        double second = 1 + 0x3p-23;
        double ratio = (first + second) / (second - first);
        double across = -4 * first * second * ratio / (second - first);
        Dense x = Dense.ofRows(
                new double[] {2 * first * ratio * ratio, across}, new double[] {across, 2 * second * ratio * ratio});
        Dense gain = Dense.ofRows(new double[] {-2 * first * ratio, 2 * second * ratio});
        RiccatiForm form = DenseSolves.form(
                Region.CONTINUOUS,
                Dense.diagonal(first, second),
                Dense.zeros(2, 1).fill(1),
                Dense.zeros(2, 2),
                Dense.identity(1),
                null,
                null);
        Verdict verdict = judge(form, x, gain);
        assertPasses(verdict);
        assertEquals(0, verdict.gainMismatch());
        assertFails("not the one that X gives", judge(form, x, gain.scaled(1.00001)));
    }

    /** With S = −XB the gain is zero, and with Q = SR⁻¹Sᵀ so is X. Rounding errors are then all that they hold. */
    @ParameterizedTest
    @EnumSource
    void aGainOrXThatCancelsIsMeasuredByItsTerms(Region region) {
        Dense one = Dense.identity(1);
        Dense a = Dense.diagonal(-0.5 + region.step());
        Dense q = Dense.diagonal(region.step() == 0 ? 1 : 0.75);
        RiccatiForm idle =
                DenseSolves.form(region, a, one, q, one, null, Dense.diagonal(region.step() == 0 ? -1 : -0.5));
        assertPasses(judge(idle, one, Dense.diagonal(1e-14)));
        assertFails("not the one that X gives", judge(idle, one, Dense.diagonal(1e-11)));
        Dense half = Dense.diagonal(0.5);
        RiccatiForm free = DenseSolves.form(region, a, one, Dense.diagonal(0.25), one, null, half);
        assertPasses(judge(free, Dense.diagonal(3e-14), null));
        assertFails("X has an estimated", judge(free, Dense.diagonal(1e-12), null));
    }

    @ParameterizedTest
    @MethodSource(Planted.KINDS)
    void balancingUndoesAnyUnitsAndKeepsThePoles(Kind kind) {
        Planted plant = Planted.of(kind, 8);
        Planted disguised = plant.disguised(30);
        DenseEquation equation = DenseEquation.of(disguised.form());
        DeltaForm balanced = equation.balanced();
        Dense x = equation.units().solution(disguised.x());
        assertClose(disguised.x(), equation.units().restoreSolution(x), 0);
        assertClose(disguised.gain(), equation.units().restoreGain(balanced.gain(x)), 1e-12);
        assertTrue(balanced.a().norm1() < 30 * balanced.massNorm());
        Dense rescaled = equation.rescaled(x).units().solution(disguised.x());
        for (int at = 0; at < plant.order(); at++) {
            assertWithin(0.5, 2, 1, rescaled.get(at, at));
        }
    }
}

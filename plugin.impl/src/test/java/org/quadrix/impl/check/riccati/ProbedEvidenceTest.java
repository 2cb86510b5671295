package org.quadrix.impl.check.riccati;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.check.riccati.Planted.ORDER;
import static org.quadrix.impl.check.riccati.Planted.sparse;
import static org.quadrix.impl.check.riccati.VerdictTest.assertWithin;
import static org.quadrix.impl.dense.Close.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrix.check.Verdict;
import org.quadrix.impl.check.riccati.Planted.Kind;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.equation.Evidence.Norms;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.equation.StructuredEquation;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.work.Kernels;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;

/** Each figure that the check takes from products with a compressed X, against a dense computation. */
class ProbedEvidenceTest {
    private static final double TOLERANCE = 1e-12;

    private static Planted planted(Kind kind) {
        return Planted.of(kind, kind.manyInputs() ? ORDER : 22);
    }

    @ParameterizedTest
    @MethodSource(Planted.KINDS)
    void productsAndGainAreThoseOfTheUsersMatrices(Kind kind) {
        Planted plant = planted(kind);
        StructuredEquation user = StructuredEquation.of(plant.form());
        assertEquals(kind.manyInputs(), user.manyInputs().isPresent());
        Dense x = plant.perturbed(0.1);
        Dense gain = plant.gainOf(x);
        ImpliedGain feedback = ImpliedGain.of(user, sparse(x), x);
        assertClose(gain, Matrices.toDense(feedback.gain()), 1e-13);
        assertClose(plant.b(), feedback.reach().times(plant.inputWeightOf(x)), 1e-13);

        Dense block = Dense.random(plant.order(), 3, 1);
        Dense other = Dense.random(plant.order(), 2, 2);
        StructuredEquation.Products products = user.times(x, gain, block, other);
        assertClose(plant.residualOf(x).times(block), products.residual(), 1e-13);
        assertClose(plant.inputCostOf(x).times(block), products.inputCost(), 1e-13);
        assertClose(plant.inputWeightOf(x).times(gain).times(block), products.coupling(), 1e-13);
        assertClose(x.times(other), products.solution(), 1e-13);
    }

    private static ProbedNorms measure(Planted plant, Dense x) {
        StructuredEquation user = StructuredEquation.of(plant.form());
        return ProbedNorms.of(
                user, x, plant.gainOf(x), ImpliedGain.of(user, sparse(x), x).reach());
    }

    @ParameterizedTest
    @MethodSource(Planted.KINDS)
    void normsBoundTheTermsOfTheEquation(Kind kind) {
        Planted plant = planted(kind);
        Dense x = plant.perturbed(1e-3);
        ProbedNorms measured = measure(plant, x);
        Norms norms = measured.norms();
        int step = kind.region().step();
        double a = plant.a().copy().add(-step, plant.e()).norm2();
        double open = a * (plant.e().norm2() + step * a) * x.norm2();
        assertWithin(0.7, 1.0001, plant.inputCostOf(x).norm2(), norms.inputCost());
        assertWithin(0.8, 2, open, norms.open());
        assertWithin(0.5, 2.5, plant.b().times(plant.gain()).norm2() / a, norms.closed() / norms.open() - 1);
        double share = plant.residualOf(x).norm2()
                / (plant.q().norm2() + plant.inputCostOf(x).norm2());
        assertWithin(0.8, 30, share, measured.costShare());
    }

    @Test
    void measuresAsymmetry() {
        Planted plant = planted(new Kind(Region.CONTINUOUS, false, false));
        Dense x = plant.x().plus(Dense.random(plant.order(), plant.order(), 3).scale(1e-5));
        assertWithin(
                0.5,
                2,
                x.minus(x.transpose()).normFrobenius() / x.normFrobenius(),
                measure(plant, x).asymmetry());
    }

    /** With A = −I/2 and no input, X = Q, so the residual of each state is its error. */
    @Test
    void anErrorInAStateOfSmallUnitsCountsInFull() {
        RiccatiEquation equation = RiccatiEquation.of(Matrix.identity(3).scaledBy(-0.5), Matrix.zero(3, 1))
                .stateWeight(Matrix.diagonal(1, 1e-20, 1));
        StructuredEquation user = StructuredEquation.of(new RiccatiForm(Region.CONTINUOUS, equation));
        Dense x = Dense.diagonal(1, 1.25e-20, 1);
        assertEquals(
                0.25,
                ProbedNorms.of(user, x, Dense.zeros(1, 3), Dense.zeros(3, 1)).costShare(),
                1e-14);
    }

    /** Each row of the residual has the length 1e-7, and each row of Q the length 1. */
    @Test
    void shortProbesInOneOfManyRowsRaiseNoDoubt() {
        int order = 30_000;
        RiccatiEquation equation = RiccatiEquation.of(Matrix.identity(order).scaledBy(-0.5), Matrix.zero(order, 1));
        double[] beside = {1e-7 / Math.sqrt(2)};
        Matrix x = Matrix.banded(order, new int[] {-1, 0, 1}, beside, new double[] {1}, beside);
        assertWithin(1, 6, 1e-7, new ProbedEvidence(RiccatiForm.of(equation), x, null, TOLERANCE).gainError(1));
    }

    @ParameterizedTest
    @MethodSource(Planted.KINDS)
    void theBalancedLoopIsTheUsersInAnotherOrderAndOtherUnits(Kind kind) {
        Planted plant = planted(kind).disguised(10);
        RiccatiForm form = plant.form();
        Dense block = Dense.random(plant.order(), 2, 1);
        int[] reversed = IntStream.range(0, plant.order())
                .map(at -> plant.order() - 1 - at)
                .toArray();
        Matrix permuted =
                Matrix.permuted(Matrices.toMatrix(plant.x().selectRows(reversed).selectColumns(reversed)), reversed);
        for (Matrix x : new Matrix[] {Matrices.toMatrix(plant.x()), kind.manyInputs() ? null : permuted, null}) {
            BalancedLoop loop = BalancedLoop.of(form, sparse(plant.gain()), x);
            assertFalse(loop.coordinates().units().areGiven());
            Dense states = loop.coordinates().toStates(block);
            assertClose(
                    loop.coordinates().fromEquations(plant.loop().times(states)),
                    loop.dynamics().times(block),
                    1e-12);
            assertClose(
                    loop.coordinates().fromEquations(plant.e().times(states)),
                    loop.dynamics().massTimes(block),
                    1e-12);
            assertWithin(0.2, 20, 1, loop.dynamics().fastShift().real());

            StructuredEquation user = StructuredEquation.of(form);
            assertEquals(0, loop.deviation(user, plant.gain()), 1e-12);
            assertWithin(1e-3, 1, 1e-3, loop.deviation(user, plant.gain().scaled(1.001)));
        }
    }

    @ParameterizedTest
    @MethodSource(Planted.KINDS)
    void samplesEstimateTheTrueErrorOfTheGain(Kind kind) {
        Planted plant = planted(kind);
        double squares = 0;
        for (int draw = 1; draw <= 4; draw++) {
            Dense x = plant.perturbed(1e-4 * draw);
            var evidence = new ProbedEvidence(plant.form(), sparse(x), null, TOLERANCE);
            assertTrue(evidence.stability().orElseThrow().startsWith("contraction"));
            double error = plant.gainOf(x).minus(plant.gain()).normFrobenius()
                    / plant.gain().normFrobenius();
            squares += Math.pow(evidence.gainError(0) / error, 2);
            assertWithin(0.25, 100, error, evidence.gainError(1));
        }
        assertWithin(0.5, 1.6, 1, Math.sqrt(squares / 4));
    }

    /** Rates over six decades take many passes over X. With B = Q = I, each state has x = k = a + √(a² + 1). */
    @Test
    void samplesAddUpOverManySteps() {
        int order = 30;
        double[] rates = IntStream.range(0, order)
                .mapToDouble(at -> -Math.pow(10, at / 5.0))
                .toArray();
        Matrix x = Matrix.diagonal(Arrays.stream(rates)
                .map(rate -> 1.0001 / (Math.hypot(rate, 1) - rate))
                .toArray());
        RiccatiForm form = RiccatiForm.of(RiccatiEquation.of(Matrix.diagonal(rates), Matrix.identity(order)));
        var evidence = new ProbedEvidence(form, x, null, TOLERANCE);
        assertTrue(evidence.stability().isPresent());
        assertWithin(0.5, 1.6, 1e-4, evidence.gainError(0));
    }

    @ParameterizedTest
    @EnumSource
    void aCertificateNeedsDefiniteXQAndRAndNoCrossTerm(Region region) {
        Planted plant = planted(new Kind(region, true, false));
        RiccatiEquation equation = plant.form().matrices().stateWeight(Matrix.identity(ORDER));
        Matrix x = sparse(plant.x());
        assertTrue(certified(region, equation, x, 0.49));
        assertFalse(certified(region, equation, x, 0.5));
        assertFalse(certified(region, equation, sparse(plant.x().copy().addToDiagonal(-4)), 0));
        assertFalse(certified(region, equation.inputWeight(equation.r().scaledBy(-1)), x, 0));
        assertFalse(certified(region, equation.crossWeight(equation.b()), x, 0));
        assertTrue(new ProbedEvidence(plant.form(), x, null, TOLERANCE)
                .stability()
                .orElseThrow()
                .contains("certificate"));
    }

    /** The weight misses every second state. With this X, the verdict rests on whether the plant damps those. */
    @ParameterizedTest
    @CsvSource({
        "-0.5, 1, 1, true",
        "0, 1, 1, false",
        "0.5, 1, 1, false",
        "-2.5, 1, 1, false",
        "-0.5, 1e-9, 1, false",
        "-0.5, 1, -1, false"
    })
    void aCertificateCountsTheDampingOfStatesWithoutWeight(
            double rate, double inputWeight, double x, boolean expected) {
        Matrix a = Matrix.diagonal(IntStream.range(0, ORDER)
                .mapToDouble(at -> at % 2 == 0 ? 1 + rate : 1.2)
                .toArray());
        RiccatiEquation equation = RiccatiEquation.of(a, Matrix.identity(ORDER))
                .stateWeight(Matrix.diagonal(
                        IntStream.range(0, ORDER).mapToDouble(at -> at % 2).toArray()))
                .inputWeight(Matrix.identity(ORDER).scaledBy(inputWeight));
        assertEquals(
                expected,
                certified(Region.DISCRETE, equation, Matrix.identity(ORDER).scaledBy(x), 1e-10));
    }

    private static boolean certified(Region region, RiccatiEquation equation, Matrix x, double residual) {
        StructuredEquation user = StructuredEquation.of(new RiccatiForm(region, equation));
        return LyapunovCertificate.holds(user, user.manyInputs().orElseThrow(), x, residual);
    }

    /** With A = −I/2 and no input, X = Q. A dense X is probed only where shifted solves are cheap. */
    @ParameterizedTest
    @CsvSource({"600, 1, powers", "601, 29, contraction", "601, 30, powers"})
    void aDenseXOfALargeThinPlantIsProbed(int order, int inputs, String evidence) {
        RiccatiEquation equation =
                RiccatiEquation.of(Matrix.identity(order).scaledBy(-0.5), Matrix.zero(order, inputs));
        Verdict verdict = Kernels.fast(() ->
                RiccatiCheck.of(RiccatiForm.of(equation), Matrix.identity(order).toDense(), null, TOLERANCE));
        assertTrue(
                verdict.requirePassed().report().check().startsWith(evidence),
                verdict.report().check());
    }

    /** Oscillators with these frequencies and this damping have X = I for Q = 2·damping·I. */
    private static RiccatiCheck.Findings oscillators(int count, double damping, double error) {
        int order = 2 * count;
        Dense a = Dense.of(order, order, (row, column) -> (row ^ 1) == column ? (row - column) * (1 + row / 2) : 0)
                .addToDiagonal(-damping);
        RiccatiEquation equation = RiccatiEquation.of(sparse(a), Matrix.zero(order, 1))
                .stateWeight(Matrix.identity(order).scaledBy(2 * damping));
        return RiccatiCheck.byProbes(
                new RiccatiForm(Region.CONTINUOUS, equation),
                Matrix.identity(order).scaledBy(1 + error),
                null,
                TOLERANCE);
    }

    @Test
    void tellsASolverOfLightModesAndOfItsResidual() {
        RiccatiCheck.Findings light = oscillators(1, 1e-5, 0);
        assertTrue(light.verdict().passed());
        assertEquals(1, light.lightModes().get(0).getImaginary(), 1e-3);
        RiccatiCheck.Findings damped = oscillators(2, 0.1, 5e-10);
        assertEquals(List.<Complex>of(), damped.lightModes());
        assertEquals(0.5, damped.verdict().report().residualNorm() / damped.acceptable(), 1e-3);
    }

    @Test
    void eigenvaluesSettleALoopTooLightlyDampedToContract() {
        assertEquals(
                "all eigenvalues of the closed loop",
                oscillators(20, 1e-11, 0).verdict().requirePassed().report().check());
        assertFalse(oscillators(20, -1e-11, 0).verdict().passed());
        assertFalse(oscillators(20, 0, 0).verdict().passed());
    }
}

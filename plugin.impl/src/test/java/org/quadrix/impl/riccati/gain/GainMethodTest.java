package org.quadrix.impl.riccati.gain;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.riccati.Solves.assertSame;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.check.Verdict;
import org.quadrix.impl.check.riccati.GainCheck;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.equation.GainIteration;
import org.quadrix.impl.equation.GainStep;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.equation.StructuredEquation;
import org.quadrix.impl.riccati.Answer;
import org.quadrix.impl.riccati.Models;
import org.quadrix.impl.riccati.Riccati;
import org.quadrix.impl.riccati.RiccatiMethod;
import org.quadrix.impl.riccati.Solves;
import org.quadrix.impl.riccati.plant.HiddenModeSearch;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Kernels;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NotConvergedException;

class GainMethodTest {
    private static final int SIDE = 11;
    private static final int ORDER = SIDE * SIDE;

    private static Answer solve(RiccatiCoefficients equation) {
        return Kernels.fast(() -> Riccati.answer(RiccatiMethod.GAIN, equation, Settings.DEFAULT));
    }

    private static Verdict check(RiccatiCoefficients equation, Matrix gain) {
        return Kernels.fast(() -> GainCheck.bySweeps(RiccatiForm.of(equation), gain, Settings.DEFAULT.tolerance()))
                .verdict();
    }

    /** Diffusion on a square with a cold boundary, and a drift along its rows. Its slowest rate is near 2π²/side². */
    private static Matrix plate(int side, double growth, double drift) {
        return Models.entries(side * side, side * side, (row, column) -> {
            int across = column % side - row % side;
            int apart = Math.abs(across) + Math.abs(column / side - row / side);
            return apart == 0 ? growth - 4 : apart == 1 ? 1 + drift * across : 0;
        });
    }

    private static RiccatiEquation unevenPlate(int side) {
        double[] masses = new Random(1)
                .doubles(side * side, -3, 3)
                .map(power -> Math.pow(10, power))
                .toArray();
        return RiccatiEquation.of(plate(side, 0, 0), Models.single(side * side, 1, 100, 0, 1))
                .massMatrix(Matrix.diagonal(masses));
    }

    /** A membrane with Rayleigh damping, weighted by its energy. The positions come first. */
    private static RiccatiEquation membrane(int side, double viscous, double structural) {
        int nodes = side * side;
        Matrix forces = plate(side, 0, 0).scaledBy(300).toDense();
        Matrix a = Models.entries(2 * nodes, 2 * nodes, (row, column) -> {
            double own = row % nodes == column % nodes ? 1 : 0;
            double force = forces.entry(row % nodes, column % nodes);
            return row < nodes
                    ? (column < nodes ? 0 : own)
                    : column < nodes ? force : structural * force - viscous * own;
        });
        Matrix energy = Models.entries(
                2 * nodes,
                2 * nodes,
                (row, column) -> Math.max(row, column) < nodes ? -forces.entry(row, column) : row == column ? 1 : 0);
        return RiccatiEquation.of(a, Models.single(2 * nodes, 1, nodes + 2 * side + 3, 0, 1))
                .stateWeight(energy);
    }

    private static RiccatiEquation weighted(RiccatiEquation plant) {
        int inputs = plant.inputs();
        return plant.inputWeight(Models.tridiagonal(inputs, 0.4, 2, 0.4))
                .crossWeight(Models.random(plant.states(), inputs, 5).scaledBy(0.03));
    }

    static Stream<Named<RiccatiCoefficients>> plants() {
        RiccatiEquation growing = weighted(RiccatiEquation.of(plate(SIDE, 0.4, 0.1), Models.random(ORDER, 3, 1)));
        RiccatiEquation massive = growing.massMatrix(Models.tridiagonal(ORDER, 0.1, 1, 0.2));
        Matrix reversal = Models.entries(ORDER, ORDER, (row, column) -> row + column == ORDER - 1 ? -1 : 0);
        return Stream.of(
                Named.of("growth, R and S", growing),
                Named.of("a mass matrix", massive),
                Named.of("units over eight decades", Models.inUnits(growing, state -> Math.pow(10, state % 9 - 4))),
                Named.of(
                        "equations in reverse",
                        RiccatiEquation.of(reversal.times(growing.a()), reversal.times(growing.b()))
                                .massMatrix(reversal)),
                Named.of(
                        "two outputs",
                        massive.outputMatrix(Models.random(2, ORDER, 3)).crossWeight(Matrix.zero(ORDER, 3))),
                Named.of(
                        "no state weight",
                        RiccatiEquation.of(growing.a(), growing.b()).stateWeight(Matrix.zero(ORDER, ORDER))),
                Named.of("an idle input", RiccatiEquation.of(plate(SIDE, 0, 0), Models.single(ORDER, 2, 17, 1, 1))),
                Named.of("masses over six decades", unevenPlate(24)),
                Named.of("a membrane, whose projections have spurious modes", membrane(12, 0.5, 0.01)),
                Named.of("slow modes that B barely holds", Models.diffusion(150)),
                Named.of("five unstable modes", Models.reaction(150, 3)),
                Named.of("oscillations", weighted(Models.masses(100, 0.3))),
                Named.of("sampled oscillations", Models.sampled(weighted(Models.masses(100, 0.3)), 0.4, 0.5)),
                Named.of("the backward rule", Models.sampled(massive, 0.5, 1)),
                Named.of("fast sampling", Models.sampled(growing, 1e-5, 0)),
                Named.of(
                        "free inputs",
                        Models.sampled(RiccatiEquation.of(growing.a(), growing.b()), 0.5, 1)
                                .inputWeight(Matrix.zero(3, 3))),
                Named.of("a delay", Models.delayed(Models.sampled(Models.heat(100), 0.01, 1), 6)));
    }

    @ParameterizedTest
    @MethodSource("plants")
    void findsTheDenseGain(RiccatiCoefficients plant) {
        Answer found = solve(plant);
        assertSame(Solves.solve(RiccatiMethod.DENSE, plant).gain(), found.gain(), 1e-9);
        assertTrue(
                found.report().gainError() < 1e-9, "estimate " + found.report().gainError());
        assertEquals("gain", found.report().attempts().get(0).method());
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void findsTheDenseGainOfRandomBands(long seed) {
        RiccatiEquation plant = Models.randomPlant(seed);
        assertSame(Solves.solve(RiccatiMethod.DENSE, plant).gain(), solve(plant).gain(), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theCheckMeasuresTheErrorOfAnyGain(boolean discrete) {
        RiccatiEquation continuous = weighted(Models.masses(60, 0.3));
        RiccatiCoefficients plant = discrete ? Models.sampled(continuous, 0.4, 0.5) : continuous;
        RiccatiSolution exact = Solves.solve(RiccatiMethod.DENSE, plant);
        assertTrue(check(plant, exact.gain()).passed());
        Verdict wrong = check(plant, exact.gain().scaledBy(1.0001));
        assertFalse(wrong.passed());
        assertEquals(1e-4, wrong.report().gainError(), 1e-6);
        assertSame(
                exact.x().times(plant.b().toDense()),
                Matrices.toMatrix(solve(plant).cost()),
                1e-9);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void agreesWithTheLowRankSolverOnItsGridOfPoles(boolean discrete) {
        RiccatiEquation continuous =
                RiccatiEquation.of(plate(28, 0.05, 0), Models.random(784, 2, 1)).outputMatrix(Models.random(2, 784, 2));
        RiccatiCoefficients plant = discrete ? Models.sampled(continuous, 0.5, 1) : continuous;
        assertSame(
                Solves.solve(RiccatiMethod.LOWRANK, plant).gain(), solve(plant).gain(), 1e-9);
    }

    /** Inputs of opposite signs at mirrored places, which miss every symmetric mode. */
    private static RiccatiEquation missed(int side, double growth) {
        int order = side * side;
        Matrix b = Models.entries(order, 1, (row, column) -> row == 40 ? 1 : row == order - 41 ? -1 : 0);
        return RiccatiEquation.of(plate(side, growth, 0), b);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anUnstableModeWithoutInputIsNamed(boolean discrete) {
        double rate = 0.1 - 4 + 4 * Math.cos(Math.PI / 17);
        RiccatiCoefficients plant = discrete ? Models.sampled(missed(16, 0.1), 1, 1) : missed(16, 0.1);
        NoSolutionException refusal = assertThrows(NoSolutionException.class, () -> solve(plant));
        assertEquals(NoSolutionException.Reason.NOT_STABILIZABLE, refusal.reason());
        assertEquals(
                discrete ? 1 / (1 - rate) : rate,
                refusal.eigenvalue().orElseThrow().getReal(),
                1e-8);
    }

    /** The number of inputs decides how many random vectors go through the sweep. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aGainThatNewtonLeavesAloneFailsIfAModeWithoutInputGrows(int inputs) {
        RiccatiEquation one = missed(16, 0.1);
        RiccatiEquation plant = RiccatiEquation.of(one.a(), one.b().times(Models.random(1, inputs, 1)))
                .stateWeight(Matrix.zero(256, 256));
        assertTrue(check(plant, Matrix.zero(inputs, 256)).cause().orElseThrow().contains("stable"));
    }

    static Stream<Named<RiccatiCoefficients>> stablePlants() {
        RiccatiEquation plate = weighted(RiccatiEquation.of(plate(SIDE, 0, 0.1), Models.random(ORDER, 3, 1)))
                .massMatrix(Models.tridiagonal(ORDER, 0.1, 1, 0.2));
        return Stream.of(
                Named.of("a plate", plate),
                Named.of("a sampled plate", Models.sampled(plate, 0.5, 1)),
                Named.of("modes that each need a shift", membrane(14, 0.001, 1e-5)));
    }

    @ParameterizedTest
    @MethodSource("stablePlants")
    void aStepByTheFallInCostIsTheWholeStep(RiccatiCoefficients plant) {
        StructuredEquation equation = StructuredEquation.of(RiccatiForm.of(plant));
        var newton = new GainIteration(equation, equation.system());
        GainStep first =
                newton.step(Dense.zeros(plant.states(), plant.inputs()), 1e-12).orElseThrow();
        GainStep whole = newton.step(first.next(), 1e-12).orElseThrow();
        assertTrue(whole.change() > 0.01);
        assertEquals(
                0,
                GainStep.distance(
                        whole.next(),
                        newton.stepAfter(first, 1e-12).orElseThrow().next()),
                1e-10);
    }

    @Test
    void aMarginalModeThatQMissesIsNamed() {
        Matrix difference = Models.entries(1, 250, (row, column) -> column == 3 ? 1 : column == 200 ? -1 : 0);
        RiccatiEquation plant = RiccatiEquation.of(Models.insulatedRod(250), Models.single(250, 1, 0, 0, 1))
                .outputMatrix(difference);
        assertEquals(
                NoSolutionException.Reason.UNDETECTABLE,
                assertThrows(NoSolutionException.class, () -> solve(plant)).reason());
    }

    @Test
    void wavesOfNoKnownFormAreLeftToOtherMethods() {
        assertThrows(
                NotConvergedException.class,
                () -> solve(RiccatiEquation.of(Models.tridiagonal(400, -1, 0, 1), Models.single(400, 1, 0, 0, 1))));
    }

    @Test
    void theEstimateHoldsWhatTheSweepsLeaveOut() {
        RiccatiEquation plant = RiccatiEquation.of(plate(SIDE, 0, 0.1), Models.random(ORDER, 2, 1));
        Matrix exact = Solves.solve(RiccatiMethod.DENSE, plant).gain();
        StructuredEquation equation = StructuredEquation.of(RiccatiForm.of(plant));
        var newton = new GainIteration(equation, equation.system());
        GainStep step = newton.step(Matrices.toDense(exact).transpose(), 1e-4).orElseThrow();
        for (int repeat = 0; repeat < 3; repeat++) {
            step = newton.step(step.next(), 1e-4).orElseThrow();
        }
        double error = Matrices.toMatrix(step.gain().transpose()).minus(exact).normFrobenius() / exact.normFrobenius();
        assertTrue(step.change() < error / 100, "Steps with the same poles agree with each other.");
        assertTrue(step.sweeps().truncation() > error / 3, step.sweeps().truncation() + " for " + error);
    }

    @Test
    void badInputIsRefused() {
        RiccatiEquation plant = Models.diffusion(50);
        Matrix skew = Models.tridiagonal(50, 0, 1, 0.5);
        assertThrows(InvalidInputException.class, () -> solve(plant.stateWeight(skew)));
        assertThrows(
                InvalidInputException.class,
                () -> solve(
                        RiccatiEquation.of(Models.insulatedRod(50), plant.b()).massMatrix(Models.insulatedRod(50))));
        assertThrows(
                InvalidInputException.class,
                () -> solve(plant.inputWeight(plant.r().scaledBy(0))));
    }

    /** With Q = 0 the gain only mirrors the one unstable mode v, so K = 2λ·Bᵀv·vᵀ/‖Bᵀv‖². */
    @Test
    void mixturesOfManyInputsReachTheUnstableMode() {
        int order = 600;
        double angle = Math.PI / (order + 1);
        double growth = 40 - 4e6 * Math.pow(Math.sin(angle / 2), 2);
        Matrix b = Models.entries(order, 40, (state, input) -> state == 15 * input ? 1 : 0);
        Matrix mode = Models.entries(order, 1, (state, column) -> Math.sin(angle * (state + 1)))
                .toDense();
        Matrix reach = b.transpose().times(mode);
        Matrix expected = reach.times(mode.transpose()).scaledBy(2 * growth / Math.pow(reach.normFrobenius(), 2));
        Matrix gain = solve(RiccatiEquation.of(Models.tridiagonal(order, 1e6, 40 - 2e6, 1e6), b)
                        .stateWeight(Matrix.zero(order, order)))
                .gain();
        assertEquals(0, gain.minus(expected).normFrobenius() / expected.normFrobenius(), 1e-8);
    }

    /** The rod x' = −(second difference)²·x, whose modes are sines. Its condition is about n⁴/6. */
    private static Matrix fourthOrderRod(int order) {
        double rate = Math.pow(order + 1, 4);
        return Matrix.banded(order, new int[] {-2, -1, 0, 1, 2}, new double[][] {
                    {-rate}, {4 * rate}, {-6 * rate}, {4 * rate}, {-rate}
                })
                .plus(Models.single(order, order, 0, 0, rate))
                .plus(Models.single(order, order, order - 1, order - 1, rate));
    }

    /** An input along the slowest mode v, whose rate is λ, has the gain (√(λ² + b²) − λ)/b·vᵀ for Q = I. */
    @ParameterizedTest
    @ValueSource(ints = {1023, 4095})
    void aStiffRodKeepsItsDigits(int order) {
        double angle = Math.PI / (order + 1);
        double rate = Math.pow(2 * (order + 1) * Math.sin(angle / 2), 4);
        Matrix mode = Models.entries(
                order, 1, (state, column) -> Math.sqrt(2.0 / (order + 1)) * Math.sin(angle * (state + 1)));
        Answer found = solve(RiccatiEquation.of(fourthOrderRod(order), mode.scaledBy(50)));
        Matrix exact = mode.transpose().scaledBy((Math.hypot(rate, 50) - rate) / 50);
        assertSame(exact, found.gain(), 1e-7);
        assertSame(exact, found.gain(), 3 * found.report().gainError());
    }

    /** A uniform input misses every other mode, and those are as stable as the rest. */
    @ParameterizedTest
    @ValueSource(ints = {8191, 16383, 32767})
    void aStableModeWithinRoundingOfTheAxisIsNotBlamed(int order) {
        RiccatiEquation rod = RiccatiEquation.of(fourthOrderRod(order), Models.entries(order, 1, (row, column) -> 1));
        Kernels.on(
                Kernels.fastest(),
                () -> assertDoesNotThrow(() -> new HiddenModeSearch(Problem.of(RiccatiForm.of(rod))).refuseIfHidden()));
    }
}

package org.quadrix.impl.riccati;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Named.named;
import static org.quadrix.impl.riccati.RiccatiMethod.DAC;
import static org.quadrix.impl.riccati.RiccatiMethod.DENSE;
import static org.quadrix.impl.riccati.Solves.assertMatchesDense;
import static org.quadrix.impl.riccati.Solves.assertSame;
import static org.quadrix.impl.riccati.Solves.solve;

import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrix.impl.work.Kernels;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;

/** Plants whose inputs act all over them, with enough leaves for those inputs to come last. */
class LateInputsTest {
    private static final int ORDER = 390;
    private static final String LATE = "and then the inputs";

    static Stream<Named<RiccatiCoefficients>> stablePlants() {
        RiccatiEquation diffusion = Models.diffusion(ORDER);
        Matrix a = diffusion.a();
        Matrix spread = Models.random(ORDER, 1, 3);
        Matrix s = Models.random(ORDER, 2, 4).scaledBy(1e-5);
        return Stream.of(
                named("diffusion", diffusion),
                named("mass matrix", diffusion.massMatrix(Models.tridiagonal(ORDER, 1, 4, 1))),
                named("sampled", Models.sampled(diffusion, 0.3, 0.5)),
                named("convection", RiccatiEquation.of(Models.tridiagonal(ORDER, 1.3, -2, 0.7), spread)),
                named("cross weight", diffusion.crossWeight(s)),
                named(
                        "indefinite Q",
                        diffusion.stateWeight(Matrix.identity(ORDER).plus(Models.single(ORDER, ORDER, 9, 9, -1.01)))),
                named("nine inputs", RiccatiEquation.of(a, Models.random(ORDER, 9, 5))),
                named("unequal costs", diffusion.inputWeight(Matrix.diagonal(1e-4, 1e9))),
                named(
                        "twice the same input",
                        RiccatiEquation.of(a, spread.times(Models.entries(1, 2, (row, column) -> 1)))),
                named(
                        "a local input too",
                        RiccatiEquation.of(
                                a,
                                spread.times(Models.single(1, 2, 0, 0, 1)).plus(Models.single(ORDER, 2, 77, 1, 1)))));
    }

    @ParameterizedTest
    @MethodSource("stablePlants")
    void spreadInputsOfAStablePlantComeLast(RiccatiCoefficients plant) {
        RiccatiSolution solution = solve(DAC, plant);
        assertTrue(solution.report().reason().contains(LATE), solution.report().reason());
        RiccatiSolution truth = solve(DENSE, plant);
        assertSame(truth.gain(), solution.gain(), 1e-8);
        assertSame(truth.x(), solution.x(), 1e-8);
    }

    @Test
    void theyAreAddedToAnXThatIsKeptDense() {
        RiccatiSolution solution =
                Kernels.fast(() -> Riccati.solve(DAC, Models.diffusion(200), Settings.DEFAULT.withLeafSize(8)));
        assertEquals(1, solution.report().attempts().size());
        Solves.assertMatchesDense(solution, 1e-8);
    }

    @Test
    void aStrongFeedbackOnACostlyModeKeepsItsInput() {
        int order = 9000;
        RiccatiEquation plant = RiccatiEquation.of(
                        Models.tridiagonal(order, 1, -2, 1), Models.entries(order, 1, (row, column) -> 1))
                .inputWeight(Matrix.diagonal(1e-2));
        Matrix gain = Kernels.fast(() -> Riccati.answer(RiccatiMethod.GAIN, plant, Settings.DEFAULT))
                .gain();
        Solves.assertSame(gain, solve(DAC, plant).gain(), 1e-6);
    }

    static Stream<Named<RiccatiEquation>> otherPlants() {
        Matrix b = Models.random(ORDER, 2, 1);
        return Stream.of(
                named("unstable", RiccatiEquation.of(Models.tridiagonal(ORDER, 1, -1.9999, 1), b)),
                named(
                        "a disturbance that only the control can hold",
                        RiccatiEquation.of(
                                        Models.tridiagonal(ORDER, 1, -2, 1),
                                        Models.entries(ORDER, 2, (row, column) -> 1))
                                .inputWeight(Matrix.diagonal(1, -100))),
                named("singular", RiccatiEquation.of(Models.insulatedRod(ORDER), b)),
                named(
                        "local input",
                        RiccatiEquation.of(Models.tridiagonal(ORDER, 1, -2, 1), Models.single(ORDER, 1, 9, 0, 1))));
    }

    @ParameterizedTest
    @MethodSource("otherPlants")
    void otherPlantsKeepTheirInputsAtTheFirstAttempt(RiccatiEquation plant) {
        RiccatiSolution solution = solve(DAC, plant);
        assertFalse(solution.report().reason().contains(LATE));
        assertEquals(1, solution.report().attempts().size());
        assertMatchesDense(solution, 1e-8);
    }
}

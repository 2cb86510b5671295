package org.quadrix.impl.riccati;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Named.named;
import static org.quadrix.impl.riccati.Models.sampled;
import static org.quadrix.impl.riccati.RiccatiMethod.DAC;
import static org.quadrix.impl.riccati.RiccatiMethod.LOWRANK;
import static org.quadrix.impl.riccati.Solves.assertMatchesDense;
import static org.quadrix.impl.riccati.Solves.solve;

import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.impl.work.Kernels;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.DiscreteRiccatiEquation;
import org.quadrix.riccati.RiccatiChange;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NoSolutionException.Reason;

class DiscreteSolversTest {
    private static final double FORWARD = 0;
    private static final double TUSTIN = 0.5;
    private static final double BACKWARD = 1;

    static Stream<Named<DiscreteRiccatiEquation>> plants() {
        DiscreteRiccatiEquation diffusion = sampled(Models.diffusion(201), 0.3, FORWARD);
        return Stream.of(
                named("diffusion", diffusion),
                named("alternating modes", sampled(Models.diffusion(150), 0.499, FORWARD)),
                named("fast sampling", sampled(Models.diffusion(150), 1e-7, FORWARD)),
                named("masses", sampled(Models.masses(202, 1), 0.1, FORWARD)),
                named("heat, backward", sampled(Models.heat(270), 0.5, BACKWARD)),
                named("heat, Tustin", sampled(Models.heat(200), 0.1, TUSTIN)),
                named("unstable and stiff", sampled(Models.reaction(200, 3), 0.05, BACKWARD)),
                named(
                        "unstable with Q = 0",
                        sampled(Models.reaction(200, 0.3).stateWeight(Matrix.zero(200, 200)), 0.1, BACKWARD)),
                named("late inputs", Models.delayed(sampled(Models.heat(200), 0.1, BACKWARD), 6)),
                named(
                        "a shift register",
                        DiscreteRiccatiEquation.of(Models.tridiagonal(150, 0.9, 0, 0), Models.random(150, 1, 1))),
                named("ring", sampled(Models.ring(150), 0.2, FORWARD)),
                named("ring, backward", sampled(Models.ring(150), 2, BACKWARD)),
                named("platoon", sampled(Models.platoon(151), 0.1, FORWARD)),
                named("mesh", sampled(Models.mesh(13), 1, BACKWARD)),
                named("R = 0", diffusion.inputWeight(Matrix.zero(2, 2))),
                named("a singular R", diffusion.inputWeight(Matrix.dense(new double[][] {{1, 2}, {2, 4}}))),
                named(
                        "a singular R with S",
                        diffusion.inputWeight(Matrix.diagonal(0, 3)).crossWeight(Models.single(201, 2, 7, 1, 0.3))),
                named(
                        "many free inputs",
                        sampled(Models.ring(70), 0.2, FORWARD)
                                .inputWeight(Models.insulatedRod(70).scaledBy(-1))),
                named(
                        "an indefinite R",
                        sampled(
                                RiccatiEquation.of(Models.tridiagonal(150, 1, -3, 1), Models.random(150, 2, 4))
                                        .inputWeight(Matrix.diagonal(1, -400)),
                                0.2,
                                FORWARD)));
    }

    @ParameterizedTest
    @MethodSource("plants")
    void divideAndConquerMatchesDenseAtItsFirstAttempt(DiscreteRiccatiEquation plant) {
        RiccatiSolution solution = solve(DAC, plant);
        assertMatchesDense(plant, solution, 1e-8);
        assertEquals(
                1,
                solution.report().attempts().size(),
                solution.report().attempts().toString());
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void randomBandedPlantsMatchDense(long seed) {
        DiscreteRiccatiEquation plant = sampled(Models.randomPlant(seed), 0.15, seed % 3 / 2.0);
        assertMatchesDense(plant, solve(DAC, plant), 1e-8);
    }

    /** X is circulant. For each eigenvalue a of A it has the root x of x² − a²x − 1 = 0, and the gain has ax/(1 + x). */
    @Test
    void aLargeRingMatchesItsClosedForm() {
        int order = 1200;
        Matrix a =
                Models.ring(order).a().scaledBy(0.4).plus(Matrix.identity(order).scaledBy(1.2));
        RiccatiSolution solution = solve(DAC, DiscreteRiccatiEquation.of(a, Matrix.identity(order)));
        assertFalse(solution.gain() instanceof DenseMatrix);
        for (int wave : new int[] {0, 1, 250, 600}) {
            double angle = 2 * Math.PI * wave / order;
            double value = 1.2 + 0.4 * (2 * Math.cos(angle) - 2);
            double x = (value * value + Math.hypot(value * value, 2)) / 2;
            Matrix mode = Models.entries(order, 1, (row, column) -> Math.cos(angle * row));
            Solves.assertSame(
                    mode.scaledBy(value * x / (1 + x)), solution.gain().times(mode), 1e-11);
        }
    }

    static Stream<Named<DiscreteRiccatiEquation>> fewOutputs() {
        DiscreteRiccatiEquation heat = sampled(Models.heat(250).outputMatrix(Models.random(2, 250, 5)), 0.2, BACKWARD);
        Matrix odd = Models.entries(1, 201, (row, column) -> 1e-3 * (column - 100));
        return Stream.of(
                named("heat", heat),
                named("R = 0", heat.inputWeight(Matrix.zero(1, 1))),
                named(
                        "an unseen unstable mode",
                        sampled(Models.reaction(201, 0.3).outputMatrix(odd), 0.1, TUSTIN)),
                named("many inputs", sampled(Models.ring(150).outputMatrix(Models.random(1, 150, 6)), 0.2, FORWARD)));
    }

    @ParameterizedTest
    @MethodSource("fewOutputs")
    void lowRankMatchesDense(DiscreteRiccatiEquation plant) {
        assertMatchesDense(plant, solve(LOWRANK, plant), 1e-8);
    }

    @ParameterizedTest
    @MethodSource("org.quadrix.impl.riccati.UpdateTest#changes")
    void eachKindOfChangeMatchesADenseSolve(RiccatiChange change) {
        DiscreteRiccatiEquation plant = sampled(UpdateTest.PLANT, 0.3, TUSTIN);
        RiccatiSolution later = Solves.update(plant, solve(DAC, plant), change);
        assertEquals(
                "update", later.report().solver(), later.report().attempts().toString());
        assertMatchesDense(change.applyTo(plant), later, 1e-8);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.25, -1.25, 1, -1})
    void aModeWithoutInputIsNamed(double value) {
        NoSolutionException refusal = assertThrows(
                NoSolutionException.class, () -> solve(DAC, withIsolatedMode(value, Models.single(1000, 1, 0, 0, 1))));
        assertEquals(Reason.NOT_STABILIZABLE, refusal.reason());
        assertEquals(value, refusal.eigenvalue().orElseThrow().getReal(), 1e-9);
        assertEquals(List.of(999), refusal.states());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, -1})
    void aModeOnTheCircleThatQDoesNotSeeIsNamed(double value) {
        Matrix q = Matrix.identity(1000).plus(Models.single(1000, 1000, 999, 999, -1));
        NoSolutionException refusal = assertThrows(
                NoSolutionException.class,
                () -> solve(
                        DAC, withIsolatedMode(value, Models.random(1000, 1, 3)).stateWeight(q)));
        assertEquals(Reason.UNDETECTABLE, refusal.reason());
        assertEquals(value, refusal.eigenvalue().orElseThrow().getReal(), 1e-9);
        assertEquals(List.of(999), refusal.states());
    }

    private static DiscreteRiccatiEquation withIsolatedMode(double value, Matrix b) {
        return DiscreteRiccatiEquation.of(
                Matrix.blockDiagonal(Models.tridiagonal(999, 0.2, 0.3, 0.2), Matrix.diagonal(value)), b);
    }

    /** T(c, d, c) has the eigenvalues d + 2c·cos(kπ/(n + 1)). */
    @ParameterizedTest
    @ValueSource(doubles = {0.39, -0.39})
    void thePolesOfLargestModulusAreFoundAtEitherEnd(double diagonal) {
        int order = 700;
        var plant =
                DiscreteRiccatiEquation.of(Models.tridiagonal(order, 0.3, diagonal, 0.3), Models.random(order, 1, 1));
        List<Complex> poles =
                Kernels.fast(() -> Poles.dominant(plant, Matrix.zero(1, order), null, 3, Settings.DEFAULT));
        for (int k = 1; k <= 3; k++) {
            assertEquals(
                    diagonal + Math.copySign(0.6 * Math.cos(k * Math.PI / (order + 1)), diagonal),
                    poles.get(k - 1).getReal(),
                    1e-9);
        }
    }
}

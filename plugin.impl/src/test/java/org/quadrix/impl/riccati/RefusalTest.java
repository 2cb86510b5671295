package org.quadrix.impl.riccati;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.riccati.RiccatiMethod.DAC;
import static org.quadrix.impl.riccati.Solves.solve;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.LimitExceededException;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NoSolutionException.Reason;

class RefusalTest {
    private static final int LARGE = 3000;

    @ParameterizedTest
    @EnumSource(names = {"DAC", "DENSE"})
    void badCoefficientsAreNamed(RiccatiMethod method) {
        RiccatiEquation plant = Models.diffusion(100);
        assertInvalid(
                "Q is not symmetric: entry (",
                method,
                plant.stateWeight(Matrix.identity(100).plus(Models.single(100, 100, 3, 70, 1e-3))));
        assertInvalid("R is not symmetric", method, plant.inputWeight(Matrix.dense(new double[][] {{1, 1}, {0, 1}})));
        assertInvalid("R is singular", method, plant.inputWeight(Matrix.dense(new double[][] {{0.1, 0.3}, {0.3, 0.9}
        })));
        Matrix rod = Models.insulatedRod(100);
        assertInvalid(
                "E is singular", method, RiccatiEquation.of(rod, plant.b()).massMatrix(rod.scaledBy(0.1)));
        assertInvalid("R is singular", method, Models.ring(100).inputWeight(Models.insulatedRod(100)));
    }

    @ParameterizedTest
    @EnumSource(names = {"DAC", "DENSE"})
    void roundingAndUnitsAreNoFault(RiccatiMethod method) {
        RiccatiEquation plant = Models.diffusion(100);
        RiccatiEquation odd = plant.stateWeight(plant.q().plus(Models.single(100, 100, 3, 4, 1e-13)))
                .inputWeight(Matrix.diagonal(1, 1e20));
        Solves.assertSame(
                solve(RiccatiMethod.DENSE, plant.inputWeight(odd.r())).gain(),
                solve(method, odd).gain(),
                1e-9);
    }

    @Test
    void aLocalModeWithoutInputIsNamedInTheUsersOrder() {
        int state = 1234;
        double[] links = IntStream.range(0, LARGE - 2)
                .mapToDouble(at -> at == state || at == state - 2 ? 0 : 1)
                .toArray();
        Matrix a = Matrix.banded(LARGE, new int[] {-2, 0, 2}, links, new double[] {-2.5}, links)
                .plus(Models.single(LARGE, LARGE, state, state, 3));
        NoSolutionException refusal =
                refusal(DAC, RiccatiEquation.of(a, Models.single(LARGE, 1, 0, 0, 1)), Reason.NOT_STABILIZABLE);
        assertEquals(0.5, refusal.eigenvalue().orElseThrow().getReal(), 1e-9);
        assertEquals(List.of(state), refusal.states());
    }

    @ParameterizedTest
    @EnumSource(names = {"DAC", "LOWRANK"})
    void aGlobalModeWithoutInputIsFound(RiccatiMethod method) {
        Matrix a = Models.insulatedRod(LARGE).plus(Matrix.identity(LARGE).scaledBy(5e-7));
        Matrix pump = Models.single(LARGE, 1, 0, 0, 1).plus(Models.single(LARGE, 1, LARGE - 1, 0, -1));
        RiccatiEquation plant = RiccatiEquation.of(a, pump).outputMatrix(Models.random(1, LARGE, 1));
        assertEquals(
                5e-7,
                refusal(method, plant, Reason.NOT_STABILIZABLE)
                        .eigenvalue()
                        .orElseThrow()
                        .getReal(),
                1e-12);
    }

    @ParameterizedTest
    @EnumSource(names = {"DAC", "LOWRANK"})
    void aModeAtZeroThatQDoesNotSeeIsFound(RiccatiMethod method) {
        Matrix difference = Models.single(1, LARGE, 0, 0, 1).plus(Models.single(1, LARGE, 0, LARGE - 1, -1));
        RiccatiEquation plant = RiccatiEquation.of(Models.insulatedRod(LARGE), Models.single(LARGE, 1, 0, 0, 1))
                .outputMatrix(difference);
        assertEquals(
                0,
                refusal(method, plant, Reason.UNDETECTABLE)
                        .eigenvalue()
                        .orElseThrow()
                        .norm());
    }

    @Test
    void anUnseenOscillatorIsFound() {
        int rod = LARGE - 2;
        Matrix a =
                Matrix.blockDiagonal(Models.tridiagonal(rod, 1, -3, 1), Matrix.dense(new double[][] {{0, 2}, {-2, 0}}));
        Matrix q = Matrix.diagonal(IntStream.range(0, LARGE)
                .mapToDouble(state -> state < rod ? 1 : 0)
                .toArray());
        NoSolutionException refusal =
                refusal(DAC, RiccatiEquation.of(a, Models.random(LARGE, 1, 2)).stateWeight(q), Reason.UNDETECTABLE);
        assertEquals(2, refusal.eigenvalue().orElseThrow().getImaginary(), 1e-9);
        assertEquals(Set.of(rod, rod + 1), Set.copyOf(refusal.states()));
    }

    @Test
    void whatCannotFitIsRefusedWithItsEstimate() {
        String message = assertThrows(
                        LimitExceededException.class, () -> solve(RiccatiMethod.DENSE, Models.diffusion(200_000)))
                .getMessage();
        assertTrue(message.matches("For 200000 states.*needs about \\d+ MB.*"), message);
    }

    @Test
    void lowRankRefusesAFullWeight() {
        assertInvalid("The solver lowrank needs a Q of low rank", RiccatiMethod.LOWRANK, Models.diffusion(400));
    }

    private static NoSolutionException refusal(RiccatiMethod method, RiccatiEquation plant, Reason reason) {
        NoSolutionException refusal = assertThrows(NoSolutionException.class, () -> solve(method, plant));
        assertEquals(reason, refusal.reason());
        return refusal;
    }

    private static void assertInvalid(String start, RiccatiMethod method, RiccatiEquation plant) {
        String message = assertThrows(InvalidInputException.class, () -> solve(method, plant))
                .getMessage();
        assertTrue(message.startsWith(start), message);
    }
}

package org.quadrix.impl.riccati;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Named.named;
import static org.quadrix.impl.riccati.RiccatiMethod.DAC;
import static org.quadrix.impl.riccati.Solves.assertMatchesDense;
import static org.quadrix.impl.riccati.Solves.solve;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiChange;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.NoSolutionException;

class UpdateTest {
    private static final int ORDER = 120;
    static final RiccatiEquation PLANT = Models.diffusion(ORDER)
            .massMatrix(Models.tridiagonal(ORDER, 0.1, 1, 0.3))
            .crossWeight(Models.random(ORDER, 2, 2).scaledBy(0.01));
    private static final RiccatiSolution BASE = solve(DAC, PLANT);

    static Stream<Named<RiccatiChange>> changes() {
        Matrix u = Models.random(ORDER, 2, 3).scaledBy(0.03);
        Matrix v = Models.random(ORDER, 2, 4).scaledBy(0.03);
        RiccatiChange none = RiccatiChange.none();
        return Stream.of(
                named("nothing", none),
                named("A", none.addToA(u, v)),
                named("A, made unstable", none.addToA(u.scaledBy(40), u)),
                named("E", none.addToE(u, v)),
                named("Q", none.addToQ(u, Matrix.diagonal(5, -0.5))),
                named("an added input", none.addInputs(Models.random(ORDER, 1, 5), Matrix.diagonal(2))),
                named("a removed input", none.removeInput(0)),
                named("a reweighted input", none.reweightInput(1, 30)),
                named(
                        "all at once",
                        none.addToA(u, v)
                                .addToE(v, u)
                                .addToQ(v, Matrix.identity(2))
                                .reweightInput(0, 3)));
    }

    @ParameterizedTest
    @MethodSource("changes")
    void eachKindOfChangeMatchesADenseSolve(RiccatiChange change) {
        assertUpdated(update(BASE, change));
    }

    @ParameterizedTest
    @EnumSource(names = {"DAC", "DENSE", "LOWRANK", "SDA"})
    void startsFromAnySolverInAnyOrder(RiccatiMethod first) {
        RiccatiEquation plant = Models.masses(ORDER, 1).outputMatrix(Models.random(2, ORDER, 6));
        assertUpdated(update(solve(first, plant), RiccatiChange.none().reweightInput(0, 0.25)));
    }

    @Test
    void oneOfManyInputsCanFail() {
        assertUpdated(
                update(solve(DAC, Models.ring(ORDER)), RiccatiChange.none().removeInput(17)));
    }

    @Test
    void fiftyUpdatesKeepRankAndError() {
        int order = 300;
        Random random = new Random(1);
        RiccatiSolution solution =
                solve(DAC, RiccatiEquation.of(Models.tridiagonal(order, 1, -2.1, 1), Models.random(order, 1, 7)));
        int fresh = solution.report().rank();
        int afresh = 0;
        for (int step = 0; step < 50; step++) {
            Matrix state = Models.single(order, 1, random.nextInt(order), 0, 1);
            solution = update(
                    solution,
                    step % 2 == 0
                            ? RiccatiChange.none().addToA(state.scaledBy(random.nextDouble() - 0.7), state)
                            : RiccatiChange.none().addToQ(state, Matrix.diagonal(random.nextDouble())));
            afresh += solution.report().solver().equals("update") ? 0 : 1;
            assertTrue(
                    solution.report().rank() <= fresh + 150, solution.report().toString());
        }
        assertTrue(afresh <= 10, afresh + " updates were solved afresh");
        assertMatchesDense(solution, 1e-8);
    }

    /** Heavy weights between sparse inputs leave even a fresh solve more than the usual share of the acceptable residual. */
    @Test
    void aResidualThatTheFreshSolveHadIsNoDrift() {
        int order = 1000;
        Random random = new Random(2);
        double[] conductances = random.doubles(order + 1, -1, 1).map(Math::exp).toArray();
        Matrix a = Matrix.banded(
                order,
                new int[] {-1, 0, 1},
                Arrays.copyOfRange(conductances, 1, order),
                IntStream.range(0, order)
                        .mapToDouble(at -> -conductances[at] - conductances[at + 1])
                        .toArray(),
                Arrays.copyOfRange(conductances, 1, order));
        int[] inputs = IntStream.range(0, order / 10).toArray();
        Matrix b = Matrix.sparse(
                order,
                inputs.length,
                Arrays.stream(inputs).map(input -> 10 * input).toArray(),
                inputs,
                random.doubles(inputs.length, 0.5, 3).toArray());
        RiccatiSolution fresh = solve(
                DAC, RiccatiEquation.of(a, b).stateWeight(Matrix.identity(order).scaledBy(1e4)));
        Matrix state = Models.single(order, 1, 333, 0, 1);
        assertUpdated(update(fresh, RiccatiChange.none().addToA(state.scaledBy(-0.5), state)));
    }

    @Test
    void aChangeIsValidatedLikeAnEquation() {
        assertThrows(
                InvalidInputException.class,
                () -> update(BASE, RiccatiChange.none().reweightInput(0, 0)));
    }

    @Test
    void losingTheOnlyUsefulInputIsRefused() {
        RiccatiSolution held =
                solve(DAC, RiccatiEquation.of(Models.insulatedRod(ORDER), Models.single(ORDER, 2, 0, 0, 1)));
        NoSolutionException refusal = assertThrows(
                NoSolutionException.class,
                () -> update(held, RiccatiChange.none().removeInput(0)));
        assertEquals(NoSolutionException.Reason.NOT_STABILIZABLE, refusal.reason());
    }

    private static RiccatiSolution update(RiccatiSolution earlier, RiccatiChange change) {
        return Solves.update(earlier.equation(), earlier, change);
    }

    private static void assertUpdated(RiccatiSolution solution) {
        assertEquals("update", solution.report().solver());
        assertMatchesDense(solution, 1e-8);
    }
}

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

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Kernels;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiChange;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;

/** The gain of a plant does not depend on the units of its states or equations, nor suffer from a strong feedback. */
class ScalingTest {
    private static final int ORDER = 200;
    private static final RiccatiEquation PLANT = Models.diffusion(ORDER);
    private static final double[] SCATTERED = new Random(1)
            .doubles(ORDER, -4, 4)
            .map(power -> Math.pow(10, power))
            .toArray();

    static Stream<Named<IntToDoubleFunction>> units() {
        return Stream.of(
                named("scattered", state -> SCATTERED[state]),
                named("alternating", state -> state % 2 == 0 ? 1e4 : 1e-3),
                named("graded", state -> Math.pow(10, 6.0 * state / ORDER)),
                named("two subsystems", state -> state < ORDER / 3 ? 1e-3 : 1e2));
    }

    @ParameterizedTest
    @MethodSource("units")
    void unitsOfStatesOnlyRescaleTheGain(IntToDoubleFunction unit) {
        assertSame(solve(DENSE, PLANT).gain(), gainBefore(unit, solve(DAC, Models.inUnits(PLANT, unit))), 1e-8);
    }

    /** The gain in the units that a plant had before it was changed to these. */
    private static Matrix gainBefore(IntToDoubleFunction unit, RiccatiSolution solution) {
        return solution.gain()
                .times(Matrix.diagonal(IntStream.range(0, solution.gain().columns())
                        .mapToDouble(state -> 1 / unit.applyAsDouble(state))
                        .toArray()));
    }

    private static void assertSolvedAtOnce(
            RiccatiCoefficients plain, RiccatiCoefficients scaled, IntToDoubleFunction unit, double tolerance) {
        RiccatiSolution solution = solve(DAC, scaled);
        assertEquals(
                1,
                solution.report().attempts().size(),
                solution.report().attempts().toString());
        assertSame(solve(DENSE, plain).gain(), gainBefore(unit, solution), tolerance);
    }

    @ParameterizedTest
    @MethodSource("units")
    void theWeightsShowTheUnitsOfStatesThatOnlyTheFeedbackTiesTogether(IntToDoubleFunction unit) {
        RiccatiEquation platoon = Models.platoon(ORDER - 1);
        assertSolvedAtOnce(platoon, Models.inUnits(platoon, unit), unit, 1e-11);
    }

    @ParameterizedTest
    @MethodSource("units")
    void anImplicitRuleHidesNoMassInTheUnitsOfNeighbours(IntToDoubleFunction unit) {
        RiccatiEquation heat = Models.heat(ORDER);
        assertSolvedAtOnce(Models.sampled(heat, 1, 1), Models.sampled(Models.inUnits(heat, unit), 1, 1), unit, 1e-9);
    }

    @Test
    void unitsThatDriftWithAFlowDoNotPassForItsGrowth() {
        RiccatiEquation flow =
                RiccatiEquation.of(Models.tridiagonal(ORDER, 1, -1, 0), Models.single(ORDER, 1, 0, 0, 1));
        IntToDoubleFunction unit = state -> Math.pow(10, -8.0 * state / ORDER);
        assertSolvedAtOnce(flow, Models.inUnits(flow, unit), unit, 1e-11);
    }

    @Test
    void weightsThatAreMeantToDriftKeepTheirUnits() {
        RiccatiSolution solution = solve(
                DAC,
                PLANT.stateWeight(Matrix.diagonal(IntStream.range(0, ORDER)
                        .mapToDouble(state -> Math.pow(10, 8.0 * state / ORDER))
                        .toArray())));
        assertFalse(
                solution.report().reason().contains("balanced"),
                solution.report().reason());
        assertMatchesDense(solution, 1e-8);
    }

    @Test
    void theDiagonalOfXShowsADriftThatTheWeightsDoNot() {
        RiccatiEquation plant = RiccatiEquation.of(PLANT.a(), Models.single(ORDER, 1, 5, 0, 1))
                .stateWeight(Matrix.diagonal(IntStream.range(0, ORDER)
                        .mapToDouble(state -> state < ORDER / 2 ? 0 : 1)
                        .toArray()));
        IntToDoubleFunction unit = state -> Math.pow(10, 6.0 * state / ORDER);
        RiccatiSolution solution = solve(DAC, Models.inUnits(plant, unit));

        assertSame(solve(DENSE, plant).gain(), gainBefore(unit, solution), 1e-8);
    }

    @Test
    void unitsOfEquationsLeaveTheGainAlone() {
        Matrix rows = Matrix.diagonal(SCATTERED);
        RiccatiEquation scaled = RiccatiEquation.of(rows.times(PLANT.a()), rows.times(PLANT.b()))
                .stateWeight(PLANT.q())
                .massMatrix(rows);
        assertSame(solve(DENSE, PLANT).gain(), solve(DAC, scaled).gain(), 1e-8);
    }

    @ParameterizedTest
    @MethodSource("units")
    void anUpdateKeepsTheBalancedUnits(IntToDoubleFunction unit) {
        RiccatiSolution earlier = solve(DAC, Models.inUnits(PLANT, unit));
        RiccatiChange change = RiccatiChange.none().reweightInput(0, 3);
        RiccatiSolution later = Solves.update(earlier.equation(), earlier, change);
        assertEquals("update", later.report().solver());
        assertMatchesDense(later, 1e-8);
    }

    @Test
    void theReportIsInTheUsersUnits() {
        RiccatiSolution solution = solve(DAC, Models.inUnits(PLANT, state -> SCATTERED[state]));
        double norm = Kernels.fast(() -> Matrices.toDense(solution.x()).norm2());
        assertEquals(norm, solution.report().solutionNorm(), 0.05 * norm);
    }

    /**
     * With one input b = 1, Q = 0 and a diagonal A, the gain mirrors each unstable mode λᵢ, and Kᵢ = 2λᵢ·∏(λᵢ + λⱼ)/(λᵢ − λⱼ).
     * The condition grows exponentially with the number of those modes, so that the last plant needs more digits than double precision has.
     */
    @ParameterizedTest
    @CsvSource({"3, 60, DAC", "5, 60, DAC", "7, 60, AUTO", "9, 60, AUTO", "11, 60, AUTO", "13, 16, AUTO"})
    void anIllConditionedGainIsRight(int unstable, int order, RiccatiMethod method) {
        double[] modes = IntStream.range(0, order)
                .mapToDouble(state -> state < unstable ? state + 1 : -1 - 0.1 * state)
                .toArray();
        RiccatiEquation plant = RiccatiEquation.of(Matrix.diagonal(modes), Models.entries(order, 1, (row, column) -> 1))
                .stateWeight(Matrix.zero(order, order));
        Matrix gain = Models.entries(
                1,
                order,
                (row, state) -> state >= unstable
                        ? 0
                        : IntStream.range(0, unstable)
                                .mapToDouble(other -> (modes[state] + modes[other])
                                        / (other == state ? 1 : modes[state] - modes[other]))
                                .reduce(1, (left, right) -> left * right));
        assertSame(gain, solve(method, plant).gain(), 1e-6);
    }

    @Test
    void cheapControlIsPolished() {
        RiccatiSolution solution = solve(DAC, PLANT.inputWeight(Matrix.diagonal(1e-9, 1e-9)));
        assertTrue(
                solution.report().reason().contains("polished"),
                solution.report().reason());
        assertMatchesDense(solution, 1e-8);
    }
}

package org.quadrix.impl.riccati;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Named.named;
import static org.quadrix.impl.riccati.RiccatiMethod.AUTO;
import static org.quadrix.impl.riccati.RiccatiMethod.DAC;
import static org.quadrix.impl.riccati.RiccatiMethod.LOWRANK;
import static org.quadrix.impl.riccati.RiccatiMethod.SDA;
import static org.quadrix.impl.riccati.Solves.assertMatchesDense;
import static org.quadrix.impl.riccati.Solves.assertSame;
import static org.quadrix.impl.riccati.Solves.solve;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Kernels;
import org.quadrix.impl.work.Settings;
import org.quadrix.impl.work.Workers;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.LowRankMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.solve.Report;

class StructuredSolversTest {
    static Stream<Named<RiccatiEquation>> hardPlants() {
        Matrix smooth =
                Models.entries(200, 200, (row, column) -> (row == column ? -3 : 0) + Math.exp(-Math.abs(row - column)));
        Matrix swaps = Models.entries(
                150,
                150,
                (row, column) -> row != column && (row + 1) / 2 == (column + 1) / 2 || (row == column && row % 149 == 0)
                        ? 1
                        : 0);
        return Stream.of(
                named("diffusion", Models.diffusion(301)),
                named("masses, not interleaved", Models.masses(202, 1)),
                named("undamped masses", Models.masses(100, 0)),
                named("mass matrix", Models.heat(270)),
                named("unstable", Models.reaction(200, 3)),
                named("unstable with Q = 0", Models.reaction(200, 0.3).stateWeight(Matrix.zero(200, 200))),
                named(
                        "unstable where Q is zero",
                        RiccatiEquation.of(
                                        Models.tridiagonal(200, 1, -2.5, 1).plus(Models.single(200, 200, 20, 20, 3)),
                                        Models.random(200, 1, 5))
                                .stateWeight(Matrix.diagonal(IntStream.range(0, 200)
                                        .mapToDouble(state -> state / 100)
                                        .toArray()))),
                named(
                        "coupled with opposite signs",
                        RiccatiEquation.of(Models.tridiagonal(150, 1, -0.5, -1), Models.random(150, 1, 6))),
                named("ring", Models.ring(150)),
                named("banded R", Models.ring(150).inputWeight(Models.tridiagonal(150, -1, 2.01, -1))),
                named("platoon", Models.platoon(151)),
                named("mesh", Models.mesh(13)),
                named("tree", Models.tree(300, 4)),
                named("dense of low HODLR rank", RiccatiEquation.of(smooth, Models.random(200, 1, 2))),
                named(
                        "E with singular diagonal blocks",
                        RiccatiEquation.of(swaps.times(Models.tridiagonal(150, 1, -2, 1)), Models.random(150, 1, 3))
                                .massMatrix(swaps)),
                named(
                        "indefinite R",
                        RiccatiEquation.of(Models.tridiagonal(150, 1, -3, 1), Models.random(150, 2, 4))
                                .inputWeight(Matrix.diagonal(1, -400))),
                named("no inputs", RiccatiEquation.of(Models.tridiagonal(150, 1, -2, 0.5), Matrix.zero(150, 1))),
                named("one state", RiccatiEquation.of(Matrix.diagonal(2), Matrix.diagonal(3))));
    }

    @ParameterizedTest
    @MethodSource("hardPlants")
    void divideAndConquerMatchesDense(RiccatiEquation plant) {
        RiccatiSolution solution = solve(DAC, plant);
        assertEquals("dac", solution.report().solver());
        assertMatchesDense(solution, 1e-8);
    }

    @Test
    void aPlatoonIsCertifiedAlthoughItsVelocitiesHaveNoWeight() {
        String check = solve(DAC, Models.platoon(801)).report().check();
        assertTrue(check.contains("certificate"), check);
    }

    static LongStream seeds() {
        return LongStream.rangeClosed(1, 16);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void randomBandedPlantsMatchDense(long seed) {
        assertMatchesDense(solve(DAC, Models.randomPlant(seed)), 1e-8);
    }

    /** X is circulant, with the eigenvalue λ + √(λ² + 1) for each eigenvalue λ of A. */
    @Test
    void aLargeRingMatchesItsClosedForm() {
        int order = 1200;
        RiccatiSolution solution = solve(DAC, Models.ring(order));
        assertFalse(solution.gain() instanceof DenseMatrix);
        for (int wave : new int[] {0, 1, 250, 600}) {
            double angle = 2 * Math.PI * wave / order;
            double lambda = 2 * Math.cos(angle) - 2;
            Matrix mode = Models.entries(order, 1, (row, column) -> Math.cos(angle * row));
            assertSame(
                    mode.scaledBy(lambda + Math.hypot(lambda, 1)),
                    solution.gain().times(mode),
                    1e-11);
        }
    }

    @Test
    void theReportedResidualIsTheTrueOne() {
        RiccatiEquation plant = Models.diffusion(300);
        RiccatiSolution solution =
                Kernels.fast(() -> Riccati.solve(DAC, plant, Solves.SMALL_LEAVES.withTolerance(1e-6)));
        Matrix half = plant.a().transpose().times(solution.x().toDense());
        Matrix residual = half.plus(half.transpose())
                .plus(plant.q())
                .plus(solution.gain().transpose().times(solution.gain()).scaledBy(-1));
        double norm = Kernels.fast(() -> Matrices.toDense(residual).norm2());
        assertEquals(norm, solution.report().residualNorm(), 0.2 * norm);
    }

    @Test
    void theResultDoesNotDependOnTheThreads() {
        RiccatiEquation plant = Models.diffusion(300);
        double[][] gains = IntStream.of(1, 3)
                .mapToObj(threads -> Workers.run(
                        Kernels.fastest(), threads, () -> false, () -> Riccati.solve(DAC, plant, Solves.SMALL_LEAVES)))
                .map(solution -> solution.gain().toDense().toColumnMajor())
                .toArray(double[][]::new);
        assertArrayEquals(gains[0], gains[1]);
    }

    @Test
    void aStablePlantWithoutWeightIsLeftAlone() {
        RiccatiSolution solution = solve(DAC, Models.diffusion(300).stateWeight(Matrix.zero(300, 300)));
        assertEquals(0, solution.gain().toRealMatrix().getNorm1());
    }

    @Test
    void doublingMatchesDense() {
        assertMatchesDense(solve(SDA, Models.heat(140)), 1e-8);
    }

    @Test
    void lowRankSolvesForAFewOutputs() {
        RiccatiSolution solution = solve(LOWRANK, Models.heat(250).outputMatrix(Models.random(2, 250, 5)));
        assertInstanceOf(LowRankMatrix.class, solution.x());
        assertMatchesDense(solution, 1e-8);
    }

    @Test
    void lowRankStabilizesAModeThatNoOutputSees() {
        int order = 201;
        Matrix odd = Models.entries(1, order, (row, column) -> column - order / 2);
        assertMatchesDense(solve(LOWRANK, Models.reaction(order, 0.3).outputMatrix(odd.scaledBy(1e-3))), 1e-8);
    }

    /** Q weighs one of two rods. The other is unstable only as a whole, so none of its blocks has a residual to correct. */
    @Test
    void divideAndConquerStabilizesARodThatQDoesNotSee() {
        int half = 256;
        Matrix a = Models.entries(
                2 * half,
                2 * half,
                (row, column) ->
                        row == column ? 3e-4 - 2 : Math.abs(row - column) == 1 && row / half == column / half ? 1 : 0);
        Matrix q = Models.entries(2 * half, 2 * half, (row, column) -> row == column && row < half ? 1 : 0);
        Matrix b = Models.entries(2 * half, 2, (row, input) -> row == input * half + 100 ? 1 : 0);
        assertMatchesDense(solve(DAC, RiccatiEquation.of(a, b).stateWeight(q)), 1e-8);
    }

    @Test
    void lowRankTakesManyInputsByRksm() {
        RiccatiSolution solution = solve(LOWRANK, Models.ring(150).outputMatrix(Models.random(1, 150, 6)));
        assertTrue(
                solution.report().reason().contains("RKSM"), solution.report().reason());
        assertMatchesDense(solution, 1e-8);
    }

    @Test
    void autoSolvesAStructureWithUndampedEnds() {
        RiccatiEquation undamped = Models.masses(600, 0);
        Matrix dampers = Models.entries(600, 600, (row, column) -> row == column && Math.abs(row - 450) < 30 ? -1 : 0);
        RiccatiEquation plant = RiccatiEquation.of(undamped.a().plus(dampers), undamped.b());
        assertMatchesDense(Kernels.fast(() -> Riccati.solve(AUTO, plant, Settings.DEFAULT)), 1e-8);
    }

    @Test
    void autoFallsBackWhenTheSolutionHasNoLowRank() {
        RiccatiEquation waves = RiccatiEquation.of(Models.tridiagonal(770, -1, -0.02, 1), Models.random(770, 1, 1));
        Report report =
                Kernels.fast(() -> Riccati.solve(AUTO, waves, Settings.DEFAULT)).report();
        assertEquals("dense", report.solver());
        assertTrue(report.reason().contains("no low rank"), report.reason());
    }

    @Test
    void autoChoosesByStructure() {
        assertEquals("dense", solve(AUTO, Models.diffusion(40)).report().solver());
        assertEquals("dense", solve(AUTO, Models.mesh(18)).report().solver());
        assertEquals("dac", solve(AUTO, Models.heat(400)).report().solver());
        assertEquals(
                "lowrank",
                solve(AUTO, Models.heat(400).outputMatrix(Models.random(1, 400, 7)))
                        .report()
                        .solver());
        Matrix unstructured =
                Models.random(170, 170, 8).plus(Matrix.identity(170).scaledBy(-14));
        assertEquals(
                "dense",
                solve(AUTO, RiccatiEquation.of(unstructured, Models.random(170, 3, 9)))
                        .report()
                        .solver());
    }
}

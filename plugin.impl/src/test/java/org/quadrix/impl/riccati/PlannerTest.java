package org.quadrix.impl.riccati;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.riccati.RiccatiMethod.DAC;
import static org.quadrix.impl.riccati.RiccatiMethod.DENSE;
import static org.quadrix.impl.riccati.RiccatiMethod.GAIN;
import static org.quadrix.impl.riccati.RiccatiMethod.LOWRANK;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.riccati.Planner.Goal;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.riccati.RiccatiEquation;

class PlannerTest {
    @Test
    void aBandMustRepayTheSetupOfDac() {
        assertEquals(DENSE, first(Models.platoon(231)));
        assertEquals(DAC, first(Models.platoon(401)));
    }

    @Test
    void aMeshTurnsToDacAsItGrows() {
        assertEquals(DENSE, first(Models.mesh(18)));
        assertEquals(DAC, first(Models.mesh(40)));
    }

    @Test
    void aMassThatCouplesTheSameStatesAddsNoCouplings() {
        RiccatiEquation mesh = Models.mesh(30);
        assertEquals(
                DAC, first(mesh.massMatrix(Matrix.identity(900).plus(mesh.a().scaledBy(0.05)))));
    }

    @ParameterizedTest
    @CsvSource({"300, 0, DENSE", "300, 0.05, DENSE", "1500, 0.002, DENSE", "1500, 0.05, DAC", "300, 2, DAC"})
    void lightDampingFavoursTheDenseSolver(int order, double damping, RiccatiMethod expected) {
        RiccatiEquation plant = Models.masses(order, damping);
        assertEquals(expected, first(plant));
        assertEquals(expected, first(Models.inUnits(plant, state -> Math.pow(10, 3 * Math.sin(state)))));
        assertEquals(expected, first(Models.sampled(plant, 0.1, 0.5)));
    }

    @Test
    void samplingThatDampsTheWavesFavoursDac() {
        assertEquals(DAC, first(Models.sampled(Models.masses(800, 0), 1, 1)));
    }

    @Test
    void manyInputsCountByTheDampingThatTheyAdd() {
        Matrix waves = Models.masses(800, 0).a();
        assertEquals(DAC, first(RiccatiEquation.of(waves, forces(800, 1))));
        assertEquals(DENSE, first(RiccatiEquation.of(waves, forces(800, 1e-3))));
    }

    @Test
    void looselyCoupledResonatorsFavourDac() {
        Matrix bank = Models.entries(
                800,
                800,
                (row, column) -> row < 400
                        ? (column == row + 400 ? 1 : 0)
                        : column == row - 400
                                ? -2 - Math.sin(row)
                                : column < 400 && Math.abs(column - row + 400) == 1 ? 0.01 : 0);
        assertEquals(DAC, first(RiccatiEquation.of(bank, forces(800, 1e-3))));
    }

    private static Matrix forces(int order, double strength) {
        return Models.entries(order, order / 2, (row, column) -> row == order / 2 + column ? strength : 0);
    }

    @Test
    void resonatorsThatOneInputShakesAllFavourTheDenseSolver() {
        Matrix modes = Models.entries(
                350,
                350,
                (row, column) -> row == column
                        ? -0.002 * (1 + row / 2)
                        : row / 2 == column / 2 ? (column - row) * (1 + row / 2) : 0);
        assertEquals(
                DENSE,
                forGain(RiccatiEquation.of(modes, Models.random(350, 1, 1)).outputMatrix(Models.random(1, 350, 2))));
    }

    @Test
    void theGainOfAWellDampedPlantWithFewInputsNeedsNoX() {
        assertEquals(GAIN, forGain(Models.heat(5000)));
        assertEquals(GAIN, forGain(Models.mesh(30)));
        assertEquals(DAC, forGain(Models.platoon(1001)));
        assertEquals(DENSE, forGain(Models.masses(400, 0)));
        assertEquals(
                DAC, forGain(RiccatiEquation.of(Models.tridiagonal(6000, 1, -1, 0), Models.single(6000, 1, 0, 0, 1))));
    }

    @Test
    void aLargeMeshNeverFallsBackOnDac() {
        double[] one = {1};
        Matrix grid = Matrix.banded(4900, new int[] {-70, -1, 0, 1, 70}, one, one, new double[] {-4}, one, one);
        RiccatiEquation mesh = RiccatiEquation.of(grid, Models.random(4900, 2, 1));
        int[] inputs = IntStream.range(0, 200).toArray();
        Matrix many = Matrix.sparse(
                4900,
                200,
                IntStream.of(inputs).map(input -> 23 * input).toArray(),
                inputs,
                IntStream.of(inputs).mapToDouble(input -> 1).toArray());
        assertEquals(GAIN, forGain(mesh));
        assertEquals(GAIN, forGain(RiccatiEquation.of(grid, many)));
        assertEquals(LOWRANK, forGain(mesh.outputMatrix(Models.random(2, 4900, 1))));
        assertEquals(GAIN, forGain(mesh.outputMatrix(Models.random(30, 4900, 1))));
        for (RiccatiCoefficients plant : List.of(mesh, Models.sampled(mesh, 0.01, 0.5))) {
            assertFalse(Planner.mayFollow(DAC, Problem.of(RiccatiForm.of(plant))));
        }
        assertTrue(Planner.mayFollow(DAC, Problem.of(RiccatiForm.of(Models.heat(5000)))));
    }

    private static RiccatiMethod first(RiccatiCoefficients plant) {
        return Planner.of(Problem.of(RiccatiForm.of(plant)), Goal.SOLUTION)
                .methods()
                .get(0);
    }

    private static RiccatiMethod forGain(RiccatiCoefficients plant) {
        return Planner.of(Problem.of(RiccatiForm.of(plant)), Goal.GAIN)
                .methods()
                .get(0);
    }
}

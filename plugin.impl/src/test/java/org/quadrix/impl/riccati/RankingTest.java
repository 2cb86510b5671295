package org.quadrix.impl.riccati;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.quadrix.impl.riccati.RiccatiMethod.DAC;
import static org.quadrix.impl.riccati.RiccatiMethod.DENSE;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrix.impl.check.riccati.RiccatiForm;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.riccati.RiccatiEquation;

class RankingTest {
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
        Ranking lumped = ranking(mesh);
        Ranking consistent =
                ranking(mesh.massMatrix(Matrix.identity(900).plus(mesh.a().scaledBy(0.05))));
        assertEquals(lumped.structure(), consistent.structure());
        assertEquals(DAC, consistent.methods().get(0));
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

    private static RiccatiMethod first(RiccatiCoefficients plant) {
        return ranking(plant).methods().get(0);
    }

    private static Ranking ranking(RiccatiCoefficients plant) {
        return Ranking.of(Problem.of(RiccatiForm.of(plant)));
    }
}

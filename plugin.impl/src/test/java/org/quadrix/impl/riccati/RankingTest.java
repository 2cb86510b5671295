package org.quadrix.impl.riccati;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.quadrix.impl.riccati.RiccatiMethod.DAC;
import static org.quadrix.impl.riccati.RiccatiMethod.DENSE;

import org.junit.jupiter.api.Test;
import org.quadrix.impl.check.riccati.RiccatiForm;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;

class RankingTest {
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

    private static RiccatiMethod first(RiccatiEquation plant) {
        return ranking(plant).methods().get(0);
    }

    private static Ranking ranking(RiccatiEquation plant) {
        return Ranking.of(Problem.of(RiccatiForm.of(plant)));
    }
}

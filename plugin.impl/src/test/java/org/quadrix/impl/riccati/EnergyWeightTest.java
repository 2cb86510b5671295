package org.quadrix.impl.riccati;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.riccati.RiccatiMethod.DAC;
import static org.quadrix.impl.riccati.Solves.assertMatchesDense;
import static org.quadrix.impl.riccati.Solves.solve;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrix.impl.structure.SymmetricTrees;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;

/** Plants whose Q is their own energy, so that the corrections of blocks without inputs have exactly low rank. */
class EnergyWeightTest {
    @ParameterizedTest
    @CsvSource({"400, 0.1, 1", "440, 0.02, 2", "404, 0.6, 3"})
    void theHalfOfAStructureThatHasNoInputKeepsItsTrueRank(int order, double damping, long seed) {
        RiccatiSolution solution = solve(DAC, Models.structure(order, damping, seed));
        assertMatchesDense(solution, 1e-9);
        var idle = new SymmetricTrees().toNested(solution.x()).blocks();
        assertTrue(idle.isEmpty()
                || (idle.get(0).leafBlock() == null && idle.get(0).rank() <= 6));
    }

    @Test
    void aBlockThatItsCouplingMakesUnstableTakesItsPorts() {
        int order = 400;
        double growth = 2 * Math.pow(Math.PI / 100, 2);
        RiccatiEquation rod = RiccatiEquation.of(
                        Models.tridiagonal(order, 1, growth - 2, 1),
                        Models.entries(order, 3, (row, input) -> row == new int[] {70, 230, 340}[input] ? 1 : 0))
                .stateWeight(Matrix.identity(order));
        RiccatiSolution solution = solve(DAC, rod);
        assertEquals(1, solution.report().attempts().size());
        assertMatchesDense(solution, 1e-8);
    }
}

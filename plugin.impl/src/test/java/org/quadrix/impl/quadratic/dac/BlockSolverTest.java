package org.quadrix.impl.quadratic.dac;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.quadratic.Models;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.spectrum.Annulus;
import org.quadrix.impl.structure.polynomial.Polynomial;
import org.quadrix.impl.work.Kernels;
import org.quadrix.impl.work.Settings;
import org.quadrix.solve.NotConvergedException;

/** The recursion on its own, with no method behind it. */
class BlockSolverTest {
    private static BlockSolver.Solved solve(Polynomial whole, boolean queue, Settings settings) {
        return Kernels.fast(() -> BlockSolver.solve(whole, Tolerances.of(whole, queue, 1e-12), settings));
    }

    private static void assertSolves(Polynomial whole, BlockSolver.Solved solved) {
        Dense expected = Kernels.fast(() -> CorrectionTest.solved(whole));
        assertEquals(0, solved.x().toDense().minus(expected).maxAbs(), 1e-9);
    }

    @Test
    void aBandIsCorrectedNearItsCutsOnly() {
        Polynomial whole = Polynomial.of(Models.spring(400, 10));
        BlockSolver.Solved solved = solve(whole, false, Settings.DEFAULT);
        assertSolves(whole, solved);
        assertTrue(solved.x().storedTerm().u().rows() < 200);
        assertTrue(solved.gap().inner() < 1 && solved.gap().outer() > 5);
    }

    @Test
    void theRootsOfAQueueStaySplitByTheUnitCircle() {
        Polynomial open =
                Polynomial.of(Models.randomQueue(130, 1, 0.5, 3).equation()).block(1, 129);
        BlockSolver.Solved solved = solve(open, true, Settings.DEFAULT.withLeafSize(32));
        assertSolves(open, solved);
        assertEquals(Annulus.UNIT_CIRCLE, solved.gap());
    }

    @Test
    void aWiderBandGetsLargerLeaves() {
        assertTrue(solve(Polynomial.of(Models.planted(120, 6, 5, 1).equation()), false, Settings.DEFAULT)
                .x()
                .isLeaf());
    }

    /** B exchanges the rows of each pair, so one row of a pair alone would have no B. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void noCutPartsARowFromItsLargestEntry(int offset) {
        int order = 64;
        Sparse b = Models.band(order, 1, (row, column) -> {
            int partner = ((row + offset) ^ 1) - offset;
            return column == (partner < 0 || partner == order ? row : partner) ? 5 : 0.01;
        });
        Polynomial whole = Polynomial.of(Models.equation(Sparse.identity(order), b, Sparse.identity(order)));
        BlockSolver.Solved solved = solve(whole, false, Settings.DEFAULT.withLeafSize(40));
        assertSolves(whole, solved);
        assertEquals(32 + offset, solved.x().first().rows());
    }

    @Test
    void aBlockWithoutAGapIsBlamedOnlyIfItsCutsAreNot() {
        int order = 64;
        Settings small = Settings.DEFAULT.withLeafSize(16);
        String refusal = assertThrows(
                        NotConvergedException.class, () -> solve(Polynomial.of(Models.spring(15, 0.05)), false, small))
                .getMessage();
        assertTrue(refusal.contains("order 15 has no minimal solution, wherever it is cut"), refusal);
        // One row of a pair alone has complex roots, but together they have 0 and −1.
        Sparse c = Models.band(
                order,
                1,
                (row, column) ->
                        (row + 1) / 2 != (column + 1) / 2 || row % (order - 1) == 0 ? 0 : row % 2 == 0 ? 0.7 : -0.7);
        Polynomial pairs = Polynomial.of(Models.equation(Sparse.identity(order), Sparse.identity(order), c));
        String failure = assertThrows(NotConvergedException.class, () -> solve(pairs, false, small))
                .getMessage();
        assertTrue(failure.startsWith("Where it is cut"), failure);
    }
}

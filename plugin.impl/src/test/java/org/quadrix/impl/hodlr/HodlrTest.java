package org.quadrix.impl.hodlr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.dense.Close.assertClose;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Samples;

class HodlrTest {
    private static Hodlr sample(int size, int leafSize, long seed) {
        Sparse band = Samples.band(size, 2, 1, seed).plus(7, Sparse.identity(size));
        return Coefficient.of(band, Samples.lowRank(size, 2, seed)).toHodlr(leafSize);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 9, 64, 101, 150})
    void arithmeticAgreesWithDenseOverDifferentTrees(int size) {
        Hodlr a = sample(size, 8, 1);
        Hodlr b = sample(size, 20, 2);
        LowRank term = Samples.lowRank(size, 3, 3);
        Dense block = Dense.random(size, 3, 4);
        assertClose(a.toDense().times(block), a.times(block), 1e-14);
        assertClose(a.toDense().transposeTimes(block), a.transposeTimes(block), 1e-14);
        assertClose(a.toDense().add(-2, b.toDense()), a.plus(-2, b, 1e-14).toDense(), 1e-13);
        assertClose(a.toDense().plus(term.toDense()), a.plus(term, 1e-14).toDense(), 1e-13);
        assertClose(a.toDense().times(b.toDense()), a.times(b, 1e-14).toDense(), 1e-13);
        assertClose(b.toDense().times(a.toDense()), b.times(a, 1e-14).toDense(), 1e-13);
        assertClose(
                a.toDense().transpose().scale(3).addToDiagonal(2),
                a.transpose().scaled(3).plusIdentity(2).toDense(),
                1e-14);
        assertClose(a.toDense().symmetrize(), a.symmetrized(1e-14).toDense(), 1e-13);
        assertClose(Lu.of(a.toDense()).inverse(), a.inverse(1e-15).toDense(), 1e-13);
        assertClose(block, new NestedShift(0, 0).factor(a.toNested()).solve(a.times(block)), 1e-13);
        assertClose(block, new NestedShift(0, 0).factor(a.toNested()).solveTransposed(a.transposeTimes(block)), 1e-13);
    }

    @Test
    void splitsAtEveryCut() {
        Hodlr matrix = sample(37, 6, 5);
        for (int cut = 1; cut < 37; cut++) {
            Split<Hodlr> parts = matrix.split(cut);
            assertEquals(cut, parts.first().rows());
            assertClose(
                    matrix.toDense(),
                    Hodlr.node(parts.first(), parts.upper(), parts.lower(), parts.second())
                            .toDense(),
                    1e-14);
        }
    }

    @Test
    void theInverseOfATridiagonalMatrixHasRankOne() {
        assertEquals(
                1,
                Coefficient.of(Samples.tridiagonal(300, 1, -2.01, 1))
                        .toHodlr(16)
                        .inverse(1e-12)
                        .rank());
    }

    @Test
    void compressesOnlyWhatHasLowRank() {
        Hodlr smooth = Hodlr.of(Samples.kernel(300), 32, 1e-10);
        assertTrue(!smooth.isLeaf() && smooth.rank() < 20);
        assertClose(Samples.kernel(300), smooth.toDense(), 1e-10);
        assertTrue(smooth.toNested().toHodlr(1e-4).rank() < smooth.rank());
        assertTrue(Hodlr.of(Dense.random(150, 150, 1), 32, 1e-10).isLeaf());
    }

    @Test
    void aSingularMatrixIsSignalled() {
        assertThrows(
                SingularException.class, () -> Coefficient.zero(20).toHodlr(8).inverse(1e-14));
    }

    @Test
    void cutsLieNearTheMiddleAndBetweenCells() {
        for (int size = 2; size < 3000; size++) {
            int cut = Cuts.of(size);
            assertTrue(cut > 0 && cut < size && Math.abs(2 * cut - size) <= 12, "size " + size);
            assertTrue(size < 48 || cut % 4 == 0, "size " + size);
        }
    }
}

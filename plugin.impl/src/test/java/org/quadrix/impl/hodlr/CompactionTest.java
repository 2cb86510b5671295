package org.quadrix.impl.hodlr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.dense.Close.assertClose;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.SymmetricLowRank;

class CompactionTest {
    /** Leaves of rank 2 plus I, and indefinite terms whose two halves have rank 3 each, and whose whole has rank 6. */
    private static SymmetricNested sample(int order, long seed) {
        if (order <= 120) {
            return SymmetricNested.leaf(SymmetricLowRank.gram(Dense.random(order, 2, seed))
                    .toDense()
                    .addToDiagonal(1));
        }
        int cut = order / 2 - 3;
        Dense u = Dense.blockDiagonal(Dense.random(cut, 3, seed), Dense.random(order - cut, 3, -seed))
                .times(Dense.random(6, 6, seed));
        return SymmetricNested.blockDiagonal(sample(cut, 2 * seed), sample(order - cut, 2 * seed + 1))
                .plus(new SymmetricLowRank(u, new double[] {1, -1, 2, -3, 1, 1}));
    }

    @ParameterizedTest
    @ValueSource(ints = {201, 230, 411})
    void eachNodeKeepsTheRankOfItsCorner(int order) {
        SymmetricNested x = sample(order, order);
        SymmetricNested compact = Compaction.of(x, 1e-9);
        assertClose(x.toDense(), compact.toDense(), 1e-13);
        assertEquals(3, compact.term().rank());
        assertTrue(largestLeaf(compact) < largestLeaf(x));
    }

    private static int largestLeaf(SymmetricNested x) {
        return x.blocks().stream().mapToInt(CompactionTest::largestLeaf).max().orElse(x.rows());
    }

    @Test
    void aLeafOfFullRankStaysALeaf() {
        Dense entries = Dense.random(90, 90, 1).symmetrize();
        assertEquals(entries, Compaction.of(SymmetricNested.leaf(entries), 1e-9).leafBlock());
    }

    @Test
    void sharedSubtreesStayShared() {
        SymmetricNested half = sample(130, 1);
        SymmetricNested x = SymmetricNested.blockDiagonal(half, half);
        assertSame(x, Compaction.of(x, 1e-9));
    }
}

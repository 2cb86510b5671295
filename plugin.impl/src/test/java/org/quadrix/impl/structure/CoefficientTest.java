package org.quadrix.impl.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.dense.Close.assertClose;
import static org.quadrix.impl.structure.Samples.assertSolves;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.hodlr.Split;
import org.quadrix.impl.sparse.Sparse;

class CoefficientTest {
    private static final int SIZE = 90;

    private static List<Coefficient> forms() {
        Coefficient band = Coefficient.of(Samples.band(SIZE, 2, 1, 1).plus(6, Sparse.identity(SIZE)));
        LowRank term = Samples.lowRank(SIZE, 2, 2);
        Coefficient tree = Coefficient.of(band.toHodlr(10));
        return List.of(band, band.plus(term), tree.plus(term).plus(Samples.band(SIZE, 0, 1, 3)));
    }

    @Test
    void everyFormAgreesWithDense() {
        for (Coefficient a : forms()) {
            Dense dense = a.toDense();
            assertClose(dense, a.times(Dense.identity(SIZE)), 1e-14);
            assertClose(dense.transpose(), a.transposeTimes(Dense.identity(SIZE)), 1e-14);
            assertClose(dense.transpose().scale(-2), a.transpose().scaled(-2).toDense(), 1e-14);
            assertTrue(a.normBound() >= dense.norm2());
            Split<Coefficient> parts = a.split(31);
            assertClose(
                    dense,
                    Dense.blockDiagonal(parts.first().toDense(), parts.second().toDense())
                            .plus(parts.coupling().toDense()),
                    1e-14);
            for (Coefficient e : forms()) {
                assertClose(dense.times(e.toDense()), a.times(e).toDense(), 1e-13);
                assertClose(dense.plus(e.toDense()), a.plus(e).toDense(), 1e-13);
            }
        }
    }

    @Test
    void pencilsOfEveryFormAreSolved() {
        LowRank term = Samples.lowRank(SIZE, 3, 9);
        for (Coefficient a : forms()) {
            for (Coefficient e : forms()) {
                Pencil pencil = Pencil.of(a, e).plus(term);
                for (double imaginary : new double[] {0, 0.4}) {
                    assertSolves(pencil.factor(-0.6, imaginary), a.plus(term).toDense(), e.toDense(), -0.6, imaginary);
                }
            }
        }
    }

    @Test
    void aShiftAtAnEigenvalueOfTheBandAloneLosesNoAccuracy() {
        Coefficient a = Coefficient.of(
                Samples.tridiagonal(31, 1, 0, 1), Samples.lowRank(31, 2, 1).scaled(31));
        assertSolves(Pencil.of(a).factor(1e-10), a.toDense(), Dense.identity(31), 1e-10, 0);
        assertSolves(Pencil.factor(a), a.toDense(), Dense.identity(31), 0, 0);
        assertThrows(SingularException.class, () -> Pencil.factor(a.withoutLowRank()));
        assertThrows(SingularException.class, () -> Pencil.factor(Coefficient.zero(5)));
    }

    @Test
    void aPeriodicMatrixHasFewDistinctBlocks() {
        Set<Coefficient> distinct = new HashSet<>();
        collect(Coefficient.of(Samples.tridiagonal(20_001, 1, -2, 1)), distinct);
        assertTrue(distinct.size() < 40, distinct.size() + " blocks");
    }

    private static void collect(Coefficient block, Set<Coefficient> distinct) {
        if (distinct.add(block) && block.rows() > 64) {
            Split<Coefficient> parts = block.split();
            assertEquals(2, parts.coupling().rank());
            collect(parts.first(), distinct);
            collect(parts.second(), distinct);
        }
    }
}

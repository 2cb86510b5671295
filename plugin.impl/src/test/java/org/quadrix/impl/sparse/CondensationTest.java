package org.quadrix.impl.sparse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.structure.Samples.assertSolves;

import java.util.Random;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.structure.Samples;

class CondensationTest {
    /** Positions, each followed by its velocity, whose forces reach so many neighbours. An odd last state is a lag. */
    private static Dense structure(int order, int reach, long seed) {
        Random random = new Random(seed);
        return Dense.of(order, order, (row, column) -> {
            boolean coupled =
                    row % 2 == 0 && row + 1 < order ? column == row + 1 : Math.abs(row / 2 - column / 2) <= reach;
            return coupled ? random.nextGaussian() : 0;
        });
    }

    @ParameterizedTest
    @CsvSource({"40, 1, 0", "41, 1, 0", "60, 3, 0", "40, 1, 0.3", "61, 2, 0.01"})
    void isBackwardStableAtSlowAndFastShifts(int order, int reach, double implicit) {
        Dense a = structure(order, reach, order);
        Dense e = Dense.identity(order).add(-implicit, a);
        Condensation form = Condensation.of(Sparse.of(a), Sparse.of(e)).orElseThrow();
        assertEquals((order + 1) / 2, form.kept().length);
        for (double size : new double[] {0, 1e-9, 1e-3, 0.8, 1e3, 1e9}) {
            for (double slope : new double[] {0, 0.7, -30}) {
                assertSolves(new CondensedLu(form, new Complex(size, slope * size)), a, e, size, slope * size);
            }
        }
    }

    @Test
    void aChainOfMassesBecomesTridiagonal() {
        Band band = Condensation.of(Sparse.of(structure(40, 1, 1)), Sparse.identity(40))
                .orElseThrow()
                .band();
        assertEquals(1, band.lower);
        assertEquals(1, band.upper);
    }

    @Test
    void otherBandsStayAsTheyAre() {
        assertTrue(
                Condensation.of(Samples.band(40, 2, 2, 1), Sparse.identity(40)).isEmpty());
        assertTrue(
                Condensation.of(Samples.band(40, 1, 0, 1), Sparse.identity(40)).isEmpty());
    }

    @Test
    void aDroppedRowThatVanishesIsSingular() {
        Dense a = structure(40, 1, 1);
        Dense e = Dense.identity(40);
        a.set(6, 6, 2);
        e.set(6, 7, a.get(6, 7) / 2);
        var pencil = new SparsePencil(Sparse.of(a), Sparse.of(e));
        assertThrows(SingularException.class, () -> pencil.factor(2, 0));
    }
}

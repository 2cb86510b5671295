package org.quadrix.impl.riccati.correction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Qr;
import org.quadrix.impl.dense.SymmetricLowRank;

class AccumulatorTest {
    /** Terms with both signs and dependent columns of very different lengths, whose sum has the eigenvalues ±10⁻ᵏ. */
    @ParameterizedTest
    @ValueSource(ints = {14, 300, 9001})
    void keepsJustTheEigenvaluesAboveTheThreshold(int order) {
        Dense basis = Qr.of(Dense.random(order, 12, 1)).q();
        double[] values =
                IntStream.range(0, 12).mapToDouble(at -> Math.pow(-10, -at)).toArray();
        double[] lengths =
                IntStream.range(0, 12).mapToDouble(at -> Math.pow(100, at - 6)).toArray();
        double[] halves = IntStream.range(0, 12)
                .mapToDouble(at -> values[at] / 2 / (lengths[at] * lengths[at]))
                .toArray();
        Accumulator sum = new Accumulator(order)
                .add(new SymmetricLowRank(basis.copy().scaleColumns(lengths), halves))
                .add(SymmetricLowRank.gram(Dense.zeros(order, 1)))
                .add(new SymmetricLowRank(basis, values).scaled(0.5));
        assertEquals(25, sum.sum().rank());
        SymmetricLowRank kept = sum.compress(3e-8);
        assertEquals(8, kept.rank());
        assertEquals(
                1e-8, kept.plus(new SymmetricLowRank(basis, values).scaled(-1)).norm2(), 1e-12);
        assertSame(kept, sum.compress(1));
        assertEquals(8, sum.add(kept).compress(1e-12).rank());
        assertEquals(2, sum.sum().norm2(), 1e-12);
    }

    @Test
    void dropsRoundingNoiseAtAnyScale() {
        int order = 14;
        Dense basis = Qr.of(Dense.random(order, 3, 1)).q();
        Accumulator sum = new Accumulator(order);
        for (int seed = 0; seed < 5; seed++) {
            sum.add(SymmetricLowRank.gram(basis.times(Dense.random(3, 3, seed))).scaled(1e12));
        }
        assertEquals(3, sum.compress(0).rank());
    }

    @ParameterizedTest
    @CsvSource({"100, 600", "200000, 335", "2000000, 33"})
    void isWideOnceTheNewColumnsTakeRoom(int order, int most) {
        SymmetricLowRank column = SymmetricLowRank.gram(Dense.zeros(order, 1).fill(1));
        Accumulator sum = new Accumulator(order).add(column);
        sum.compress(0);
        IntStream.range(0, most).forEach(count -> sum.add(column));
        assertFalse(sum.isWide());
        assertTrue(sum.add(column).isWide());
    }
}

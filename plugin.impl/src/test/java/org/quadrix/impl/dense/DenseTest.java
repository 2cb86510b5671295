package org.quadrix.impl.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.dense.Close.assertClose;
import static org.quadrix.impl.dense.Close.assertOrthonormal;

import java.math.BigDecimal;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class DenseTest {
    private final Dense sample = Dense.ofRows(new double[] {1, -2, 3}, new double[] {4, 5, -6});

    @Test
    void viewsShareEntriesAndCompareByContent() {
        Dense view = sample.block(0, 1, 2, 2);
        view.scale(2);
        assertArrayEquals(new double[] {1, 4, -4, 10, 6, -12}, sample.toArray());
        assertEquals(view.copy(), view);
        assertEquals(view.copy().hashCode(), view.hashCode());
        assertNotEquals(view.transpose(), view);
        assertEquals(Dense.diagonal(0.0), Dense.diagonal(-0.0));
    }

    @Test
    void joinsAndSelects() {
        assertEquals(sample, Dense.beside(sample.selectColumns(0), Dense.zeros(2, 0), sample.columnRange(1, 3)));
        assertEquals(sample.selectRows(1, 0), Dense.stacked(sample.rowRange(1, 2), sample.rowRange(0, 1)));
        assertEquals(Dense.diagonal(1, 2, 3), Dense.blockDiagonal(Dense.diagonal(1), Dense.diagonal(2, 3)));
    }

    @Test
    void refusesShapesThatDoNotFit() {
        assertThrows(IllegalArgumentException.class, () -> sample.times(sample));
        assertThrows(IllegalArgumentException.class, () -> sample.plus(sample.transpose()));
        assertThrows(IllegalArgumentException.class, () -> sample.block(1, 1, 2, 1));
        assertThrows(IllegalArgumentException.class, () -> Dense.wrap(new double[5], 2, 3));
        assertThrows(IllegalArgumentException.class, () -> Dense.beside(sample, sample.transpose()));
    }

    @Test
    void normsNeitherOverflowNorHideNaN() {
        assertEquals(9, sample.norm1());
        assertEquals(6, sample.maxAbs());
        for (double scale : new double[] {1, 1e-300, 1e300}) {
            assertEquals(Math.sqrt(91), sample.scaled(scale).normFrobenius() / scale, 1e-14);
            assertEquals(4, Dense.diagonal(3, -4).scale(scale).norm2() / scale, 1e-14);
        }
        sample.set(0, 0, Double.NaN);
        assertFalse(sample.isFinite());
        assertEquals(Double.POSITIVE_INFINITY, sample.normEstimate());
    }

    @Test
    void estimatesTheNormFromBelow() {
        for (int seed = 0; seed < 10; seed++) {
            Dense matrix = Dense.random(60 + seed, 1 + 9 * seed, seed);
            double ratio = matrix.normEstimate() / Svd.of(matrix).values()[0];
            assertTrue(ratio > 0.8 && ratio < 1 + 1e-14, "ratio " + ratio);
        }
    }

    /** The first range holds all values of the steeper decay, and is too small for the other. */
    @Test
    void findsAllLeadingSingularValues() {
        Dense u = Qr.of(Dense.random(420, 400, 1)).q();
        Dense v = Qr.of(Dense.random(400, 400, 2)).q();
        for (double decay : new double[] {0.8, 0.9}) {
            double[] values = new double[400];
            Arrays.setAll(values, at -> Math.pow(decay, at));
            Svd found = Svd.leading(u.copy().scaleColumns(values).timesTranspose(v), 1e-10);
            int rank = (int) Math.ceil(Math.log(1e-10) / Math.log(decay));

            assertArrayEquals(Arrays.copyOf(values, rank), Arrays.copyOf(found.values(), rank), 1e-13);
            assertEquals(1, Math.abs(found.u().transposeTimes(u).get(50, 50)), 1e-9);
        }
    }

    @Test
    void truncatesAtTheThreshold() {
        double[] values = new double[30];
        Arrays.setAll(values, at -> Math.pow(-0.1, at));
        Dense u = Qr.of(Dense.random(3000, 30, 1)).q();
        Dense v = Qr.of(Dense.random(70, 30, 2)).q();
        LowRank half = new LowRank(u.copy().scaleColumns(values), v).scaled(0.5);
        LowRank cut = half.plus(half).truncated(3e-9);
        assertEquals(9, cut.rank());
        assertEquals(1e-9, cut.toDense().add(-2, half.toDense()).norm2(), 2e-10);
        assertOrthonormal(cut.v());

        SymmetricLowRank symmetric = new SymmetricLowRank(v, values);
        SymmetricLowRank kept = symmetric.scaled(3).plus(symmetric.scaled(-2)).truncated(0, 3e-9);
        assertArrayEquals(Arrays.copyOf(values, 9), kept.d(), 1e-14);
        assertClose(symmetric.toDense(), kept.toDense(), 2e-9);
        assertEquals(0, symmetric.plus(symmetric.scaled(-1)).truncated(1e-14).rank());
        assertEquals(0, LowRank.of(Dense.zeros(4, 5), 0).rank());
    }

    @Test
    void pivotedQrStopsAtTheRank() {
        Dense matrix = Dense.random(50, 7, 1).times(Dense.random(7, 40, 2));
        PivotedQr qr = PivotedQr.of(matrix, 1e-11);
        assertEquals(7, qr.rank());
        assertOrthonormal(qr.q());
        assertClose(matrix, qr.q().times(qr.coefficients()), 1e-14);
    }

    @Test
    void extendedProductsGainTwentyBits() {
        Dense left = Dense.random(200, 1, 1);
        Dense right = Dense.random(200, 1, 2);
        Extended product = Extended.transposeProduct(left, right);
        BigDecimal error = new BigDecimal(product.high().get(0, 0))
                .add(new BigDecimal(product.low().get(0, 0)));
        for (int at = 0; at < 200; at++) {
            error = error.subtract(new BigDecimal(left.get(at, 0)).multiply(new BigDecimal(right.get(at, 0))));
        }
        assertEquals(0, error.doubleValue(), 1e-20);
    }
}

package org.quadrix.impl.sparse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.dense.Close.assertClose;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.structure.Samples;

class SparseTest {
    @Test
    void arithmeticAgreesWithDense() {
        Sparse left = Samples.band(40, 3, 1, 1).block(2, 5, 30, 21);
        Sparse right = Samples.band(40, 2, 4, 2).block(0, 0, 21, 17);
        assertEquals(Samples.band(40, 3, 1, 1).toDense().block(2, 5, 30, 21), left.toDense());
        assertEquals(left.toDense().transpose(), left.transpose().toDense());
        assertClose(left.toDense().times(right.toDense()), left.times(right).toDense(), 1e-15);
        assertEquals(Sparse.zero(30, 21), left.plus(-1, left));
        assertTrue(left.normBound() >= left.toDense().norm2());
        for (int width = 0; width < 10; width++) {
            Dense block = Dense.random(33, width, width);
            assertClose(left.toDense().times(block.rowRange(1, 22)), left.times(block.rowRange(1, 22)), 1e-15);
            assertClose(
                    left.toDense().transposeTimes(block.rowRange(3, 33)),
                    left.transposeTimes(block.rowRange(3, 33)),
                    1e-15);
        }
    }

    @Test
    void lineSumsAgreeWithDense() {
        Sparse matrix = Samples.band(40, 3, 1, 1).block(2, 5, 30, 21);
        double[] left = Dense.random(30, 1, 1).abs().data();
        double[] right = Dense.random(21, 1, 2).abs().data();
        Dense sizes = matrix.toDense().abs().scaled(left, right);
        LineSums sums = LineSums.of(left, matrix, right);
        assertClose(sizes.times(Dense.zeros(21, 1).fill(1)), Dense.wrap(sums.rows(), 30, 1), 1e-15);
        assertClose(sizes.transposeTimes(Dense.zeros(30, 1).fill(1)), Dense.wrap(sums.columns(), 21, 1), 1e-15);
        assertEquals(
                Arrays.stream(matrix.toDense().abs().data()).sum(),
                LineSums.of(matrix).total(),
                1e-12);
    }

    @Test
    void equalityIsByContent() {
        Sparse matrix = Samples.tridiagonal(40, 1, -2, 3);
        assertEquals(matrix.block(0, 0, 9, 9), matrix.block(20, 20, 9, 9));
        assertEquals(
                matrix.block(0, 0, 9, 9).hashCode(), matrix.block(20, 20, 9, 9).hashCode());
        assertNotEquals(matrix, matrix.transpose());
        assertTrue(Sparse.identity(4).isIdentity());
        assertFalse(Sparse.identity(4).scaled(2).isIdentity());
    }

    @Test
    void cornersHaveMinimalRank() {
        Sparse corner = Sparse.of(Dense.of(50, 60, (row, column) -> row > 46 && column < 4 ? row * (column + 1.0) : 0));
        LowRank factors = corner.toLowRank();
        assertEquals(1, factors.rank());
        assertClose(corner.toDense(), factors.toDense(), 1e-15);
    }

    @Test
    void orderingNarrowsRingsMeshesAndSeparateParts() {
        assertEquals(2, narrowed(pattern(101, (row, column) -> (row - column + 101) % 101 == 1 ? 1 : 0)));
        assertEquals(
                1,
                narrowed(pattern(
                        90, (row, column) -> Math.abs(row - column) == 1 && (row + column) % 60 != 59 ? 1 : 0)));
        assertTrue(narrowed(pattern(
                        240, (row, column) -> row - column == 8 || (row - column == 1 && row % 8 != 0) ? 1 : 0))
                <= 9);
    }

    @Test
    void orderingInterleavesPositionsWithVelocities() {
        Sparse chain = pattern(
                100,
                (row, column) ->
                        column - row == 50 || (row >= 50 && column < 50 && Math.abs(row - 50 - column) <= 1) ? 1 : 0);
        assertTrue(Ordering.narrowing(100, List.of(chain)).apply(chain).bandwidth() <= 3);
    }

    @Test
    void aGoodOrderIsKept() {
        assertTrue(Ordering.narrowing(80, List.of(Samples.band(80, 3, 2, 1), Sparse.identity(80)))
                .isIdentity());
    }

    @Test
    void hubsLeaveANarrowRemainder() {
        Sparse arrow =
                Samples.band(200, 1, 1, 1).plus(pattern(200, (row, column) -> row == 7 || column == 120 ? 0.5 : 0));
        Hubs parts = Hubs.of(arrow);
        assertEquals(2, parts.hubs().rank());
        assertEquals(1, parts.remainder().bandwidth());
        assertClose(
                arrow.toDense(), parts.remainder().toDense().plus(parts.hubs().toDense()), 1e-16);
    }

    @Test
    void hubsStayInANetworkThatIsWideWithoutThem() {
        Sparse network = pattern(
                400,
                (row, column) -> row * column % 397 == 1 || Math.abs(row - column) <= 1 || (row == 7 && column % 9 == 0)
                        ? 1
                        : 0);
        assertSame(network, Hubs.of(network).remainder());
    }

    private static Sparse pattern(int size, Dense.Entries entries) {
        return Sparse.of(Dense.of(size, size, entries));
    }

    private static int narrowed(Sparse pattern) {
        Sparse shuffled = Samples.shuffle(pattern.rows(), 5).apply(pattern);
        Ordering ordering = Ordering.narrowing(pattern.rows(), List.of(shuffled));
        assertEquals(shuffled, ordering.inverse().apply(ordering.apply(shuffled)));
        return ordering.apply(shuffled).bandwidth();
    }
}

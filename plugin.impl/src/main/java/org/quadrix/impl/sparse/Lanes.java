package org.quadrix.impl.sparse;

import java.util.Arrays;
import org.quadrix.impl.dense.Arena;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.work.Workers;

/**
 * Four real vectors, or two complex ones, interleaved row by row. A band sweep waits for each row before it can start
 * the next; four independent lanes fill that wait, and come from one cache line. A short group repeats its last vector.
 */
final class Lanes {
    static final int COUNT = 4;

    /** Rows, over all groups of lanes, that are not worth sharing between workers. */
    private static final int SMALL = 1 << 14;

    private final Dense even;
    private final Dense odd;
    private final int parts;
    private final int rows;
    private final int end;
    final double[] work;

    /** Takes room for any group of lanes of a block, and for some rows of zeros after it. */
    Lanes(ComplexDense block, int padding, Arena room) {
        even = block.real();
        odd = block.isComplex() ? block.imaginary() : even;
        parts = block.isComplex() ? 2 : 1;
        rows = even.rows();
        end = (rows + padding) * COUNT;
        work = room.array(end);
    }

    /** Shares the groups of lanes that a block fills between workers. */
    static void share(ComplexDense block, Workers.RangeTask task) {
        int rows = block.real().rows();
        int groups = rows == 0 ? 0 : (block.real().columns() * (block.isComplex() ? 2 : 1) + COUNT - 1) / COUNT;
        Workers.forRanges(groups, Math.max(SMALL / (rows + 1), (groups + 1) / 2), task);
    }

    /** Reads a group, and returns the sum of magnitudes of its smallest vector that is not zero. */
    double load(int group) {
        Arrays.fill(work, rows * COUNT, end, 0);
        double[] evenData = even.data();
        double[] oddData = odd.data();
        int first = start(group, 0);
        int second = start(group, 1);
        int third = start(group, 2);
        int fourth = start(group, 3);
        double firstSum = 0;
        double secondSum = 0;
        double thirdSum = 0;
        double fourthSum = 0;
        for (int row = 0; row < rows; row++) {
            int at = row * COUNT;
            work[at] = evenData[first + row];
            work[at + 1] = oddData[second + row];
            work[at + 2] = evenData[third + row];
            work[at + 3] = oddData[fourth + row];
            firstSum += Math.abs(work[at]);
            secondSum += Math.abs(work[at + 1]);
            thirdSum += Math.abs(work[at + 2]);
            fourthSum += Math.abs(work[at + 3]);
        }
        return smaller(smaller(firstSum, secondSum), smaller(thirdSum, fourthSum));
    }

    private static double smaller(double one, double other) {
        return one == 0 || other == 0 ? one + other : Math.min(one, other);
    }

    void store(int group) {
        double[] evenData = even.data();
        double[] oddData = odd.data();
        int first = start(group, 0);
        int second = start(group, 1);
        int third = start(group, 2);
        int fourth = start(group, 3);
        for (int row = 0; row < rows; row++) {
            evenData[first + row] = work[row * COUNT];
            oddData[second + row] = work[row * COUNT + 1];
            evenData[third + row] = work[row * COUNT + 2];
            oddData[fourth + row] = work[row * COUNT + 3];
        }
    }

    /** The number of leading rows that are zero in every lane. */
    int leadingZeros() {
        int at = 0;
        while (at < rows * COUNT && work[at] == 0) {
            at++;
        }
        return at / COUNT;
    }

    private int start(int group, int lane) {
        return (lane % 2 == 0 ? even : odd).index(0, Math.min((group * COUNT + lane) / parts, even.columns() - 1));
    }
}

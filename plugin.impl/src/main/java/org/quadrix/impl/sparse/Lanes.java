package org.quadrix.impl.sparse;

import java.util.Arrays;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;

/**
 * Four real vectors, or two complex ones, interleaved row by row. A band sweep waits for each row before it can start
 * the next; four independent lanes fill that wait, and come from one cache line.
 */
final class Lanes {
    static final int COUNT = 4;

    private final ComplexDense block;
    private final int parts;
    private final int rows;
    final double[] work;

    /** Room for any group of lanes of a block, and for some rows of zeros after it. */
    Lanes(ComplexDense block, int padding) {
        this.block = block;
        parts = block.isComplex() ? 2 : 1;
        rows = block.real().rows();
        work = new double[(rows + padding) * COUNT];
    }

    /** How many groups of lanes a block fills. */
    static int groups(ComplexDense block) {
        return (block.real().columns() * (block.isComplex() ? 2 : 1) + COUNT - 1) / COUNT;
    }

    /** Reads a group, and returns its largest magnitude. */
    double load(int group) {
        int used = used(group);
        Arrays.fill(work, used < COUNT ? 0 : rows * COUNT, work.length, 0);
        double largest = 0;
        for (int lane = 0; lane < used; lane++) {
            double[] source = part(lane).data();
            int from = start(group, lane);
            for (int row = 0; row < rows; row++) {
                double value = source[from + row];
                work[row * COUNT + lane] = value;
                if (Math.abs(value) > largest) {
                    largest = Math.abs(value);
                }
            }
        }
        return largest;
    }

    void store(int group) {
        for (int lane = 0; lane < used(group); lane++) {
            double[] target = part(lane).data();
            int to = start(group, lane);
            for (int row = 0; row < rows; row++) {
                target[to + row] = work[row * COUNT + lane];
            }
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

    private int used(int group) {
        return Math.min(COUNT, block.real().columns() * parts - group * COUNT);
    }

    private Dense part(int lane) {
        return lane % parts == 0 ? block.real() : block.imaginary();
    }

    private int start(int group, int lane) {
        return part(lane).index(0, (group * COUNT + lane) / parts);
    }

    static void exchange(double[] work, int row, int distance) {
        for (int at = row * COUNT; at < (row + 1) * COUNT; at++) {
            double kept = work[at];
            work[at] = work[at + distance * COUNT];
            work[at + distance * COUNT] = kept;
        }
    }
}

package org.quadrix.impl.sparse;

import org.quadrix.impl.work.Workers;
import org.quadrix.kernel.Block;

/**
 * The two products of a panel's factor F with rows of right-hand sides. Each row is some groups of {@link #LANES} numbers, and
 * lies where the front's list says. A small panel goes through loops that keep two pivots' lanes in registers, and a large one
 * is gathered for the kernel. For one thread.
 */
final class PanelProducts {
    static final int LANES = 4;

    /** From this many multiplications, and enough of them for each row that is gathered, the kernel is faster. */
    private static final int LARGE = 2000;

    private static final int FEW_PIVOTS = 3;

    private final double[] factors;
    private final int[] rows;
    private final double[] x;
    private final int width;
    private final double[] gathered;

    /** The products with panels of at most so many columns, for rows of this width. */
    PanelProducts(double[] factors, int[] rows, double[] x, int width, int longest) {
        this.factors = factors;
        this.rows = rows;
        this.x = x;
        this.width = width;
        gathered = new double[longest * width];
    }

    /**
     * Adds Fᵀ times some consecutive rows to the listed ones.
     *
     * @param start where F begins
     * @param height its number of rows
     * @param from the place in the list of the row for its first column
     * @param to the place after that of its last column
     */
    void spread(int start, int height, int from, int to, double[] source, int offset) {
        if (isLarge(height, to - from)) {
            Block panel = Block.of(factors, start, height, to - from, height);
            Workers.kernel()
                    .multiply(1, run(source, offset, height), false, panel, false, 0, run(gathered, 0, to - from));
            for (int at = from; at < to; at++) {
                addRow(gathered, (at - from) * width, rows[at]);
            }
            return;
        }
        for (int lane = 0; lane < width; lane += LANES) {
            for (int pivot = 0; pivot < height; pivot += 2) {
                int own = offset + pivot * width + lane;
                if (pivot + 1 < height) {
                    spreadTwo(start + pivot, height, from, to, lane, source, own);
                } else {
                    spreadOne(start + pivot, height, from, to, lane, source, own);
                }
            }
        }
    }

    /** Writes F times the listed rows to the start of an array that has room for one row more. */
    void collect(int start, int height, int from, int to, double[] target) {
        if (isLarge(height, to - from)) {
            gather(from, to);
            Block panel = Block.of(factors, start, height, to - from, height);
            Workers.kernel().multiply(1, run(gathered, 0, to - from), false, panel, true, 0, run(target, 0, height));
            return;
        }
        int last = start + (to - from - 1) * height;
        for (int lane = 0; lane < width; lane += LANES) {
            for (int pivot = 0; pivot < height; pivot += 2) {
                collectTwo(
                        last + pivot, height, pivot + 1 < height ? 1 : 0, from, to, lane, target, pivot * width + lane);
            }
        }
    }

    private void addRow(double[] source, int start, int row) {
        double[] data = x;
        for (int from = start, to = row * width, end = to + width; to < end; from += LANES, to += LANES) {
            data[to] += source[from];
            data[to + 1] += source[from + 1];
            data[to + 2] += source[from + 2];
            data[to + 3] += source[from + 3];
        }
    }

    private boolean isLarge(int height, int length) {
        return height > FEW_PIVOTS && (long) height * length * width >= LARGE;
    }

    /** Consecutive rows, as the columns of a matrix. */
    private Block run(double[] data, int offset, int count) {
        return Block.of(data, offset, width, count, width);
    }

    private void spreadTwo(int start, int height, int from, int to, int lane, double[] source, int own) {
        double[] data = x;
        double[] entries = factors;
        int[] list = rows;
        int stride = width;
        double first0 = source[own];
        double first1 = source[own + 1];
        double first2 = source[own + 2];
        double first3 = source[own + 3];
        double second0 = source[own + stride];
        double second1 = source[own + stride + 1];
        double second2 = source[own + stride + 2];
        double second3 = source[own + stride + 3];
        for (int at = from, entry = start; at < to; at++, entry += height) {
            int row = list[at] * stride + lane;
            double first = entries[entry];
            double second = entries[entry + 1];
            data[row] += first * first0 + second * second0;
            data[row + 1] += first * first1 + second * second1;
            data[row + 2] += first * first2 + second * second2;
            data[row + 3] += first * first3 + second * second3;
        }
    }

    private void spreadOne(int start, int height, int from, int to, int lane, double[] source, int own) {
        double[] data = x;
        double[] entries = factors;
        int[] list = rows;
        int stride = width;
        double first0 = source[own];
        double first1 = source[own + 1];
        double first2 = source[own + 2];
        double first3 = source[own + 3];
        for (int at = from, entry = start; at < to; at++, entry += height) {
            int row = list[at] * stride + lane;
            double first = entries[entry];
            data[row] += first * first0;
            data[row + 1] += first * first1;
            data[row + 2] += first * first2;
            data[row + 3] += first * first3;
        }
    }

    /** Goes from the last column to the first, as the whole pass goes through memory. An odd last pivot stands for both. */
    private void collectTwo(int last, int height, int next, int from, int to, int lane, double[] target, int own) {
        double[] data = x;
        double[] entries = factors;
        int[] list = rows;
        int stride = width;
        double first0 = 0;
        double first1 = 0;
        double first2 = 0;
        double first3 = 0;
        double second0 = 0;
        double second1 = 0;
        double second2 = 0;
        double second3 = 0;
        for (int at = to - 1, entry = last; at >= from; at--, entry -= height) {
            int row = list[at] * stride + lane;
            double first = entries[entry];
            double second = entries[entry + next];
            first0 += first * data[row];
            first1 += first * data[row + 1];
            first2 += first * data[row + 2];
            first3 += first * data[row + 3];
            second0 += second * data[row];
            second1 += second * data[row + 1];
            second2 += second * data[row + 2];
            second3 += second * data[row + 3];
        }
        target[own] = first0;
        target[own + 1] = first1;
        target[own + 2] = first2;
        target[own + 3] = first3;
        target[own + stride] = second0;
        target[own + stride + 1] = second1;
        target[own + stride + 2] = second2;
        target[own + stride + 3] = second3;
    }

    private void gather(int first, int end) {
        double[] data = x;
        double[] target = gathered;
        for (int at = first, to = 0; at < end; at++) {
            for (int from = rows[at] * width, stop = from + width; from < stop; from += LANES, to += LANES) {
                target[to] = data[from];
                target[to + 1] = data[from + 1];
                target[to + 2] = data[from + 2];
                target[to + 3] = data[from + 3];
            }
        }
    }
}

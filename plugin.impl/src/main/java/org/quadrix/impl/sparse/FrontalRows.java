package org.quadrix.impl.sparse;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.sparse.Fronts.Task;
import org.quadrix.impl.work.Workers;
import org.quadrix.kernel.Block;

/**
 * A block of right-hand sides on its way through the fronts. It is held row by row in the order of elimination, so that
 * one pass over the factors serves all its columns. With a panel's factor [P⁻¹, Z], the forward pass adds Zᵀ times the
 * pivot rows to the later rows, and the backward pass sets the pivot rows to the factor times both.
 */
final class FrontalRows {
    /** The sums that a loop keeps in registers. Rows are padded to a multiple. */
    private static final int LANES = 4;

    /** From this many multiplications, and enough of them for each row that is gathered, the kernel is faster. */
    private static final int LARGE = 4000;

    private static final int FEW_PIVOTS = 3;

    private final Fronts fronts;
    private final Dense block;
    private final int width;
    private final double[] x;

    /** Each task reads its rows of the block in the forward pass, and overwrites them in the backward one. */
    FrontalRows(Fronts fronts, Dense block) {
        this.fronts = fronts;
        this.block = block;
        width = (block.columns() + LANES - 1) / LANES * LANES;
        x = new double[Math.multiplyExact(fronts.height(), width)];
    }

    void forward(Task task, double[] factors) {
        Workers.checkpoint();
        double[] gathered = new double[task.widest() * width];
        for (int front : task.fronts()) {
            int[] rows = fronts.rows[front];
            int pivots = fronts.tree.pivots(front);
            load(rows[0], rows[0] + pivots);
            for (int first = 0; first < pivots; first += Fronts.PANEL) {
                int count = Math.min(Fronts.PANEL, pivots - first);
                int at = fronts.offsets[front] + Fronts.panelOffset(first, rows.length) + count * count;
                int rest = rows.length - first - count;
                if (isLarge(count, rest)) {
                    Block z = Block.of(factors, at, count, rest, count);
                    Workers.kernel()
                            .multiply(1, run(x, rows[first], count), false, z, false, 0, run(gathered, 0, rest));
                    for (int row = 0; row < rest; row++) {
                        addRow(gathered, row, rows[first + count + row]);
                    }
                } else {
                    for (int lane = 0; lane < width; lane += LANES) {
                        forwardSmall(factors, at, rows, first, count, lane);
                    }
                }
            }
        }
    }

    /** Adds what a task has left in its private copies to the rows themselves. */
    void addCopies(Task task) {
        for (int copy = 0; copy < task.shared().length; copy++) {
            addRow(x, task.firstCopy() + copy, task.shared()[copy]);
        }
    }

    void backward(Task task, double[] factors) {
        Workers.checkpoint();
        for (int copy = 0; copy < task.shared().length; copy++) {
            System.arraycopy(x, task.shared()[copy] * width, x, (task.firstCopy() + copy) * width, width);
        }
        double[] gathered = new double[task.widest() * width];
        for (int index = task.fronts().length - 1; index >= 0; index--) {
            int front = task.fronts()[index];
            int[] rows = fronts.rows[front];
            int pivots = fronts.tree.pivots(front);
            for (int first = (pivots - 1) / Fronts.PANEL * Fronts.PANEL; first >= 0; first -= Fronts.PANEL) {
                int count = Math.min(Fronts.PANEL, pivots - first);
                int at = fronts.offsets[front] + Fronts.panelOffset(first, rows.length);
                int length = rows.length - first;
                if (isLarge(count, length)) {
                    gather(rows, first, gathered);
                    Block factor = Block.of(factors, at, count, length, count);
                    Workers.kernel()
                            .multiply(1, run(gathered, 0, length), false, factor, true, 0, run(x, rows[first], count));
                } else {
                    for (int lane = 0; lane < width; lane += LANES) {
                        backwardSmall(factors, at, rows, first, count, lane, gathered);
                    }
                    System.arraycopy(gathered, 0, x, rows[first] * width, count * width);
                }
            }
            store(rows[0], rows[0] + pivots);
        }
    }

    private boolean isLarge(int pivots, int length) {
        return pivots > FEW_PIVOTS && (long) pivots * length * width >= LARGE;
    }

    /** Consecutive rows, as the columns of a matrix. */
    private Block run(double[] data, int first, int count) {
        return Block.of(data, first * width, width, count, width);
    }

    private void forwardSmall(double[] factors, int start, int[] rows, int first, int count, int lane) {
        double[] data = x;
        int stride = width;
        int pivotRows = rows[first] * stride + lane;
        int at = start;
        for (int row = first + count; row < rows.length; row++) {
            int to = rows[row] * stride + lane;
            double sum0 = data[to];
            double sum1 = data[to + 1];
            double sum2 = data[to + 2];
            double sum3 = data[to + 3];
            for (int from = pivotRows, end = at + count; at < end; at++, from += stride) {
                double factor = factors[at];
                sum0 += factor * data[from];
                sum1 += factor * data[from + 1];
                sum2 += factor * data[from + 2];
                sum3 += factor * data[from + 3];
            }
            data[to] = sum0;
            data[to + 1] = sum1;
            data[to + 2] = sum2;
            data[to + 3] = sum3;
        }
    }

    private void backwardSmall(
            double[] factors, int start, int[] rows, int first, int count, int lane, double[] result) {
        double[] data = x;
        int stride = width;
        for (int pivot = 0; pivot < count; pivot++) {
            double sum0 = 0;
            double sum1 = 0;
            double sum2 = 0;
            double sum3 = 0;
            for (int row = first, at = start + pivot; row < rows.length; row++, at += count) {
                int from = rows[row] * stride + lane;
                double factor = factors[at];
                sum0 += factor * data[from];
                sum1 += factor * data[from + 1];
                sum2 += factor * data[from + 2];
                sum3 += factor * data[from + 3];
            }
            int to = pivot * stride + lane;
            result[to] = sum0;
            result[to + 1] = sum1;
            result[to + 2] = sum2;
            result[to + 3] = sum3;
        }
    }

    private void gather(int[] rows, int first, double[] target) {
        double[] data = x;
        int to = 0;
        for (int row = first; row < rows.length; row++) {
            for (int from = rows[row] * width, end = from + width; from < end; from += LANES, to += LANES) {
                target[to] = data[from];
                target[to + 1] = data[from + 1];
                target[to + 2] = data[from + 2];
                target[to + 3] = data[from + 3];
            }
        }
    }

    private void addRow(double[] source, int sourceRow, int row) {
        double[] data = x;
        for (int from = sourceRow * width, to = row * width, end = to + width; to < end; from += LANES, to += LANES) {
            data[to] += source[from];
            data[to + 1] += source[from + 1];
            data[to + 2] += source[from + 2];
            data[to + 3] += source[from + 3];
        }
    }

    private void load(int from, int to) {
        int[] order = fronts.tree.order();
        double[] source = block.data();
        for (int column = block.columns() - 1; column >= 0; column--) {
            int start = block.index(0, column);
            for (int row = from; row < to; row++) {
                x[row * width + column] += source[start + order[row]];
            }
        }
    }

    private void store(int from, int to) {
        int[] order = fronts.tree.order();
        double[] target = block.data();
        for (int column = block.columns() - 1; column >= 0; column--) {
            int start = block.index(0, column);
            for (int row = from; row < to; row++) {
                target[start + order[row]] = x[row * width + column];
            }
        }
    }
}

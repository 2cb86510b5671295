package org.quadrix.impl.sparse;

import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.sparse.Fronts.Task;
import org.quadrix.impl.work.Workers;

/**
 * A block of right-hand sides on its way through the fronts. It is held row by row in the order of elimination, so that
 * one pass over the factors serves all its columns, and complex ones are {@link Interleaved}. With a panel's factor [P⁻¹, Z],
 * the forward pass adds Zᵀ times the pivot rows to the later rows, and the backward pass sets the pivot rows to the factor
 * times both.
 */
final class FrontalRows {
    /** Entries of a block that are not worth sharing between workers. */
    private static final int SMALL = 1 << 15;

    private final Fronts fronts;
    private final ComplexDense block;

    /** The real numbers in an entry of the factors. */
    private final int parts;

    private final int width;
    private final double[] x;

    /** Reads a block, for factors whose entries have so many parts. */
    FrontalRows(Fronts fronts, int parts, ComplexDense block) {
        this.fronts = fronts;
        this.parts = parts;
        this.block = block;
        int lanes = block.real().columns() * (block.isComplex() ? 2 : 1);
        width = (lanes + PanelProducts.LANES - 1) / PanelProducts.LANES * PanelProducts.LANES;
        x = new double[Math.multiplyExact(fronts.height(), width)];
        exchange(true);
    }

    /** Overwrites the block with the rows. */
    void store() {
        exchange(false);
    }

    void forward(Task task, double[] factors) {
        PanelProducts products = products(task, factors);
        double[] expanded = new double[parts == 1 ? 0 : 2 * Math.min(Fronts.PANEL, task.widest()) * width];
        for (int front : task.fronts()) {
            int pivots = fronts.tree.pivots(front);
            int list = fronts.lists[front];
            int size = fronts.lists[front + 1] - list;
            for (int first = 0; first < pivots; first += Fronts.PANEL) {
                int count = Math.min(Fronts.PANEL, pivots - first);
                int start = parts * (fronts.offsets[front] + Fronts.panelOffset(first, size) + count * count);
                int own = fronts.rows[list + first] * width;
                if (parts == 1) {
                    products.spread(start, count, list + first + count, list + size, x, own);
                } else {
                    for (int at = 0; at < count * width; at += width) {
                        Interleaved.expand(x, own + at, width, expanded, 2 * at);
                    }
                    products.spread(start, 2 * count, list + first + count, list + size, expanded, 0);
                }
            }
        }
    }

    /** Adds what a task has left in its private copies to the rows themselves. */
    void addCopies(Task task) {
        for (int copy = 0; copy < task.shared().length; copy++) {
            for (int lane = 0; lane < width; lane++) {
                x[task.shared()[copy] * width + lane] += x[(task.firstCopy() + copy) * width + lane];
            }
        }
    }

    void backward(Task task, double[] factors) {
        for (int copy = 0; copy < task.shared().length; copy++) {
            System.arraycopy(x, task.shared()[copy] * width, x, (task.firstCopy() + copy) * width, width);
        }
        PanelProducts products = products(task, factors);
        double[] sums = new double[(parts * Math.min(Fronts.PANEL, task.widest()) + 1) * width];
        int[] own = task.fronts();
        for (int index = own.length - 1; index >= 0; index--) {
            int front = own[index];
            int pivots = fronts.tree.pivots(front);
            int list = fronts.lists[front];
            int size = fronts.lists[front + 1] - list;
            for (int first = (pivots - 1) / Fronts.PANEL * Fronts.PANEL; first >= 0; first -= Fronts.PANEL) {
                int count = Math.min(Fronts.PANEL, pivots - first);
                int start = parts * (fronts.offsets[front] + Fronts.panelOffset(first, size));
                products.collect(start, parts * count, list + first, list + size, sums);
                int to = fronts.rows[list + first] * width;
                if (parts == 1) {
                    System.arraycopy(sums, 0, x, to, count * width);
                } else {
                    for (int at = 0; at < count * width; at += width) {
                        Interleaved.fold(sums, 2 * at, width, x, to + at);
                    }
                }
            }
        }
    }

    private PanelProducts products(Task task, double[] factors) {
        Workers.checkpoint();
        return new PanelProducts(factors, fronts.rows, x, width, task.widest());
    }

    /** Goes down the block, so that each row of the fronts is touched once for a group of lanes. */
    private void exchange(boolean read) {
        Workers.forRanges(block.real().rows(), SMALL / width, (from, to) -> {
            for (int lane = 0; lane < width; lane += PanelProducts.LANES) {
                exchange(read, lane, from, to);
            }
        });
    }

    private void exchange(boolean read, int lane, int from, int to) {
        double[] even = block.real().data();
        double[] odd = (block.isComplex() ? block.imaginary() : block.real()).data();
        int first = start(lane);
        int second = start(lane + 1);
        int third = start(lane + 2);
        int fourth = start(lane + 3);
        int[] positions = fronts.positions;
        double[] data = x;
        for (int row = from; row < to; row++) {
            int at = positions[row] * width + lane;
            if (read) {
                data[at] = even[first + row];
                data[at + 1] = odd[second + row];
                data[at + 2] = even[third + row];
                data[at + 3] = odd[fourth + row];
            } else {
                even[first + row] = data[at];
                odd[second + row] = data[at + 1];
                even[third + row] = data[at + 2];
                odd[fourth + row] = data[at + 3];
            }
        }
    }

    /** Where a lane's column starts. Spare lanes repeat the last column. */
    private int start(int lane) {
        int step = block.isComplex() ? 2 : 1;
        Dense part = lane % step == 0 ? block.real() : block.imaginary();
        return part.index(0, Math.min(lane / step, part.columns() - 1));
    }
}

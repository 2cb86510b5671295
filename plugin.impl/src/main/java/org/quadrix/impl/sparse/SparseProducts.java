package org.quadrix.impl.sparse;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.work.Workers;

/**
 * Products of a matrix in triplets with a block. One flat loop over the entries is faster than a short one for each
 * column, and four vectors share each pass.
 */
final class SparseProducts {
    private static final int GROUP = 4;

    /** Multiplications that are not worth sharing between workers. */
    private static final int SMALL = 1 << 18;

    private final double[] values;
    private final int[] rows;
    private final int[] columns;

    SparseProducts(double[] values, int[] rows, int[] columns) {
        this.values = values;
        this.rows = rows;
        this.columns = columns;
    }

    Dense times(Dense block, int height, int width) {
        if (block.rows() != width) {
            throw new IllegalArgumentException("a block of " + block + " does not fit " + width + " columns");
        }
        Dense product = Dense.zeros(height, block.columns());
        int groups = (block.columns() + GROUP - 1) / GROUP;
        Workers.forRanges(groups, SMALL / GROUP / (values.length + 1), (from, to) -> {
            Workers.checkpoint();
            int vector = from * GROUP;
            int end = Math.min(to * GROUP, block.columns());
            for (; vector + GROUP <= end; vector += GROUP) {
                addFour(block, product, vector);
            }
            for (; vector < end; vector++) {
                addOne(block, product, vector);
            }
        });
        return product;
    }

    private void addFour(Dense block, Dense product, int vector) {
        double[] source = block.data();
        double[] target = product.data();
        int sourceStart = block.index(0, vector);
        int targetStart = product.index(0, vector);
        int sourceStride = block.stride();
        int targetStride = product.stride();
        for (int entry = 0; entry < values.length; entry++) {
            int from = sourceStart + columns[entry];
            int to = targetStart + rows[entry];
            double value = values[entry];
            double first = value * source[from];
            double second = value * source[from + sourceStride];
            double third = value * source[from + 2 * sourceStride];
            double fourth = value * source[from + 3 * sourceStride];
            target[to] += first;
            target[to + targetStride] += second;
            target[to + 2 * targetStride] += third;
            target[to + 3 * targetStride] += fourth;
        }
    }

    private void addOne(Dense block, Dense product, int vector) {
        double[] source = block.data();
        double[] target = product.data();
        int from = block.index(0, vector);
        int to = product.index(0, vector);
        for (int entry = 0; entry < values.length; entry++) {
            target[to + rows[entry]] += values[entry] * source[from + columns[entry]];
        }
    }
}

package org.quadrix.impl.sparse;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.work.Workers;

/**
 * The product of a matrix's transpose with a block: a sum down each compressed column, which writes each entry once. Four
 * vectors share each pass, and a short group repeats its last one.
 */
record SparseProducts(int[] starts, int[] rows, double[] values) {
    private static final int GROUP = 4;

    /** Multiplications that are not worth sharing between workers. */
    private static final int SMALL = 1 << 17;

    Dense transposeTimes(Dense block) {
        int height = starts.length - 1;
        Dense product = Dense.zeros(height, block.columns());
        long work = (values.length + 1L) * block.columns() + 1;
        Workers.forRanges(height, (int) Math.min(height, Math.max(256, height * (long) SMALL / work)), (from, to) -> {
            Workers.checkpoint();
            for (int vector = 0; vector < block.columns(); vector += GROUP) {
                if (vector + 1 == block.columns()) {
                    sumOne(block, product, vector, from, to);
                } else {
                    sumFour(block, product, vector, from, to);
                }
            }
        });
        return product;
    }

    private void sumFour(Dense block, Dense product, int vector, int from, int to) {
        double[] source = block.data();
        double[] target = product.data();
        int[] indices = rows;
        double[] entries = values;
        int third = Math.min(vector + 2, block.columns() - 1);
        int fourth = Math.min(vector + 3, block.columns() - 1);
        int in0 = block.index(0, vector);
        int in1 = block.index(0, vector + 1);
        int in2 = block.index(0, third);
        int in3 = block.index(0, fourth);
        int height = product.rows();
        for (int column = from, entry = starts[from]; column < to; column++) {
            double sum0 = 0;
            double sum1 = 0;
            double sum2 = 0;
            double sum3 = 0;
            for (int end = starts[column + 1]; entry < end; entry++) {
                int row = indices[entry];
                double value = entries[entry];
                sum0 += value * source[in0 + row];
                sum1 += value * source[in1 + row];
                sum2 += value * source[in2 + row];
                sum3 += value * source[in3 + row];
            }
            target[column + vector * height] = sum0;
            target[column + (vector + 1) * height] = sum1;
            target[column + third * height] = sum2;
            target[column + fourth * height] = sum3;
        }
    }

    private void sumOne(Dense block, Dense product, int vector, int from, int to) {
        double[] source = block.data();
        double[] target = product.data();
        int in = block.index(0, vector);
        int out = product.index(0, vector);
        for (int column = from, entry = starts[from]; column < to; column++) {
            double sum = 0;
            for (int end = starts[column + 1]; entry < end; entry++) {
                sum += values[entry] * source[in + rows[entry]];
            }
            target[out + column] = sum;
        }
    }
}

package org.quadrix.impl.sparse;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.work.Workers;

/** Products of a sparse matrix with a block. Four vectors share each pass over the entries. */
final class SparseProducts {
    private static final int GROUP = 4;

    /** Multiplications that are not worth sharing between workers. */
    private static final int SMALL = 1 << 18;

    private SparseProducts() {}

    static Dense times(Sparse matrix, Dense block, boolean transposed) {
        if (block.rows() != (transposed ? matrix.rows() : matrix.columns())) {
            throw new IllegalArgumentException("a block of " + block + " does not fit the sparse matrix");
        }
        Dense product = Dense.zeros(transposed ? matrix.columns() : matrix.rows(), block.columns());
        int groups = (block.columns() + GROUP - 1) / GROUP;
        Workers.forRanges(groups, SMALL / GROUP / (matrix.nonzeros() + 1), (from, to) -> {
            Workers.checkpoint();
            int vector = from * GROUP;
            int end = Math.min(to * GROUP, block.columns());
            if (transposed) {
                for (; vector < end; vector += GROUP) {
                    gather(matrix, block, product, vector, end - 1);
                }
            } else {
                for (; vector + GROUP <= end; vector += GROUP) {
                    scatterFour(matrix, block, product, vector);
                }
                for (; vector < end; vector++) {
                    scatterOne(matrix, block, product, vector);
                }
            }
        });
        return product;
    }

    /** A group that is short repeats its last vector. */
    private static void gather(Sparse matrix, Dense block, Dense product, int vector, int lastVector) {
        double[] source = block.data();
        double[] target = product.data();
        int secondVector = Math.min(vector + 1, lastVector);
        int thirdVector = Math.min(vector + 2, lastVector);
        int fourthVector = Math.min(vector + 3, lastVector);
        int firstAt = block.index(0, vector);
        int secondAt = block.index(0, secondVector);
        int thirdAt = block.index(0, thirdVector);
        int fourthAt = block.index(0, fourthVector);
        int height = matrix.columns();
        for (int column = 0; column < height; column++) {
            double first = 0;
            double second = 0;
            double third = 0;
            double fourth = 0;
            for (int entry = matrix.start(column), end = matrix.start(column + 1); entry < end; entry++) {
                int row = matrix.row(entry);
                double value = matrix.value(entry);
                first += value * source[firstAt + row];
                second += value * source[secondAt + row];
                third += value * source[thirdAt + row];
                fourth += value * source[fourthAt + row];
            }
            target[vector * height + column] = first;
            target[secondVector * height + column] = second;
            target[thirdVector * height + column] = third;
            target[fourthVector * height + column] = fourth;
        }
    }

    private static void scatterFour(Sparse matrix, Dense block, Dense product, int vector) {
        double[] source = block.data();
        double[] target = product.data();
        int stride = block.stride();
        int height = matrix.rows();
        for (int column = 0, from = block.index(0, vector); column < matrix.columns(); column++, from++) {
            double first = source[from];
            double second = source[from + stride];
            double third = source[from + 2 * stride];
            double fourth = source[from + 3 * stride];
            for (int entry = matrix.start(column), end = matrix.start(column + 1); entry < end; entry++) {
                int to = vector * height + matrix.row(entry);
                double value = matrix.value(entry);
                target[to] += value * first;
                target[to + height] += value * second;
                target[to + 2 * height] += value * third;
                target[to + 3 * height] += value * fourth;
            }
        }
    }

    private static void scatterOne(Sparse matrix, Dense block, Dense product, int vector) {
        double[] source = block.data();
        double[] target = product.data();
        int from = block.index(0, vector);
        int to = product.index(0, vector);
        for (int column = 0; column < matrix.columns(); column++) {
            double factor = source[from + column];
            for (int entry = matrix.start(column), end = matrix.start(column + 1); entry < end; entry++) {
                target[to + matrix.row(entry)] += matrix.value(entry) * factor;
            }
        }
    }
}

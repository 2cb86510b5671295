package org.quadrix.impl.dense;

/** Plain loops for matrices so small that a kernel's call and copies would cost more than the arithmetic. */
final class SmallBlocks {
    /** The order up to which elimination here is the faster, as measured against OpenBLAS. */
    static final int ORDER = 16;

    /** The same for the multiplications of a product. */
    static final int MULTIPLICATIONS = 512;

    private SmallBlocks() {}

    /** C ← α·op(A)·op(B) + β·C, two rows and columns at a time. An odd last one stands for both. */
    static void multiply(double alpha, Dense a, boolean transposeA, Dense b, boolean transposeB, double beta, Dense c) {
        double[] left = a.data();
        double[] right = b.data();
        double[] result = c.data();
        int rows = c.rows();
        int columns = c.columns();
        int depth = transposeA ? a.rows() : a.columns();
        int down = transposeA ? a.stride() : 1;
        int alongA = transposeA ? 1 : a.stride();
        int across = transposeB ? 1 : b.stride();
        int alongB = transposeB ? b.stride() : 1;
        for (int column = 0; column < columns; column += 2) {
            int east = column + 1 < columns ? 1 : 0;
            for (int row = 0; row < rows; row += 2) {
                int south = row + 1 < rows ? 1 : 0;
                int at = c.index(row, column);
                int beside = at + east * c.stride();
                double upperLeft = 0;
                double lowerLeft = 0;
                double upperRight = 0;
                double lowerRight = 0;
                int inA = a.offset() + row * down;
                int inB = b.offset() + column * across;
                for (int todo = depth; todo > 0; todo--, inA += alongA, inB += alongB) {
                    upperLeft += left[inA] * right[inB];
                    lowerLeft += left[inA + south * down] * right[inB];
                    upperRight += left[inA] * right[inB + east * across];
                    lowerRight += left[inA + south * down] * right[inB + east * across];
                }
                upperLeft = alpha * upperLeft + (beta == 0 ? 0 : beta * result[at]);
                lowerLeft = alpha * lowerLeft + (beta == 0 ? 0 : beta * result[at + south]);
                upperRight = alpha * upperRight + (beta == 0 ? 0 : beta * result[beside]);
                lowerRight = alpha * lowerRight + (beta == 0 ? 0 : beta * result[beside + south]);
                result[at] = upperLeft;
                result[at + south] = lowerLeft;
                result[beside] = upperRight;
                result[beside + south] = lowerRight;
            }
        }
    }

    /** Overwrites A with its LU factors, and tells whether no pivot is zero. Step i swaps rows i and pivots[i]. */
    static boolean lu(Dense a, int[] pivots) {
        double[] data = a.data();
        int order = pivots.length;
        int stride = a.stride();
        int offset = a.offset();
        boolean regular = true;
        for (int step = 0; step < order; step++) {
            int column = offset + step * stride;
            int pivot = step;
            for (int row = step + 1; row < order; row++) {
                pivot = Math.abs(data[column + row]) > Math.abs(data[column + pivot]) ? row : pivot;
            }
            pivots[step] = pivot;
            for (int other = offset; pivot != step && other < offset + order * stride; other += stride) {
                swap(data, other + step, other + pivot);
            }
            double divisor = data[column + step];
            regular &= divisor != 0;
            for (int row = step + 1; divisor != 0 && row < order; row++) {
                data[column + row] /= divisor;
            }
            for (int other = column + stride; other < offset + order * stride; other += stride) {
                double factor = data[other + step];
                for (int row = step + 1; row < order; row++) {
                    data[other + row] -= factor * data[column + row];
                }
            }
        }
        return regular;
    }

    /** B ← op(A)⁻¹·B from the result of {@link #lu}. All columns take each step together, so that none waits for a sum. */
    static void luSolve(Dense factors, int[] pivots, boolean transpose, Dense b) {
        double[] lu = factors.data();
        double[] x = b.data();
        int order = pivots.length;
        int down = transpose ? factors.stride() : 1;
        int across = transpose ? 1 : factors.stride();
        int stride = b.stride();
        int end = b.index(0, b.columns());
        for (int step = 0; !transpose && step < order; step++) {
            swapRows(b, step, pivots[step]);
        }
        for (int pass = 0; pass < 2 * order; pass++) {
            boolean forward = pass < order;
            int step = forward ? pass : 2 * order - 1 - pass;
            int from = forward ? step + 1 : 0;
            int to = forward ? order : step;
            int line = factors.offset() + step * across;
            boolean divides = forward == transpose;
            double divisor = lu[line + step * down];
            for (int column = b.offset(); column < end; column += stride) {
                double value = divides ? x[column + step] / divisor : x[column + step];
                x[column + step] = value;
                for (int at = column + from, entry = line + from * down; at < column + to; at++, entry += down) {
                    x[at] -= value * lu[entry];
                }
            }
        }
        for (int step = order - 1; transpose && step >= 0; step--) {
            swapRows(b, step, pivots[step]);
        }
    }

    private static void swapRows(Dense b, int first, int second) {
        for (int column = 0; first != second && column < b.columns(); column++) {
            swap(b.data(), b.index(first, column), b.index(second, column));
        }
    }

    private static void swap(double[] data, int first, int second) {
        double kept = data[first];
        data[first] = data[second];
        data[second] = kept;
    }
}

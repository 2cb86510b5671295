package org.quadrix.impl.dense;

/** Plain loops for matrices so small that a kernel's call and copies would cost more than the arithmetic. */
final class SmallBlocks {
    /** The order up to which elimination here is the faster, as measured against OpenBLAS. */
    static final int ORDER = 16;

    /** The same for the multiplications of a product. */
    static final int MULTIPLICATIONS = 256;

    private SmallBlocks() {}

    /** C ← α·op(A)·op(B) + β·C, two rows at a time. */
    static void multiply(double alpha, Dense a, boolean transposeA, Dense b, boolean transposeB, double beta, Dense c) {
        double[] left = a.data();
        double[] right = b.data();
        double[] result = c.data();
        int rows = c.rows();
        int depth = transposeA ? a.rows() : a.columns();
        int down = transposeA ? a.stride() : 1;
        int alongA = transposeA ? 1 : a.stride();
        int alongB = transposeB ? b.stride() : 1;
        for (int column = 0, columns = c.columns(); column < columns; column++) {
            int start = transposeB ? b.index(column, 0) : b.index(0, column);
            int target = c.index(0, column);
            for (int row = 0, first = a.offset(); row < rows; row += 2, first += 2 * down) {
                int next = row + 1 < rows ? down : 0;
                double upper = 0;
                double lower = 0;
                for (int inA = first, inB = start, todo = depth; todo > 0; todo--, inA += alongA, inB += alongB) {
                    upper += left[inA] * right[inB];
                    lower += left[inA + next] * right[inB];
                }
                int at = target + row;
                result[at] = beta == 0 ? alpha * upper : alpha * upper + beta * result[at];
                if (row + 1 < rows) {
                    result[at + 1] = beta == 0 ? alpha * lower : alpha * lower + beta * result[at + 1];
                }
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

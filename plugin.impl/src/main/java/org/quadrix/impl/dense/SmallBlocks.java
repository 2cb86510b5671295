package org.quadrix.impl.dense;

/** Plain loops for matrices so small that a kernel's call and copies would cost more than the arithmetic. */
final class SmallBlocks {
    /** The order up to which elimination here is the faster, as measured against OpenBLAS. */
    static final int ORDER = 16;

    /** The same for the multiplications of a product. */
    static final int MULTIPLICATIONS = 512;

    /** The most right-hand sides that a small equation gives a triangle. A tall block has more, and repays the kernel. */
    static final int RIGHT_HAND_SIDES = 3 * ORDER;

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

    /** Overwrites the upper triangle of A with the R of A = RᵀR, and tells whether A is positive definite. */
    static boolean cholesky(Dense a) {
        double[] data = a.data();
        for (int column = 0; column < a.columns(); column++) {
            int own = a.index(0, column);
            for (int row = 0; row <= column; row++) {
                int other = a.index(0, row);
                double rest = data[own + row];
                for (int above = 0; above < row; above++) {
                    rest -= data[other + above] * data[own + above];
                }
                data[own + row] = row < column ? rest / data[other + row] : Math.sqrt(rest);
            }
            if (!(data[own + column] > 0)) {
                return false;
            }
        }
        return true;
    }

    /** B ← op(A)⁻¹·B from the result of {@link #lu}. */
    static void luSolve(Dense factors, int[] pivots, boolean transpose, Dense b) {
        if (transpose) {
            substitute(factors, true, true, b);
            substitute(factors, false, true, b);
            for (int step = pivots.length - 1; step >= 0; step--) {
                swapRows(b, step, pivots[step]);
            }
        } else {
            for (int step = 0; step < pivots.length; step++) {
                swapRows(b, step, pivots[step]);
            }
            substitute(factors, false, false, b);
            substitute(factors, true, false, b);
        }
    }

    /**
     * B ← op(T)⁻¹·B for the upper triangle T of a matrix, or for its lower one with a unit diagonal. Four columns go
     * together, so that none waits for a sum. The last one stands for any that are missing.
     */
    static void substitute(Dense matrix, boolean upper, boolean transpose, Dense b) {
        double[] entries = matrix.data();
        double[] x = b.data();
        int order = matrix.rows();
        int direction = upper == transpose ? 1 : -1;
        int start = direction > 0 ? 0 : order - 1;
        int along = direction * (transpose ? 1 : matrix.stride());
        int last = b.columns() - 1;
        for (int column = 0; column <= last; column += 4) {
            int first = b.index(0, column);
            int second = b.index(0, Math.min(column + 1, last));
            int third = b.index(0, Math.min(column + 2, last));
            int fourth = b.index(0, Math.min(column + 3, last));
            for (int row = start; row >= 0 && row < order; row += direction) {
                double inFirst = x[first + row];
                double inSecond = x[second + row];
                double inThird = x[third + row];
                double inFourth = x[fourth + row];
                int at = transpose ? matrix.index(start, row) : matrix.index(row, start);
                for (int known = start; known != row; known += direction, at += along) {
                    double entry = entries[at];
                    inFirst -= entry * x[first + known];
                    inSecond -= entry * x[second + known];
                    inThird -= entry * x[third + known];
                    inFourth -= entry * x[fourth + known];
                }
                x[first + row] = upper ? inFirst / entries[at] : inFirst;
                x[second + row] = upper ? inSecond / entries[at] : inSecond;
                x[third + row] = upper ? inThird / entries[at] : inThird;
                x[fourth + row] = upper ? inFourth / entries[at] : inFourth;
            }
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

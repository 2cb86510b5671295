package org.quadrix.impl.dense;

import org.quadrix.impl.work.Workers;

/** Loops that treat each entry of a matrix alike. */
final class Entrywise {

    /** Fewer entries are done before another worker has woken. */
    private static final int SHARED_FROM = 1 << 17;

    private Entrywise() {}

    static void add(double factor, Dense source, Dense target) {
        Layout.requireSameShape(source, target);
        if ((long) target.rows() * target.columns() <= SHARED_FROM) {
            addHere(factor, source, target);
        } else {
            Workers.forRanges(
                    target.rows(),
                    Math.max(SHARED_FROM / target.columns(), target.rows() / 8),
                    (from, to) -> addHere(factor, source.rowRange(from, to), target.rowRange(from, to)));
        }
    }

    private static void addHere(double factor, Dense source, Dense target) {
        double[] from = source.data();
        double[] to = target.data();
        int joined = source.stride() == source.rows() && target.stride() == target.rows() ? target.columns() : 1;
        int rows = joined * target.rows();
        for (int column = 0; column < target.columns(); column += joined) {
            int start = target.index(0, column);
            int shift = source.index(0, column) - start;
            if (shift == 0) {
                // The JIT vectorizes a loop over two arrays only if they share the index.
                for (int at = start; at < start + rows; at++) {
                    to[at] += factor * from[at];
                }
            } else {
                for (int at = start; at < start + rows; at++) {
                    to[at] += factor * from[at + shift];
                }
            }
        }
    }

    static void scale(Dense matrix, double factor) {
        int joined = matrix.stride() == matrix.rows() ? matrix.columns() : 1;
        for (int column = 0; column < matrix.columns(); column += joined) {
            scale(matrix.data(), matrix.index(0, column), joined * matrix.rows(), factor);
        }
    }

    static void scaleColumns(Dense matrix, double[] factors) {
        for (int column = 0; column < matrix.columns(); column++) {
            scale(matrix.data(), matrix.index(0, column), matrix.rows(), factors[column]);
        }
    }

    private static void scale(double[] data, int start, int length, double factor) {
        for (int at = start; at < start + length; at++) {
            data[at] *= factor;
        }
    }

    static void scaleRows(Dense matrix, double[] factors) {
        double[] data = matrix.data();
        int rows = matrix.rows();
        for (int column = 0; column < matrix.columns(); column++) {
            int start = matrix.index(0, column);
            for (int row = 0; row < rows; row++) {
                data[start + row] *= factors[row];
            }
        }
    }

    static Dense scaled(Dense matrix, double[] left, double[] right) {
        double[] from = matrix.data();
        int rows = matrix.rows();
        Dense scaled = Dense.zeros(rows, matrix.columns());
        double[] to = scaled.data();
        for (int column = 0; column < matrix.columns(); column++) {
            int start = matrix.index(0, column);
            int target = column * rows;
            double factor = right[column];
            for (int row = 0; row < rows; row++) {
                to[target + row] = from[start + row] * left[row] * factor;
            }
        }
        return scaled;
    }

    static void flush(Dense matrix, double threshold) {
        double[] data = matrix.data();
        for (int column = 0; column < matrix.columns(); column++) {
            int end = matrix.index(matrix.rows(), column);
            for (int at = matrix.index(0, column); at < end; at++) {
                if (Math.abs(data[at]) < threshold) {
                    data[at] = 0;
                }
            }
        }
    }

    static void symmetrize(Dense matrix) {
        Layout.requireSquare(matrix);
        double[] data = matrix.data();
        int stride = matrix.stride();
        for (int first = 0; first < matrix.rows(); first += Layout.TILE) {
            for (int column = first + 1; column < matrix.columns(); column++) {
                int above = matrix.index(first, column);
                int left = matrix.index(column, first);
                for (int end = above + Math.min(Layout.TILE, column - first); above < end; above++, left += stride) {
                    double mean = 0.5 * data[above] + 0.5 * data[left];
                    data[above] = mean;
                    data[left] = mean;
                }
            }
        }
    }

    /** Compares by value, so that 0 equals −0; NaN equals NaN. */
    static boolean equal(Dense first, Dense second) {
        if (first.rows() != second.rows() || first.columns() != second.columns()) {
            return false;
        }
        double[] left = first.data();
        double[] right = second.data();
        for (int column = 0; column < first.columns(); column++) {
            int end = first.index(first.rows(), column);
            for (int at = first.index(0, column), other = second.index(0, column); at < end; at++, other++) {
                if (left[at] != right[other] && bits(left[at]) != bits(right[other])) {
                    return false;
                }
            }
        }
        return true;
    }

    static int hash(Dense matrix) {
        long hash = matrix.rows();
        for (int column = 0; column < matrix.columns(); column++) {
            for (int row = 0; row < matrix.rows(); row++) {
                hash = Long.rotateLeft(hash, 23) * 31 + bits(matrix.get(row, column));
            }
        }
        return Long.hashCode(hash);
    }

    private static long bits(double value) {
        return Double.doubleToLongBits(value + 0.0);
    }
}

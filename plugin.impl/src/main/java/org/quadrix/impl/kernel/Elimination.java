package org.quadrix.impl.kernel;

import org.netlib.blas.Dtrsm;
import org.quadrix.kernel.Block;

/** The LU factorization and the triangular solves of the portable kernel. */
final class Elimination {

    /** Columns that one vector loop subtracts together, so that their target is read and written once. */
    private static final int GROUP = 4;

    private Elimination() {}

    /** Brings each column up to date with all those before it, then picks its pivot. */
    static boolean lu(Block a, int[] pivots) {
        double[][] columns = Vectors.columns(a);
        int order = columns.length;
        double[] weights = new double[order];
        boolean regular = true;
        for (int step = 0; step < order; step++) {
            double[] column = columns[step];
            for (int first = 0; first < step; first += GROUP) {
                int last = Math.min(step, first + GROUP);
                for (int at = first; at < last; at++) {
                    weights[at] = -column[at];
                    for (int row = at + 1; row < last; row++) {
                        column[row] += weights[at] * columns[at][row];
                    }
                }
                Vectors.addCombination(column, last, order, columns, weights, first, last);
            }
            int pivot = step;
            for (int row = step + 1; row < order; row++) {
                pivot = Math.abs(column[row]) > Math.abs(column[pivot]) ? row : pivot;
            }
            pivots[step] = pivot;
            for (int other = 0; other < order && pivot != step; other++) {
                swap(columns[other], step, pivot);
            }
            if (column[step] == 0) {
                regular = false;
            } else {
                Vectors.divide(column, step + 1, order, column[step]);
            }
        }
        Vectors.setColumns(a, columns);
        return regular;
    }

    static void luSolve(Block factors, int[] pivots, boolean transpose, Block b) {
        if (transpose) {
            substitute(factors, b, true, true, false);
            permute(b, pivots, true);
        } else {
            permute(b, pivots, false);
            substitute(factors, b, false, false, true);
        }
    }

    static void solveUpper(Block t, boolean transpose, Block b) {
        substitute(t, b, transpose, true);
    }

    /** Divides B by each of these triangles in turn: the upper one if true, or else the lower with a unit diagonal. */
    private static void substitute(Block t, Block b, boolean transpose, boolean... uppers) {
        // With many right-hand sides, the vector loops run across them.
        if (b.columns() < Multiplication.SHORT) {
            for (boolean upper : uppers) {
                Dtrsm.dtrsm(
                        "L",
                        upper ? "U" : "L",
                        transpose ? "T" : "N",
                        upper ? "N" : "U",
                        b.rows(),
                        b.columns(),
                        1,
                        t.data(),
                        t.offset(),
                        t.stride(),
                        b.data(),
                        b.offset(),
                        b.stride());
            }
        } else {
            double[][] rows = Vectors.rows(b);
            for (boolean upper : uppers) {
                substituteRows(t, upper, transpose, rows);
            }
            Vectors.setRows(b, rows);
        }
    }

    private static void substituteRows(Block t, boolean upper, boolean transpose, double[][] rows) {
        int order = rows.length;
        int width = rows[0].length;
        boolean forward = upper == transpose;
        double[] weights = new double[order];
        for (int step = 0; step < order; step++) {
            int row = forward ? step : order - 1 - step;
            int first = forward ? 0 : row + 1;
            for (int at = first; at < first + step; at++) {
                weights[at] = -t.data()[transpose ? t.index(at, row) : t.index(row, at)];
            }
            Vectors.addCombination(rows[row], 0, width, rows, weights, first, first + step);
            if (upper) {
                Vectors.divide(rows[row], 0, width, t.data()[t.index(row, row)]);
            }
        }
    }

    private static void permute(Block b, int[] pivots, boolean backwards) {
        for (int column = 0; column < b.columns(); column++) {
            for (int step = 0; step < b.rows(); step++) {
                int row = backwards ? b.rows() - 1 - step : step;
                swap(b.data(), b.index(row, column), b.index(pivots[row], column));
            }
        }
    }

    private static void swap(double[] data, int first, int second) {
        double kept = data[first];
        data[first] = data[second];
        data[second] = kept;
    }
}

package org.quadrix.impl.kernel;

import org.netlib.blas.Dtrsm;
import org.quadrix.kernel.Block;

/** The triangular solves of the portable kernel. With many right-hand sides, the vector loops run across them. */
final class Substitution {
    private Substitution() {}

    /** Divides B by each of these triangles in turn: the upper one if true, or else the lower with a unit diagonal. */
    static void solve(Block t, Block b, boolean transpose, boolean... uppers) {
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
}

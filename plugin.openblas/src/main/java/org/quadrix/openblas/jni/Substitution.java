package org.quadrix.openblas.jni;

import static org.bytedeco.openblas.global.openblas.CblasColMajor;
import static org.bytedeco.openblas.global.openblas.CblasLeft;
import static org.bytedeco.openblas.global.openblas.CblasLower;
import static org.bytedeco.openblas.global.openblas.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas.CblasRight;
import static org.bytedeco.openblas.global.openblas.CblasUnit;
import static org.bytedeco.openblas.global.openblas.CblasUpper;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgetrs_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas.cblas_dcopy;
import static org.bytedeco.openblas.global.openblas.cblas_dtrsm;

import org.quadrix.kernel.Block;
import org.quadrix.openblas.jni.Scratch.Doubles;

/**
 * The kernel's triangular solves. OpenBLAS divides from the right several times faster than from the left, so many
 * right-hand sides are transposed first.
 */
final class Substitution {
    private static final int MANY = 24;

    private final ScratchPool pool;

    Substitution(ScratchPool pool) {
        this.pool = pool;
    }

    /** B ← op(T)⁻¹·B for an upper triangular T. */
    void solveUpper(Block t, boolean transpose, Block b) {
        try (Scratch scratch = pool.take()) {
            Doubles triangle = scratch.in(t);
            Doubles result = scratch.in(b);
            if (areMany(b)) {
                int[] order = order(b.rows(), new int[0]);
                Doubles rows = rows(scratch, result, order);
                divide(CblasRight, triangle, true, !transpose, rows);
                setRows(result, order, rows);
            } else {
                divide(CblasLeft, triangle, true, transpose, result);
            }
            result.copyTo(b);
        }
    }

    /** B ← op(A)⁻¹·B, where P·A = L·U. */
    void luSolve(Block factors, int[] pivots, boolean transpose, Block b) {
        try (Scratch scratch = pool.take()) {
            Doubles lu = scratch.in(factors);
            Doubles result = scratch.in(b);
            if (areMany(b)) {
                int[] plain = order(b.rows(), new int[0]);
                int[] pivoted = order(b.rows(), pivots);
                Doubles rows = rows(scratch, result, transpose ? plain : pivoted);
                divide(CblasRight, lu, transpose, !transpose, rows);
                divide(CblasRight, lu, !transpose, !transpose, rows);
                setRows(result, transpose ? pivoted : plain, rows);
            } else {
                LAPACKE_dgetrs_work(
                        LAPACK_COL_MAJOR,
                        Spectral.operation(transpose),
                        b.rows(),
                        b.columns(),
                        lu,
                        lu.stride(),
                        scratch.in(pivots),
                        result,
                        result.stride());
            }
            result.copyTo(b);
        }
    }

    private static boolean areMany(Block b) {
        return b.columns() >= MANY && b.rows() >= 16;
    }

    /** The order of the rows after LAPACK's interchanges, which count from 1. */
    private static int[] order(int count, int[] interchanges) {
        int[] order = new int[count];
        for (int row = 0; row < count; row++) {
            order[row] = row;
        }
        for (int row = 0; row < interchanges.length; row++) {
            int kept = order[row];
            order[row] = order[interchanges[row] - 1];
            order[interchanges[row] - 1] = kept;
        }
        return order;
    }

    /** The rows of a matrix in this order, as columns. */
    private static Doubles rows(Scratch scratch, Doubles matrix, int[] order) {
        int length = matrix.columns();
        Doubles rows = scratch.out(length, order.length);
        for (int at = 0; at < order.length; at++) {
            cblas_dcopy(length, matrix.part(order[at], 0, 1, length), matrix.stride(), rows.column(at), 1);
        }
        return rows;
    }

    private static void setRows(Doubles matrix, int[] order, Doubles rows) {
        int length = matrix.columns();
        for (int at = 0; at < order.length; at++) {
            cblas_dcopy(length, rows.column(at), 1, matrix.part(order[at], 0, 1, length), matrix.stride());
        }
    }

    /** Divides by the upper triangle, or by the lower one with a unit diagonal. */
    private static void divide(int side, Doubles t, boolean upper, boolean transpose, Doubles b) {
        cblas_dtrsm(
                CblasColMajor,
                side,
                upper ? CblasUpper : CblasLower,
                Products.operation(transpose),
                upper ? CblasNonUnit : CblasUnit,
                b.rows(),
                b.columns(),
                1,
                t,
                t.stride(),
                b,
                b.stride());
    }
}

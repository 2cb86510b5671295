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
import static org.bytedeco.openblas.global.openblas.cblas_dswap;
import static org.bytedeco.openblas.global.openblas.cblas_dtrsm;

import org.quadrix.kernel.Block;
import org.quadrix.openblas.jni.Scratch.Doubles;

/**
 * The kernel's triangular solves. OpenBLAS divides from the right several times faster than from the left, so many
 * right-hand sides are transposed first.
 */
final class Substitution {
    private static final int MANY = 24;

    /** Where products are unpacked they are much faster than divisions, so a triangle is halved down to this order. */
    private static final int UNDIVIDED = 16;

    private final ScratchPool pool;
    private final Gemm gemm;

    /** An upper triangle, or a lower one with a unit diagonal, to divide by as it is or transposed. */
    private record Triangle(Doubles entries, boolean upper, boolean transpose) {
        Triangle range(int from, int count) {
            return new Triangle(entries.part(from, from, count, count), upper, transpose);
        }

        void divide(int side, Doubles b) {
            cblas_dtrsm(
                    CblasColMajor,
                    side,
                    upper ? CblasUpper : CblasLower,
                    Gemm.operation(transpose),
                    upper ? CblasNonUnit : CblasUnit,
                    b.rows(),
                    b.columns(),
                    1,
                    entries,
                    entries.stride(),
                    b,
                    b.stride());
        }
    }

    Substitution(ScratchPool pool, Gemm gemm) {
        this.pool = pool;
        this.gemm = gemm;
    }

    /** B ← op(T)⁻¹·B for an upper triangular T. */
    void solveUpper(Block t, boolean transpose, Block b) {
        try (Scratch scratch = pool.take()) {
            Doubles triangle = scratch.in(t);
            Doubles result = scratch.in(b);
            if (areMany(b)) {
                Doubles rows = scratch.transposed(result);
                divideFromRight(scratch, new Triangle(triangle, true, !transpose), rows);
                rows.transposeTo(result);
            } else {
                new Triangle(triangle, true, transpose).divide(CblasLeft, result);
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
                Doubles rows = scratch.transposed(result);
                if (transpose) {
                    divideFromRight(scratch, new Triangle(lu, true, false), rows);
                    divideFromRight(scratch, new Triangle(lu, false, false), rows);
                    for (int step = pivots.length - 1; step >= 0; step--) {
                        swapColumns(rows, step, pivots[step] - 1);
                    }
                } else {
                    for (int step = 0; step < pivots.length; step++) {
                        swapColumns(rows, step, pivots[step] - 1);
                    }
                    divideFromRight(scratch, new Triangle(lu, false, true), rows);
                    divideFromRight(scratch, new Triangle(lu, true, true), rows);
                }
                rows.transposeTo(result);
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

    private static void swapColumns(Doubles matrix, int first, int second) {
        if (first != second) {
            cblas_dswap(matrix.rows(), matrix.column(first), 1, matrix.column(second), 1);
        }
    }

    /** B ← B·op(T)⁻¹. */
    private void divideFromRight(Scratch scratch, Triangle t, Doubles b) {
        int order = b.columns();
        if (!gemm.unpacked() || order < 2 * UNDIVIDED) {
            t.divide(CblasRight, b);
            return;
        }
        int cut = (order / 2 + 4) & ~7;
        int rest = order - cut;
        Doubles left = b.part(0, 0, b.rows(), cut);
        Doubles right = b.part(0, cut, b.rows(), rest);
        Doubles corner = t.upper ? t.entries.part(0, cut, cut, rest) : t.entries.part(cut, 0, rest, cut);
        boolean forward = t.upper != t.transpose;
        divideFromRight(scratch, forward ? t.range(0, cut) : t.range(cut, rest), forward ? left : right);
        gemm.multiply(scratch, -1, forward ? left : right, false, corner, t.transpose, 1, forward ? right : left);
        divideFromRight(scratch, forward ? t.range(cut, rest) : t.range(0, cut), forward ? right : left);
    }
}

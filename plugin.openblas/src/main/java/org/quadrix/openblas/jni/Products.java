package org.quadrix.openblas.jni;

import static org.bytedeco.openblas.global.openblas.CblasColMajor;
import static org.bytedeco.openblas.global.openblas.CblasTrans;
import static org.bytedeco.openblas.global.openblas.CblasUpper;
import static org.bytedeco.openblas.global.openblas.cblas_dsyrk;

import org.quadrix.kernel.Block;
import org.quadrix.openblas.jni.Scratch.Doubles;

/**
 * The kernel's matrix products. In a thin product, copying A costs as much as the arithmetic. So A passes through a tile
 * that stays in the cache, and is small enough for OpenBLAS to multiply without a second copy.
 */
final class Products {
    /** Up to this many multiplications, a plain loop is over before a native call has begun. */
    private static final int TINY = 64;

    /** The most columns of a thin result. */
    private static final int THIN = 40;

    private static final int TILE_ROWS = 1000;
    private static final int TILE_ENTRIES = 24_000;

    private final ScratchPool pool;
    private final Gemm gemm;

    Products(ScratchPool pool, Gemm gemm) {
        this.pool = pool;
        this.gemm = gemm;
    }

    /** C ← α·op(A)·op(B) + β·C. */
    void multiply(double alpha, Block a, boolean transposeA, Block b, boolean transposeB, double beta, Block c) {
        if ((long) a.rows() * a.columns() * c.columns() <= TINY) {
            multiplyOnHeap(alpha, a, transposeA, b, transposeB, beta, c);
            return;
        }
        try (Scratch scratch = pool.take()) {
            boolean tiled = c.columns() <= THIN && (long) a.rows() * a.columns() > TILE_ENTRIES;
            if (tiled && !transposeA) {
                combineColumns(scratch, alpha, a, b, transposeB, beta, c);
            } else if (tiled && !transposeB) {
                innerProducts(scratch, alpha, a, b, beta, c);
            } else {
                Doubles left = scratch.in(a);
                Doubles result = target(scratch, beta, c);
                gemm.multiply(
                        scratch, alpha, left, transposeA, a == b ? left : scratch.in(b), transposeB, beta, result);
                result.copyTo(c);
            }
        }
    }

    /** The upper triangle of AᵀA. */
    void gram(Block a, Block c) {
        if (a.columns() * a.columns() <= Gemm.INNER_PRODUCTS) {
            multiply(1, a, true, a, false, 0, c);
            return;
        }
        try (Scratch scratch = pool.take()) {
            Doubles factor = scratch.in(a);
            Doubles result = scratch.out(c);
            cblas_dsyrk(
                    CblasColMajor,
                    CblasUpper,
                    CblasTrans,
                    a.columns(),
                    a.rows(),
                    1,
                    factor,
                    factor.stride(),
                    0,
                    result,
                    result.stride());
            result.copyTo(c);
        }
    }

    /** C ← α·A·op(B) + β·C, a strip of rows at a time. */
    private void combineColumns(
            Scratch scratch, double alpha, Block a, Block b, boolean transposeB, double beta, Block c) {
        int height = Gemm.share(a.rows(), TILE_ROWS);
        int width = Math.min(a.columns(), TILE_ENTRIES / height);
        Doubles tile = scratch.out(a.part(0, 0, height, width));
        Doubles strip = scratch.out(c.part(0, 0, height, c.columns()));
        Doubles right = scratch.in(b);
        for (int row = 0; row < a.rows(); row += height) {
            Block part = c.part(row, 0, Math.min(height, a.rows() - row), c.columns());
            Doubles result = beta == 0 ? strip.part(0, 0, part.rows(), part.columns()) : strip.holding(part);
            for (int column = 0; column < a.columns(); column += width) {
                int depth = Math.min(width, a.columns() - column);
                Doubles left = tile.holding(a.part(row, column, part.rows(), depth));
                Doubles weights = transposeB
                        ? right.part(0, column, c.columns(), depth)
                        : right.part(column, 0, depth, c.columns());
                gemm.multiply(scratch, alpha, left, false, weights, transposeB, column == 0 ? beta : 1, result);
            }
            result.copyTo(part);
        }
    }

    /** C ← α·AᵀB + β·C, as a sum over strips of rows. */
    private void innerProducts(Scratch scratch, double alpha, Block a, Block b, double beta, Block c) {
        int height = Gemm.share(a.rows(), TILE_ROWS);
        int width = Math.min(a.columns(), Math.min(TILE_ENTRIES / height, Gemm.INNER_PRODUCTS / b.columns()));
        Doubles tile = scratch.out(a.part(0, 0, height, width));
        Doubles strip = scratch.out(b.part(0, 0, height, b.columns()));
        Doubles result = target(scratch, beta, c);
        for (int row = 0; row < a.rows(); row += height) {
            int depth = Math.min(height, a.rows() - row);
            Doubles right = strip.holding(b.part(row, 0, depth, b.columns()));
            for (int column = 0; column < a.columns(); column += width) {
                int count = Math.min(width, a.columns() - column);
                Doubles left =
                        a == b ? right.part(0, column, depth, count) : tile.holding(a.part(row, column, depth, count));
                gemm.multiply(
                        scratch,
                        alpha,
                        left,
                        true,
                        right,
                        false,
                        row == 0 ? beta : 1,
                        result.part(column, 0, count, c.columns()));
            }
        }
        result.copyTo(c);
    }

    private static Doubles target(Scratch scratch, double beta, Block c) {
        return beta == 0 ? scratch.out(c) : scratch.in(c);
    }

    private static void multiplyOnHeap(
            double alpha, Block a, boolean transposeA, Block b, boolean transposeB, double beta, Block c) {
        int depth = transposeA ? a.rows() : a.columns();
        for (int column = 0; column < c.columns(); column++) {
            for (int row = 0; row < c.rows(); row++) {
                double sum = 0;
                for (int at = 0; at < depth; at++) {
                    sum += a.data()[transposeA ? a.index(at, row) : a.index(row, at)]
                            * b.data()[transposeB ? b.index(column, at) : b.index(at, column)];
                }
                int target = c.index(row, column);
                c.data()[target] = beta == 0 ? alpha * sum : alpha * sum + beta * c.data()[target];
            }
        }
    }
}

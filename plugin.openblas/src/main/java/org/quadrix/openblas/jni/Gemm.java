package org.quadrix.openblas.jni;

import static org.bytedeco.openblas.global.openblas.CblasColMajor;
import static org.bytedeco.openblas.global.openblas.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas.CblasTrans;
import static org.bytedeco.openblas.global.openblas.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas.cblas_dgemv;

import org.quadrix.openblas.jni.Scratch.Doubles;

/**
 * Products of operands that are off the heap, in the calls that suit OpenBLAS's code for this processor. As a rule dgemm first
 * packs its operands. With AVX-512 it multiplies small ones as they lie, and is then faster than at any larger size.
 *
 * @param unpacked whether OpenBLAS has that code
 */
record Gemm(boolean unpacked) {
    /** Up to this many vectors, a pass over the matrix for each is faster than packing it. */
    private static final int FEW_VECTORS = 4;

    /** The most multiplications of an unpacked product. */
    private static final int UNPACKED_VOLUME = 1_000_000;

    /** The most entries of an unpacked AᵀB. */
    static final int INNER_PRODUCTS = 1200;

    /** The side of the pieces of A in a larger product. One of them stays in the second cache while B passes. */
    private static final int SIDE = 128;

    /** With this many columns in the result, AᵀB repays the transposing of A. */
    private static final int TRANSPOSED_FROM = 60;

    static int operation(boolean transpose) {
        return transpose ? CblasTrans : CblasNoTrans;
    }

    /** C ← α·op(A)·op(B) + β·C. */
    void multiply(
            Scratch scratch,
            double alpha,
            Doubles a,
            boolean transposeA,
            Doubles b,
            boolean transposeB,
            double beta,
            Doubles c) {
        int few = unpacked ? 1 : FEW_VECTORS;
        if (c.columns() <= few && c.columns() <= c.rows()) {
            for (int column = 0; column < c.columns(); column++) {
                gemv(alpha, a, transposeA, b.line(column, transposeB), beta, c.line(column, false));
            }
        } else if (c.rows() <= few) {
            for (int row = 0; row < c.rows(); row++) {
                gemv(alpha, b, !transposeB, a.line(row, !transposeA), beta, c.line(row, true));
            }
        } else if (unpacked && !transposeA) {
            inPieces(alpha, a, b, transposeB, beta, c);
        } else if (unpacked && c.columns() >= TRANSPOSED_FROM && (long) c.rows() * c.columns() > INNER_PRODUCTS) {
            inPieces(alpha, scratch.transposed(a), b, transposeB, beta, c);
        } else {
            gemm(alpha, a, transposeA, b, transposeB, beta, c);
        }
    }

    /** C ← α·A·op(B) + β·C, by products that are small enough to stay unpacked. */
    private static void inPieces(double alpha, Doubles a, Doubles b, boolean transposeB, double beta, Doubles c) {
        if ((long) a.rows() * a.columns() * c.columns() <= UNPACKED_VOLUME) {
            gemm(alpha, a, false, b, transposeB, beta, c);
            return;
        }
        int height = share(a.rows(), SIDE);
        int depth = share(a.columns(), SIDE);
        int width = UNPACKED_VOLUME / (height * depth);
        for (int inner = 0; inner < a.columns(); inner += depth) {
            int terms = Math.min(depth, a.columns() - inner);
            for (int column = 0; column < c.columns(); column += width) {
                int columns = Math.min(width, c.columns() - column);
                Doubles right =
                        transposeB ? b.part(column, inner, columns, terms) : b.part(inner, column, terms, columns);
                for (int row = 0; row < c.rows(); row += height) {
                    int rows = Math.min(height, c.rows() - row);
                    gemm(
                            alpha,
                            a.part(row, inner, rows, terms),
                            false,
                            right,
                            transposeB,
                            inner == 0 ? beta : 1,
                            c.part(row, column, rows, columns));
                }
            }
        }
    }

    /** The length of about equal pieces up to a limit, in whole vector registers. */
    static int share(int length, int limit) {
        int pieces = (length - 1) / limit + 1;
        return Math.min(length, ((length - 1) / pieces + 8) & ~7);
    }

    private static void gemv(double alpha, Doubles a, boolean transpose, Doubles x, double beta, Doubles y) {
        cblas_dgemv(
                CblasColMajor,
                operation(transpose),
                a.rows(),
                a.columns(),
                alpha,
                a,
                a.stride(),
                x,
                x.step(),
                beta,
                y,
                y.step());
    }

    private static void gemm(
            double alpha, Doubles a, boolean transposeA, Doubles b, boolean transposeB, double beta, Doubles c) {
        cblas_dgemm(
                CblasColMajor,
                operation(transposeA),
                operation(transposeB),
                c.rows(),
                c.columns(),
                transposeA ? a.rows() : a.columns(),
                alpha,
                a,
                a.stride(),
                b,
                b.stride(),
                beta,
                c,
                c.stride());
    }
}

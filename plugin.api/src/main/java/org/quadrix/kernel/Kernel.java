package org.quadrix.kernel;

import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The BLAS and LAPACK operations that the solvers need. The service property {@code quadrix.kernel} holds {@link
 * #name()}.
 *
 * <p>A kernel is safe to share, works on the calling thread only, and gives the same result for the same arguments.
 * Outputs must not overlap inputs. Except in {@link #multiply}, no dimension is zero. The iterative operations need
 * finite input, and return false if they fail to converge. Indices count from 0, unless they are opaque. A kernel that
 * has been unregistered keeps working for the solves that still hold it, but may throw {@code CancelledException} once
 * the JVM is shutting down.
 *
 * <p>Eigenvalues come as the rows of a block: real part, imaginary part, and for a pencil a denominator. Of a complex
 * pair, the one with the positive imaginary part comes first, and their two columns of vectors hold the real and the
 * imaginary part of its eigenvector.
 */
@ProviderType
public interface Kernel {
    /** A short name, such as {@code openblas} or {@code java}. */
    String name();

    /** C ← α·op(A)·op(B) + β·C, as dgemm. With β = 0 the old C is not read. */
    void multiply(double alpha, Block a, boolean transposeA, Block b, boolean transposeB, double beta, Block c);

    /** Overwrites the upper triangle of C with that of AᵀA, as dsyrk. The lower triangle is undefined afterwards. */
    void gram(Block a, Block c);

    /** B ← op(T)⁻¹·B, where T is the upper triangle of its block, as dtrsm. */
    void solveUpper(Block t, boolean transpose, Block b);

    /**
     * Overwrites a square A with its LU factors, as dgetrf.
     *
     * @param pivots receives the row interchanges, in a form opaque to the caller
     * @return false if a pivot is exactly zero
     */
    boolean lu(Block a, int[] pivots);

    /** B ← op(A)⁻¹·B from the result of {@link #lu}, as dgetrs. */
    void luSolve(Block factors, int[] pivots, boolean transpose, Block b);

    /**
     * Overwrites a square band matrix with its LU factors, as dgbtrf. Entry (i, j) lies at (lower + upper + i − j, j) of
     * a block with 2·lower + upper + 1 rows.
     *
     * @return false if a pivot is exactly zero
     */
    boolean bandLu(Block band, int lower, int upper, int[] pivots);

    /** B ← op(A)⁻¹·B from the result of {@link #bandLu}, as dgbtrs. */
    void bandSolve(Block factors, int lower, int upper, int[] pivots, boolean transpose, Block b);

    /**
     * Overwrites the upper triangle of A with R, where A = RᵀR, as dpotrf. The lower triangle is ignored, and undefined
     * afterwards.
     *
     * @return false if A is not positive definite
     */
    boolean cholesky(Block a);

    /**
     * Overwrites a narrow A, no wider than it is tall, with R and the vectors of Q, as dgeqr2. Q is the product of the
     * reflections I − τvvᵀ, and the leading 1 of each v is left out.
     */
    void qr(Block a, double[] taus);

    /** The thin decomposition A = U·diag(values)·Vᵀ with descending values, as dgesdd. Destroys A. */
    boolean svd(Block a, double[] values, Block u, Block vt);

    /** The ascending eigenvalues of a symmetric A, as dsyevd. A is overwritten, with the eigenvectors if asked. */
    boolean symmetricEigen(Block a, double[] values, boolean vectors);

    /** The eigenvalues of A and, if asked, its right eigenvectors, as dgeev. Destroys A. */
    boolean eigen(Block a, Block values, @Nullable Block vectors);

    /** The eigenvalues of the pencil (A, B) and, if asked, its right eigenvectors, as dggev. Destroys A and B. */
    boolean generalizedEigen(Block a, Block b, Block values, @Nullable Block vectors);

    /** Overwrites A with its real Schur form T, where A = U·T·Uᵀ, as dgees. */
    boolean schur(Block a, Block u, Block values);

    /**
     * Moves the selected eigenvalues of a Schur form to the front, as dtrsen.
     *
     * @return false if two eigenvalues are too close to be swapped
     */
    boolean reorderSchur(Block t, Block u, boolean[] selected, Block values);

    /** Overwrites (A, B) with its real Schur form (S, T), where A = Q·S·Zᵀ and B = Q·T·Zᵀ, as dgges. */
    boolean qz(Block a, Block b, Block q, Block z, Block values);

    /**
     * Moves the selected eigenvalues of a generalized Schur form to the front, as dtgsen.
     *
     * @return false if two eigenvalues are too close to be swapped
     */
    boolean reorderQz(Block s, Block t, Block q, Block z, boolean[] selected, Block values);

    /**
     * Overwrites C with the Y of SᵀY + Y·T = C, for S and T in real Schur form, as dtrsyl.
     *
     * @return false if S and −T share an eigenvalue to working precision
     */
    boolean sylvester(Block s, Block t, Block c);
}

package org.quadrix.openblas.jni;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dgbtrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgbtrs_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgeqr2_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgetrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;

import org.jspecify.annotations.Nullable;
import org.quadrix.kernel.Block;
import org.quadrix.kernel.Kernel;
import org.quadrix.openblas.jni.Scratch.Doubles;
import org.quadrix.openblas.jni.Scratch.Ints;

/** The kernel's calls to OpenBLAS, for use once the {@link Libraries} are linked. */
public final class NativeKernel implements Kernel, AutoCloseable {
    private final ScratchPool pool;
    private final Products products;
    private final Substitution substitution;
    private final Spectral spectral;

    /**
     * Prepares the calls.
     *
     * @param delaysExit whether to keep the JVM from exiting during a call
     * @param unpacked whether to cut products as {@link Libraries#multipliesUnpacked} calls for
     */
    public NativeKernel(boolean delaysExit, boolean unpacked) {
        pool = new ScratchPool(new ExitFence(delaysExit));
        Gemm gemm = new Gemm(unpacked);
        products = new Products(pool, gemm);
        substitution = new Substitution(pool, gemm);
        spectral = new Spectral(pool);
    }

    @Override
    public String name() {
        return "openblas";
    }

    /** Frees the memory that is kept between calls. Calls in progress and later ones still work. */
    @Override
    public void close() {
        pool.close();
    }

    @Override
    public void multiply(double alpha, Block a, boolean transposeA, Block b, boolean transposeB, double beta, Block c) {
        products.multiply(alpha, a, transposeA, b, transposeB, beta, c);
    }

    @Override
    public void gram(Block a, Block c) {
        products.gram(a, c);
    }

    @Override
    public void solveUpper(Block t, boolean transpose, Block b) {
        substitution.solveUpper(t, transpose, b);
    }

    @Override
    public boolean lu(Block a, int[] pivots) {
        try (Scratch scratch = pool.take()) {
            Doubles factors = scratch.in(a);
            Ints swaps = scratch.ints(pivots.length);
            int info = LAPACKE_dgetrf_work(LAPACK_COL_MAJOR, a.rows(), a.columns(), factors, factors.stride(), swaps);
            factors.copyTo(a);
            swaps.copyTo(pivots);
            return info == 0;
        }
    }

    @Override
    public void luSolve(Block factors, int[] pivots, boolean transpose, Block b) {
        substitution.luSolve(factors, pivots, transpose, b);
    }

    @Override
    public boolean bandLu(Block band, int lower, int upper, int[] pivots) {
        try (Scratch scratch = pool.take()) {
            Doubles factors = scratch.in(band);
            Ints swaps = scratch.ints(pivots.length);
            int info = LAPACKE_dgbtrf_work(
                    LAPACK_COL_MAJOR, band.columns(), band.columns(), lower, upper, factors, factors.stride(), swaps);
            factors.copyTo(band);
            swaps.copyTo(pivots);
            return info == 0;
        }
    }

    @Override
    public void bandSolve(Block factors, int lower, int upper, int[] pivots, boolean transpose, Block b) {
        try (Scratch scratch = pool.take()) {
            Doubles lu = scratch.in(factors);
            Doubles result = scratch.in(b);
            LAPACKE_dgbtrs_work(
                    LAPACK_COL_MAJOR,
                    Spectral.operation(transpose),
                    b.rows(),
                    lower,
                    upper,
                    b.columns(),
                    lu,
                    lu.stride(),
                    scratch.in(pivots),
                    result,
                    result.stride());
            result.copyTo(b);
        }
    }

    @Override
    public boolean cholesky(Block a) {
        try (Scratch scratch = pool.take()) {
            Doubles factor = scratch.in(a);
            int info = LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, (byte) 'U', a.rows(), factor, factor.stride());
            factor.copyTo(a);
            return info == 0;
        }
    }

    @Override
    public void qr(Block a, double[] taus) {
        try (Scratch scratch = pool.take()) {
            Doubles factors = scratch.in(a);
            Doubles found = scratch.doubles(a.columns());
            LAPACKE_dgeqr2_work(
                    LAPACK_COL_MAJOR,
                    a.rows(),
                    a.columns(),
                    factors,
                    factors.stride(),
                    found,
                    scratch.doubles(a.columns()));
            factors.copyTo(a);
            found.copyTo(taus, a.columns());
        }
    }

    @Override
    public boolean svd(Block a, double[] values, Block u, Block vt) {
        return spectral.svd(a, values, u, vt);
    }

    @Override
    public boolean symmetricEigen(Block a, double[] values, boolean vectors) {
        return spectral.symmetricEigen(a, values, vectors);
    }

    @Override
    public boolean eigen(Block a, Block values, @Nullable Block vectors) {
        return spectral.eigen(a, values, vectors);
    }

    @Override
    public boolean generalizedEigen(Block a, Block b, Block values, @Nullable Block vectors) {
        return spectral.generalizedEigen(a, b, values, vectors);
    }

    @Override
    public boolean schur(Block a, Block u, Block values) {
        return spectral.schur(a, u, values);
    }

    @Override
    public boolean reorderSchur(Block t, Block u, boolean[] selected, Block values) {
        return spectral.reorderSchur(t, u, selected, values);
    }

    @Override
    public boolean qz(Block a, Block b, Block q, Block z, Block values) {
        return spectral.qz(a, b, q, z, values);
    }

    @Override
    public boolean reorderQz(Block s, Block t, Block q, Block z, boolean[] selected, Block values) {
        return spectral.reorderQz(s, t, q, z, selected, values);
    }

    @Override
    public boolean sylvester(Block s, Block t, Block c) {
        return spectral.sylvester(s, t, c);
    }
}

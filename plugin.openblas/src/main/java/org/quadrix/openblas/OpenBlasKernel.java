package org.quadrix.openblas;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.quadrix.kernel.Block;
import org.quadrix.kernel.Kernel;

/**
 * The kernel on OpenBLAS. Each call copies its operands off the heap, and runs on the calling thread. This class is its
 * face in the host's class loader, and passes every call on to the private one.
 */
public final class OpenBlasKernel implements Kernel, AutoCloseable {
    private final Kernel calls;

    /**
     * Loads the libraries, for use without OSGi.
     *
     * @throws LinkageError if they do not load on this platform
     * @throws java.io.UncheckedIOException if they cannot be unpacked
     */
    public OpenBlasKernel() {
        this(Installation.defaultCache());
    }

    OpenBlasKernel(Path cache) {
        calls = Installation.newKernel(cache);
        try {
            Rehearsal.run(this);
        } catch (LinkageError | RuntimeException failure) {
            close();
            throw failure;
        }
    }

    /** Frees the memory that is kept between calls. Calls in progress and later ones still work. */
    @Override
    public void close() {
        try {
            ((AutoCloseable) calls).close();
        } catch (Exception impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    @Override
    public String name() {
        return calls.name();
    }

    @Override
    public void multiply(double alpha, Block a, boolean transposeA, Block b, boolean transposeB, double beta, Block c) {
        calls.multiply(alpha, a, transposeA, b, transposeB, beta, c);
    }

    @Override
    public void gram(Block a, Block c) {
        calls.gram(a, c);
    }

    @Override
    public void solveUpper(Block t, boolean transpose, Block b) {
        calls.solveUpper(t, transpose, b);
    }

    @Override
    public boolean lu(Block a, int[] pivots) {
        return calls.lu(a, pivots);
    }

    @Override
    public void luSolve(Block factors, int[] pivots, boolean transpose, Block b) {
        calls.luSolve(factors, pivots, transpose, b);
    }

    @Override
    public boolean bandLu(Block band, int lower, int upper, int[] pivots) {
        return calls.bandLu(band, lower, upper, pivots);
    }

    @Override
    public void bandSolve(Block factors, int lower, int upper, int[] pivots, boolean transpose, Block b) {
        calls.bandSolve(factors, lower, upper, pivots, transpose, b);
    }

    @Override
    public boolean cholesky(Block a) {
        return calls.cholesky(a);
    }

    @Override
    public void qr(Block a, double[] taus) {
        calls.qr(a, taus);
    }

    @Override
    public boolean svd(Block a, double[] values, Block u, Block vt) {
        return calls.svd(a, values, u, vt);
    }

    @Override
    public boolean symmetricEigen(Block a, double[] values, boolean vectors) {
        return calls.symmetricEigen(a, values, vectors);
    }

    @Override
    public boolean eigen(Block a, Block values, @Nullable Block vectors) {
        return calls.eigen(a, values, vectors);
    }

    @Override
    public boolean generalizedEigen(Block a, Block b, Block values, @Nullable Block vectors) {
        return calls.generalizedEigen(a, b, values, vectors);
    }

    @Override
    public boolean schur(Block a, Block u, Block values) {
        return calls.schur(a, u, values);
    }

    @Override
    public boolean reorderSchur(Block t, Block u, boolean[] selected, Block values) {
        return calls.reorderSchur(t, u, selected, values);
    }

    @Override
    public boolean qz(Block a, Block b, Block q, Block z, Block values) {
        return calls.qz(a, b, q, z, values);
    }

    @Override
    public boolean reorderQz(Block s, Block t, Block q, Block z, boolean[] selected, Block values) {
        return calls.reorderQz(s, t, q, z, selected, values);
    }

    @Override
    public boolean sylvester(Block s, Block t, Block c) {
        return calls.sylvester(s, t, c);
    }
}

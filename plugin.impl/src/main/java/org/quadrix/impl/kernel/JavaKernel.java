package org.quadrix.impl.kernel;

import org.jspecify.annotations.Nullable;
import org.quadrix.kernel.Block;
import org.quadrix.kernel.Kernel;

/**
 * The portable kernel. The operations that take most of a solve are written so that the JIT vectorizes them; the others
 * come from netlib's LAPACK in Java.
 */
public class JavaKernel implements Kernel {
    /** A kernel; it has no state. */
    public JavaKernel() {}

    @Override
    public String name() {
        return "java";
    }

    @Override
    public void multiply(double alpha, Block a, boolean transposeA, Block b, boolean transposeB, double beta, Block c) {
        Multiplication.multiply(alpha, a, transposeA, b, transposeB, beta, c);
    }

    @Override
    public void gram(Block a, Block c) {
        multiply(1, a, true, a, false, 0, c);
    }

    @Override
    public void solveUpper(Block t, boolean transpose, Block b) {
        Substitution.solve(t, b, transpose, true);
    }

    @Override
    public boolean lu(Block a, int[] pivots) {
        return Netlib.lu(a, pivots);
    }

    @Override
    public void luSolve(Block factors, int[] pivots, boolean transpose, Block b) {
        if (transpose) {
            Substitution.solve(factors, b, true, true, false);
            Netlib.swapRows(b, pivots, true);
        } else {
            Netlib.swapRows(b, pivots, false);
            Substitution.solve(factors, b, false, false, true);
        }
    }

    @Override
    public boolean bandLu(Block band, int lower, int upper, int[] pivots) {
        return Netlib.bandLu(band, lower, upper, pivots);
    }

    @Override
    public void bandSolve(Block factors, int lower, int upper, int[] pivots, boolean transpose, Block b) {
        Netlib.bandSolve(factors, lower, upper, pivots, transpose, b);
    }

    @Override
    public boolean cholesky(Block a) {
        return Netlib.cholesky(a);
    }

    @Override
    public void qr(Block a, double[] taus) {
        Netlib.qr(a, taus);
    }

    @Override
    public boolean svd(Block a, double[] values, Block u, Block vt) {
        return Netlib.svd(a, values, u, vt);
    }

    @Override
    public boolean symmetricEigen(Block a, double[] values, boolean vectors) {
        return Netlib.symmetricEigen(a, values, vectors);
    }

    @Override
    public boolean eigen(Block a, Block values, @Nullable Block vectors) {
        return Netlib.eigen(a, values, vectors);
    }

    @Override
    public boolean generalizedEigen(Block a, Block b, Block values, @Nullable Block vectors) {
        return Netlib.generalizedEigen(a, b, values, vectors);
    }

    @Override
    public boolean schur(Block a, Block u, Block values) {
        return Netlib.schur(a, u, values);
    }

    @Override
    public boolean reorderSchur(Block t, Block u, boolean[] selected, Block values) {
        return Netlib.reorderSchur(t, u, selected, values);
    }

    @Override
    public boolean qz(Block a, Block b, Block q, Block z, Block values) {
        return Netlib.qz(a, b, q, z, values);
    }

    @Override
    public boolean reorderQz(Block s, Block t, Block q, Block z, boolean[] selected, Block values) {
        return Netlib.reorderQz(s, t, q, z, selected, values);
    }

    @Override
    public boolean sylvester(Block s, Block t, Block c) {
        return Netlib.sylvester(s, t, c);
    }
}

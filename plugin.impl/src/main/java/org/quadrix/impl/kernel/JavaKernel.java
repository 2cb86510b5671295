package org.quadrix.impl.kernel;

import org.jspecify.annotations.Nullable;
import org.netlib.blas.Dgemm;
import org.netlib.blas.Dtrsm;
import org.netlib.lapack.*;
import org.netlib.util.doubleW;
import org.netlib.util.intW;
import org.quadrix.kernel.Block;
import org.quadrix.kernel.Kernel;

/** The portable kernel. */
public final class JavaKernel implements Kernel {
    static {
        Dlamch.dlamch("E");
    }

    /** A kernel; it has no state. */
    public JavaKernel() {}

    @Override
    public String name() {
        return "java";
    }

    private static String op(boolean transpose) {
        return transpose ? "T" : "N";
    }

    @Override
    public void multiply(double alpha, Block a, boolean transposeA, Block b, boolean transposeB, double beta, Block c) {
        Dgemm.dgemm(
                op(transposeA),
                op(transposeB),
                c.rows(),
                c.columns(),
                transposeA ? a.rows() : a.columns(),
                alpha,
                a.data(),
                a.offset(),
                a.stride(),
                b.data(),
                b.offset(),
                b.stride(),
                beta,
                c.data(),
                c.offset(),
                c.stride());
    }

    @Override
    public void solveUpper(Block t, boolean transpose, Block b) {
        Dtrsm.dtrsm(
                "L",
                "U",
                op(transpose),
                "N",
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

    @Override
    public boolean lu(Block a, int[] pivots) {
        intW info = new intW(0);
        Dgetrf.dgetrf(a.rows(), a.rows(), a.data(), a.offset(), a.stride(), pivots, 0, info);
        return info.val == 0;
    }

    @Override
    public void luSolve(Block a, int[] pivots, boolean transpose, Block b) {
        Dgetrs.dgetrs(
                op(transpose),
                b.rows(),
                b.columns(),
                a.data(),
                a.offset(),
                a.stride(),
                pivots,
                0,
                b.data(),
                b.offset(),
                b.stride(),
                new intW(0));
    }

    @Override
    public boolean bandLu(Block a, int lower, int upper, int[] pivots) {
        intW info = new intW(0);
        Dgbtf2.dgbtf2(a.columns(), a.columns(), lower, upper, a.data(), a.offset(), a.stride(), pivots, 0, info);
        return info.val == 0;
    }

    @Override
    public void bandSolve(Block a, int lower, int upper, int[] pivots, boolean transpose, Block b) {
        Dgbtrs.dgbtrs(
                op(transpose),
                b.rows(),
                lower,
                upper,
                b.columns(),
                a.data(),
                a.offset(),
                a.stride(),
                pivots,
                0,
                b.data(),
                b.offset(),
                b.stride(),
                new intW(0));
    }

    @Override
    public boolean cholesky(Block a) {
        intW info = new intW(0);
        Dpotrf.dpotrf("U", a.rows(), a.data(), a.offset(), a.stride(), info);
        return info.val == 0;
    }

    @Override
    public void qr(Block a, Block t) {
        double[] tau = new double[t.columns()];
        Dgeqr2.dgeqr2(
                a.rows(),
                a.columns(),
                a.data(),
                a.offset(),
                a.stride(),
                tau,
                0,
                new double[a.columns()],
                0,
                new intW(0));
        for (int at = 0; at < tau.length; at++) {
            t.data()[t.index(0, at)] = tau[at];
        }
    }

    @Override
    public void applyQ(Block v, Block t, boolean transpose, Block c) {
        double[] tau = new double[t.columns()];
        for (int at = 0; at < tau.length; at++) {
            tau[at] = t.data()[t.index(0, at)];
        }
        Dorm2r.dorm2r(
                "L",
                op(transpose),
                c.rows(),
                c.columns(),
                tau.length,
                v.data().clone(),
                v.offset(),
                v.stride(),
                tau,
                0,
                c.data(),
                c.offset(),
                c.stride(),
                new double[c.columns()],
                0,
                new intW(0));
    }

    @Override
    public boolean svd(Block a, double[] values, Block u, Block vt) {
        intW info = new intW(0);
        double[] work = new double[70 * (a.rows() + a.columns())];
        Dgesvd.dgesvd(
                "S",
                "S",
                a.rows(),
                a.columns(),
                a.data(),
                a.offset(),
                a.stride(),
                values,
                0,
                u.data(),
                u.offset(),
                u.stride(),
                vt.data(),
                vt.offset(),
                vt.stride(),
                work,
                0,
                work.length,
                info);
        return info.val == 0;
    }

    @Override
    public boolean symmetricEigen(Block a, double[] values, boolean vectors) {
        intW info = new intW(0);
        double[] work = work(a);
        Dsyev.dsyev(
                vectors ? "V" : "N",
                "L",
                a.rows(),
                a.data(),
                a.offset(),
                a.stride(),
                values,
                0,
                work,
                0,
                work.length,
                info);
        return info.val == 0;
    }

    private static double[] work(Block a) {
        return new double[70 * a.rows() + 16];
    }

    @Override
    public boolean eigen(Block a, Block values, @Nullable Block vectors) {
        intW info = new intW(0);
        double[] work = work(a);
        Block v = vectors == null ? a : vectors;
        Dgeev.dgeev(
                "N",
                vectors == null ? "N" : "V",
                a.rows(),
                a.data(),
                a.offset(),
                a.stride(),
                values.data(),
                values.index(0, 0),
                values.data(),
                values.index(0, 1),
                work,
                0,
                1,
                v.data(),
                v.offset(),
                v.stride(),
                work,
                0,
                work.length,
                info);
        return info.val == 0;
    }

    @Override
    public boolean generalizedEigen(Block a, Block b, Block values, @Nullable Block vectors) {
        intW info = new intW(0);
        double[] work = work(a);
        Block v = vectors == null ? a : vectors;
        Dggev.dggev(
                "N",
                vectors == null ? "N" : "V",
                a.rows(),
                a.data(),
                a.offset(),
                a.stride(),
                b.data(),
                b.offset(),
                b.stride(),
                values.data(),
                values.index(0, 0),
                values.data(),
                values.index(0, 1),
                values.data(),
                values.index(0, 2),
                work,
                0,
                1,
                v.data(),
                v.offset(),
                v.stride(),
                work,
                0,
                work.length,
                info);
        return info.val == 0;
    }

    @Override
    public boolean schur(Block a, Block u, Block values) {
        intW info = new intW(0);
        double[] work = work(a);
        Dgees.dgees(
                "V",
                "N",
                this,
                a.rows(),
                a.data(),
                a.offset(),
                a.stride(),
                new intW(0),
                values.data(),
                values.index(0, 0),
                values.data(),
                values.index(0, 1),
                u.data(),
                u.offset(),
                u.stride(),
                work,
                0,
                work.length,
                new boolean[a.rows()],
                0,
                info);
        return info.val == 0;
    }

    @Override
    public boolean reorderSchur(Block a, Block u, boolean[] selected, Block values) {
        intW info = new intW(0);
        double[] work = work(a);
        Dtrsen.dtrsen(
                "N",
                "V",
                selected,
                0,
                a.rows(),
                a.data(),
                a.offset(),
                a.stride(),
                u.data(),
                u.offset(),
                u.stride(),
                values.data(),
                values.index(0, 0),
                values.data(),
                values.index(0, 1),
                new intW(0),
                new doubleW(0),
                new doubleW(0),
                work,
                0,
                work.length,
                new int[1],
                0,
                1,
                info);
        return info.val == 0;
    }

    @Override
    public boolean qz(Block a, Block b, Block q, Block z, Block values) {
        intW info = new intW(0);
        double[] work = work(a);
        Dgges.dgges(
                "V",
                "V",
                "N",
                this,
                a.rows(),
                a.data(),
                a.offset(),
                a.stride(),
                b.data(),
                b.offset(),
                b.stride(),
                new intW(0),
                values.data(),
                values.index(0, 0),
                values.data(),
                values.index(0, 1),
                values.data(),
                values.index(0, 2),
                q.data(),
                q.offset(),
                q.stride(),
                z.data(),
                z.offset(),
                z.stride(),
                work,
                0,
                work.length,
                new boolean[a.rows()],
                0,
                info);
        return info.val == 0;
    }

    @Override
    public boolean reorderQz(Block a, Block b, Block q, Block z, boolean[] selected, Block values) {
        intW info = new intW(0);
        double[] work = work(a);
        Dtgsen.dtgsen(
                0,
                true,
                true,
                selected,
                0,
                a.rows(),
                a.data(),
                a.offset(),
                a.stride(),
                b.data(),
                b.offset(),
                b.stride(),
                values.data(),
                values.index(0, 0),
                values.data(),
                values.index(0, 1),
                values.data(),
                values.index(0, 2),
                q.data(),
                q.offset(),
                q.stride(),
                z.data(),
                z.offset(),
                z.stride(),
                new intW(0),
                new doubleW(0),
                new doubleW(0),
                new double[2],
                0,
                work,
                0,
                work.length,
                new int[a.rows() + 6],
                0,
                a.rows() + 6,
                info);
        return info.val == 0;
    }

    @Override
    public boolean sylvester(Block s, boolean transposeS, Block t, boolean transposeT, Block c) {
        intW info = new intW(0);
        doubleW scale = new doubleW(1);
        Dtrsyl.dtrsyl(
                op(transposeS),
                op(transposeT),
                1,
                c.rows(),
                c.columns(),
                s.data(),
                s.offset(),
                s.stride(),
                t.data(),
                t.offset(),
                t.stride(),
                c.data(),
                c.offset(),
                c.stride(),
                scale,
                info);
        return info.val == 0 && scale.val == 1;
    }
}

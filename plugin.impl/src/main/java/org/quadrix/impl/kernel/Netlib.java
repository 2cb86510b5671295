package org.quadrix.impl.kernel;

import org.jspecify.annotations.Nullable;
import org.netlib.lapack.Dgbtf2;
import org.netlib.lapack.Dgbtrs;
import org.netlib.lapack.Dgebak;
import org.netlib.lapack.Dgebal;
import org.netlib.lapack.Dgehrd;
import org.netlib.lapack.Dgesvd;
import org.netlib.lapack.Dgges;
import org.netlib.lapack.Dggev;
import org.netlib.lapack.Dlahqr;
import org.netlib.lapack.Dlamch;
import org.netlib.lapack.Dorghr;
import org.netlib.lapack.Dtgsen;
import org.netlib.lapack.Dtrsen;
import org.netlib.util.doubleW;
import org.netlib.util.intW;
import org.quadrix.kernel.Block;

/** The portable kernel's calls to netlib's LAPACK in Java. */
final class Netlib {
    /** dtgevc keeps its scratch in static arrays. */
    private static final Object STATIC_SCRATCH = new Object();

    /** This dlahqr gives up after 30 steps on one eigenvalue, a tenth of what later releases allow at the least. */
    private static final int ROUNDS = 30;

    static {
        // The first call fills static fields, so it must come before any other thread's.
        Dlamch.dlamch("E");
    }

    private Netlib() {}

    static boolean bandLu(Block band, int lower, int upper, int[] pivots) {
        intW info = new intW(0);
        Dgbtf2.dgbtf2(
                band.columns(),
                band.columns(),
                lower,
                upper,
                band.data(),
                band.offset(),
                band.stride(),
                pivots,
                0,
                info);
        return info.val == 0;
    }

    static void bandSolve(Block factors, int lower, int upper, int[] pivots, boolean transpose, Block b) {
        Dgbtrs.dgbtrs(
                transpose ? "T" : "N",
                b.rows(),
                lower,
                upper,
                b.columns(),
                factors.data(),
                factors.offset(),
                factors.stride(),
                pivots,
                0,
                b.data(),
                b.offset(),
                b.stride(),
                new intW(0));
    }

    static boolean svd(Block a, double[] values, Block u, Block vt) {
        intW info = new intW(0);
        double[] work = work(Math.max(a.rows(), a.columns()));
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

    static boolean eigen(Block a, Block values, @Nullable Block vectors) {
        Balance balance = new Balance("B", a);
        if (vectors == null) {
            return iterate(a, null, values);
        }
        Block u = Block.zeros(a.rows(), a.rows());
        boolean converged = iterate(a, u, values);
        Vectors.normalize(a);
        Multiplication.multiply(1, u, false, QuasiTriangular.eigenvectors(a), false, 0, vectors);
        balance.undo(vectors);
        return converged;
    }

    /** Eigenvalues that a permutation isolates come out exact, however small they are. */
    static boolean schur(Block a, Block u, Block values) {
        Balance permutation = new Balance("P", a);
        boolean converged = iterate(a, u, values);
        permutation.undo(u);
        return converged;
    }

    /** A similarity by dgebal, which permutes with the job "P", and also scales with "B". */
    private static final class Balance {
        private final String job;
        private final intW low = new intW(0);
        private final intW high = new intW(0);
        private final double[] scales;

        Balance(String job, Block a) {
            this.job = job;
            scales = new double[a.rows()];
            Dgebal.dgebal(job, a.rows(), a.data(), a.offset(), a.stride(), low, high, scales, 0, new intW(0));
        }

        void undo(Block vectors) {
            Dgebak.dgebak(
                    job,
                    "R",
                    scales.length,
                    low.val,
                    high.val,
                    scales,
                    0,
                    scales.length,
                    vectors.data(),
                    vectors.offset(),
                    vectors.stride(),
                    new intW(0));
        }
    }

    /** Uses the double-shift iteration at every order, because the multishift one is too long for the JIT. */
    private static boolean iterate(Block a, @Nullable Block u, Block values) {
        int order = a.rows();
        double factor = Vectors.normalize(a);
        double[] taus = new double[order];
        double[] work = work(order);
        intW info = new intW(0);
        Dgehrd.dgehrd(order, 1, order, a.data(), a.offset(), a.stride(), taus, 0, work, 0, work.length, info);
        if (u != null) {
            Vectors.setColumns(u, Vectors.columns(a));
            Dorghr.dorghr(order, 1, order, u.data(), u.offset(), u.stride(), taus, 0, work, 0, work.length, info);
        }
        for (int column = 0; column < order - 2; column++) {
            Vectors.scale(a.part(column + 2, column, order - column - 2, 1), 0);
        }
        Block basis = u == null ? a : u;
        int unconverged = order;
        for (int round = 0; round < ROUNDS && unconverged > 0; round++) {
            Dlahqr.dlahqr(
                    u != null,
                    u != null,
                    order,
                    1,
                    unconverged,
                    a.data(),
                    a.offset(),
                    a.stride(),
                    values.data(),
                    values.index(0, 0),
                    values.data(),
                    values.index(0, 1),
                    1,
                    order,
                    basis.data(),
                    basis.offset(),
                    basis.stride(),
                    info);
            unconverged = info.val;
        }
        Vectors.scale(a, factor);
        Vectors.scale(values, factor);
        return unconverged == 0;
    }

    static boolean reorderSchur(Block t, Block u, boolean[] selected, Block values) {
        intW info = new intW(0);
        doubleW unused = new doubleW(0);
        double[] work = work(t.rows());
        Dtrsen.dtrsen(
                "N",
                "V",
                selected,
                0,
                t.rows(),
                t.data(),
                t.offset(),
                t.stride(),
                u.data(),
                u.offset(),
                u.stride(),
                values.data(),
                values.index(0, 0),
                values.data(),
                values.index(0, 1),
                new intW(0),
                unused,
                unused,
                work,
                0,
                work.length,
                new int[1],
                0,
                1,
                info);
        return info.val == 0;
    }

    static boolean generalizedEigen(Block a, Block b, Block values, @Nullable Block vectors) {
        intW info = new intW(0);
        double[] work = work(a.rows());
        Block right = vectors == null ? a : vectors;
        synchronized (vectors == null ? work : STATIC_SCRATCH) {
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
                    right.data(),
                    right.offset(),
                    right.stride(),
                    work,
                    0,
                    work.length,
                    info);
        }
        return info.val == 0;
    }

    static boolean qz(Block a, Block b, Block q, Block z, Block values) {
        intW info = new intW(0);
        double[] work = work(a.rows());
        Dgges.dgges(
                "V",
                "V",
                "N",
                new Object(),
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

    static boolean reorderQz(Block s, Block t, Block q, Block z, boolean[] selected, Block values) {
        intW info = new intW(0);
        doubleW unused = new doubleW(0);
        double[] work = work(s.rows());
        int[] integers = new int[s.rows() + 6];
        Dtgsen.dtgsen(
                0,
                true,
                true,
                selected,
                0,
                s.rows(),
                s.data(),
                s.offset(),
                s.stride(),
                t.data(),
                t.offset(),
                t.stride(),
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
                unused,
                unused,
                new double[2],
                0,
                work,
                0,
                work.length,
                integers,
                0,
                integers.length,
                info);
        return info.val == 0;
    }

    private static double[] work(int order) {
        return new double[70 * order + 16];
    }
}

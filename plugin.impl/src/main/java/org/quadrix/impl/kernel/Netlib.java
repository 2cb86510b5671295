package org.quadrix.impl.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.netlib.lapack.Dgbtf2;
import org.netlib.lapack.Dgbtrs;
import org.netlib.lapack.Dgebak;
import org.netlib.lapack.Dgebal;
import org.netlib.lapack.Dgehrd;
import org.netlib.lapack.Dgeqr2;
import org.netlib.lapack.Dgesvd;
import org.netlib.lapack.Dgetf2;
import org.netlib.lapack.Dgges;
import org.netlib.lapack.Dggev;
import org.netlib.lapack.Dlahqr;
import org.netlib.lapack.Dlamch;
import org.netlib.lapack.Dlaswp;
import org.netlib.lapack.Dorghr;
import org.netlib.lapack.Dpotf2;
import org.netlib.lapack.Dsyev;
import org.netlib.lapack.Dtgsen;
import org.netlib.lapack.Dtrevc;
import org.netlib.lapack.Dtrsen;
import org.netlib.lapack.Dtrsyl;
import org.netlib.util.doubleW;
import org.netlib.util.intW;
import org.quadrix.kernel.Block;

/** The portable kernel's calls to netlib's LAPACK in Java, with the arguments that LAPACK's manual lists. */
final class Netlib {
    /** dlaln2 keeps its scratch in static arrays, and dtrevc, dtgevc and dtrsyl call it. */
    private static final Object STATIC_SCRATCH = new Object();

    /** This dlahqr gives up after 30 steps on one eigenvalue, a tenth of what later releases allow at the least. */
    private static final int ROUNDS = 30;

    static {
        // The first call fills static fields, so it must come before any other thread's.
        Dlamch.dlamch("E");
    }

    private Netlib() {}

    static boolean lu(Block a, int[] pivots) {
        return call(Dgetf2.class, a.rows(), a.rows(), a, pivots) == 0;
    }

    static void swapRows(Block b, int[] pivots, boolean backwards) {
        Dlaswp.dlaswp(b.columns(), b.data(), b.offset(), b.stride(), 1, b.rows(), pivots, 0, backwards ? -1 : 1);
    }

    static boolean bandLu(Block band, int lower, int upper, int[] pivots) {
        return call(Dgbtf2.class, band.columns(), band.columns(), lower, upper, band, pivots) == 0;
    }

    static void bandSolve(Block factors, int lower, int upper, int[] pivots, boolean transpose, Block b) {
        call(Dgbtrs.class, transpose ? "T" : "N", b.rows(), lower, upper, b.columns(), factors, pivots, b);
    }

    /** dpotf2 takes NaN for positive, and hands it on to the last pivot. */
    static boolean cholesky(Block a) {
        int last = a.rows() - 1;
        return call(Dpotf2.class, "U", a.rows(), a) == 0 && !Double.isNaN(a.data()[a.index(last, last)]);
    }

    static void qr(Block a, double[] taus) {
        call(Dgeqr2.class, a.rows(), a.columns(), a, taus, new double[a.columns()]);
    }

    /** dsyev would scale an infinite entry for ever. */
    static boolean symmetricEigen(Block a, double[] values, boolean vectors) {
        return Double.isFinite(Vectors.largest(a))
                && call(Dsyev.class, vectors ? "V" : "N", "L", a.rows(), a, values, new Work(a.rows())) == 0;
    }

    static boolean svd(Block a, double[] values, Block u, Block vt) {
        Work work = new Work(Math.max(a.rows(), a.columns()));
        return call(Dgesvd.class, "S", "S", a.rows(), a.columns(), a, values, u, vt, work) == 0;
    }

    static boolean eigen(Block a, Block values, @Nullable Block vectors) {
        Balance balance = new Balance("B", a);
        if (vectors == null) {
            return iterate(a, null, values);
        }
        if (!iterate(a, vectors, values)) {
            return false;
        }
        int order = a.rows();
        Vectors.normalize(a);
        synchronized (STATIC_SCRATCH) {
            call(
                    Dtrevc.class,
                    "R",
                    "B",
                    new boolean[order],
                    order,
                    a,
                    a,
                    vectors,
                    order,
                    new intW(0),
                    new double[3 * order]);
        }
        balance.undo(vectors);
        return true;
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
            call(Dgebal.class, job, a.rows(), a, low, high, scales);
        }

        void undo(Block vectors) {
            call(Dgebak.class, job, "R", scales.length, low.val, high.val, scales, scales.length, vectors);
        }
    }

    /** Uses the double-shift iteration at every order, because the multishift one is too long for the JIT. */
    private static boolean iterate(Block a, @Nullable Block u, Block values) {
        int order = a.rows();
        double factor = Vectors.normalize(a);
        double[] taus = new double[order];
        call(Dgehrd.class, order, 1, order, a, taus, new Work(order));
        if (u != null) {
            Vectors.setRows(u, Vectors.rows(a));
            call(Dorghr.class, order, 1, order, u, taus, new Work(order));
        }
        for (int column = 0; column < order - 2; column++) {
            Vectors.scale(a.part(column + 2, column, order - column - 2, 1), 0);
        }
        Block basis = u == null ? a : u;
        Columns parts = new Columns(values, 2);
        int unconverged = order;
        for (int round = 0; round < ROUNDS && unconverged > 0; round++) {
            unconverged = call(Dlahqr.class, u != null, u != null, order, 1, unconverged, a, parts, 1, order, basis);
        }
        Vectors.scale(a, factor);
        Vectors.scale(values, factor);
        return unconverged == 0;
    }

    static boolean reorderSchur(Block t, Block u, boolean[] selected, Block values) {
        intW count = new intW(0);
        doubleW unused = new doubleW(0);
        Columns parts = new Columns(values, 2);
        Work work = new Work(t.rows());
        int info = call(
                Dtrsen.class, "N", "V", selected, t.rows(), t, u, parts, count, unused, unused, work, new int[1], 1);
        return info == 0;
    }

    static boolean sylvester(Block s, Block t, Block c) {
        doubleW scale = new doubleW(1);
        synchronized (STATIC_SCRATCH) {
            return call(Dtrsyl.class, "T", "N", 1, c.rows(), c.columns(), s, t, c, scale) == 0 && scale.val == 1;
        }
    }

    static boolean generalizedEigen(Block a, Block b, Block values, @Nullable Block vectors) {
        Work work = new Work(a.rows());
        Columns parts = new Columns(values, 3);
        if (vectors == null) {
            return call(Dggev.class, "N", "N", a.rows(), a, b, parts, a, a, work) == 0;
        }
        synchronized (STATIC_SCRATCH) {
            return call(Dggev.class, "N", "V", a.rows(), a, b, parts, a, vectors, work) == 0;
        }
    }

    static boolean qz(Block a, Block b, Block q, Block z, Block values) {
        int order = a.rows();
        Object noSelector = new Object();
        intW count = new intW(0);
        Columns parts = new Columns(values, 3);
        Work work = new Work(order);
        return call(Dgges.class, "V", "V", "N", noSelector, order, a, b, count, parts, q, z, work, new boolean[order])
                == 0;
    }

    static boolean reorderQz(Block s, Block t, Block q, Block z, boolean[] selected, Block values) {
        int order = s.rows();
        doubleW unused = new doubleW(0);
        int[] integers = new int[order + 6];
        int info = call(
                Dtgsen.class,
                0,
                true,
                true,
                selected,
                order,
                s,
                t,
                new Columns(values, 3),
                q,
                z,
                new intW(0),
                unused,
                unused,
                new double[2],
                new Work(order),
                integers,
                integers.length);
        return info == 0;
    }

    /** The arguments WORK and LWORK, ample for any of these routines at this order. */
    private record Work(int order) {}

    /** The first columns of a block as one argument each, such as WR and WI. */
    private record Columns(Block block, int count) {}

    /**
     * Calls the routine of a class, and returns its INFO. The translation to Java has put an offset after every array. A block
     * stands for an array and its leading dimension.
     */
    private static int call(Class<?> routine, Object... arguments) {
        List<Object> translated = new ArrayList<>();
        for (Object argument : arguments) {
            if (argument instanceof Block block) {
                Collections.addAll(translated, block.data(), block.offset(), block.stride());
            } else if (argument instanceof Columns first) {
                for (int column = 0; column < first.count; column++) {
                    Collections.addAll(translated, first.block.data(), first.block.index(0, column));
                }
            } else if (argument instanceof Work work) {
                int length = 70 * work.order + 16;
                Collections.addAll(translated, new double[length], 0, length);
            } else {
                translated.addAll(argument.getClass().isArray() ? List.of(argument, 0) : List.of(argument));
            }
        }
        intW info = new intW(0);
        translated.add(info);
        try {
            Arrays.stream(routine.getMethods())
                    .filter(method -> method.getName().equalsIgnoreCase(routine.getSimpleName()))
                    .findFirst()
                    .orElseThrow()
                    .invoke(null, translated.toArray());
            return info.val;
        } catch (ReflectiveOperationException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(routine.getSimpleName() + " has failed.", failure);
        }
    }
}

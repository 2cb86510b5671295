package org.quadrix.openblas.jni;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dgees_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgeev_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgesdd_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgesvd_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgges_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dggev_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dsyevd_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dtgsen_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dtrsen_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dtrsyl_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;

import org.jspecify.annotations.Nullable;
import org.quadrix.kernel.Block;
import org.quadrix.openblas.jni.Scratch.Doubles;

/** The kernel's calls to LAPACK for singular values, eigenvalues and Schur forms. */
final class Spectral {
    private static final byte NONE = 'N';
    private static final byte VECTORS = 'V';
    private static final byte THIN = 'S';

    private final ScratchPool pool;

    Spectral(ScratchPool pool) {
        this.pool = pool;
    }

    static byte operation(boolean transpose) {
        return transpose ? (byte) 'T' : NONE;
    }

    boolean svd(Block a, double[] values, Block u, Block vt) {
        try (Scratch scratch = pool.take()) {
            int count = u.columns();
            Doubles matrix = scratch.in(a);
            Doubles singular = scratch.doubles(count);
            Doubles left = scratch.out(u);
            Doubles right = scratch.out(vt);
            Doubles work = scratch.doubles(4L * count * count + panels(Math.max(a.rows(), a.columns())));
            int info = LAPACKE_dgesdd_work(
                    LAPACK_COL_MAJOR,
                    THIN,
                    a.rows(),
                    a.columns(),
                    matrix,
                    matrix.stride(),
                    singular,
                    left,
                    left.stride(),
                    right,
                    right.stride(),
                    work,
                    work.rows(),
                    scratch.ints(8 * count));
            if (info != 0) {
                // Divide and conquer fails on rare matrices that the QR iteration can do.
                Doubles again = scratch.in(a);
                info = LAPACKE_dgesvd_work(
                        LAPACK_COL_MAJOR,
                        THIN,
                        THIN,
                        a.rows(),
                        a.columns(),
                        again,
                        again.stride(),
                        singular,
                        left,
                        left.stride(),
                        right,
                        right.stride(),
                        work,
                        work.rows());
            }
            singular.copyTo(values, count);
            left.copyTo(u);
            right.copyTo(vt);
            return info == 0;
        }
    }

    boolean symmetricEigen(Block a, double[] values, boolean vectors) {
        try (Scratch scratch = pool.take()) {
            int order = a.rows();
            Doubles matrix = scratch.in(a);
            Doubles found = scratch.doubles(order);
            Doubles work = scratch.doubles((vectors ? 2L * order * order : 0) + panels(order));
            int integers = 5 * order + 3;
            int info = LAPACKE_dsyevd_work(
                    LAPACK_COL_MAJOR,
                    vectors ? VECTORS : NONE,
                    (byte) 'L',
                    order,
                    matrix,
                    matrix.stride(),
                    found,
                    work,
                    work.rows(),
                    scratch.ints(integers),
                    integers);
            found.copyTo(values, order);
            if (vectors) {
                matrix.copyTo(a);
            }
            return info == 0;
        }
    }

    boolean eigen(Block a, Block values, @Nullable Block vectors) {
        try (Scratch scratch = pool.take()) {
            Doubles matrix = scratch.in(a);
            Doubles found = scratch.out(values);
            Doubles unused = scratch.doubles(1);
            Doubles right = vectors == null ? unused : scratch.out(vectors);
            Doubles work = scratch.doubles(panels(a.rows()));
            int info = LAPACKE_dgeev_work(
                    LAPACK_COL_MAJOR,
                    NONE,
                    vectors == null ? NONE : VECTORS,
                    a.rows(),
                    matrix,
                    matrix.stride(),
                    found,
                    found.column(1),
                    unused,
                    unused.stride(),
                    right,
                    right.stride(),
                    work,
                    work.rows());
            found.copyTo(values);
            if (vectors != null) {
                right.copyTo(vectors);
            }
            return info == 0;
        }
    }

    boolean generalizedEigen(Block a, Block b, Block values, @Nullable Block vectors) {
        try (Scratch scratch = pool.take()) {
            Doubles first = scratch.in(a);
            Doubles second = scratch.in(b);
            Doubles found = scratch.out(values);
            Doubles unused = scratch.doubles(1);
            Doubles right = vectors == null ? unused : scratch.out(vectors);
            Doubles work = scratch.doubles(panels(a.rows()));
            int info = LAPACKE_dggev_work(
                    LAPACK_COL_MAJOR,
                    NONE,
                    vectors == null ? NONE : VECTORS,
                    a.rows(),
                    first,
                    first.stride(),
                    second,
                    second.stride(),
                    found,
                    found.column(1),
                    found.column(2),
                    unused,
                    unused.stride(),
                    right,
                    right.stride(),
                    work,
                    work.rows());
            found.copyTo(values);
            if (vectors != null) {
                right.copyTo(vectors);
            }
            return info == 0;
        }
    }

    boolean schur(Block a, Block u, Block values) {
        try (Scratch scratch = pool.take()) {
            Doubles form = scratch.in(a);
            Doubles basis = scratch.out(u);
            Doubles found = scratch.out(values);
            Doubles work = scratch.doubles(panels(a.rows()));
            int info = LAPACKE_dgees_work(
                    LAPACK_COL_MAJOR,
                    VECTORS,
                    NONE,
                    null,
                    a.rows(),
                    form,
                    form.stride(),
                    scratch.ints(1),
                    found,
                    found.column(1),
                    basis,
                    basis.stride(),
                    work,
                    work.rows(),
                    scratch.ints(a.rows()));
            form.copyTo(a);
            basis.copyTo(u);
            found.copyTo(values);
            return info == 0;
        }
    }

    boolean reorderSchur(Block t, Block u, boolean[] selected, Block values) {
        try (Scratch scratch = pool.take()) {
            Doubles form = scratch.in(t);
            Doubles basis = scratch.in(u);
            Doubles found = scratch.out(values);
            Doubles unused = scratch.doubles(1);
            Doubles work = scratch.doubles(panels(t.rows()));
            int info = LAPACKE_dtrsen_work(
                    LAPACK_COL_MAJOR,
                    NONE,
                    VECTORS,
                    scratch.in(selected),
                    t.rows(),
                    form,
                    form.stride(),
                    basis,
                    basis.stride(),
                    found,
                    found.column(1),
                    scratch.ints(1),
                    unused,
                    unused,
                    work,
                    work.rows(),
                    scratch.ints(1),
                    1);
            form.copyTo(t);
            basis.copyTo(u);
            found.copyTo(values);
            return info == 0;
        }
    }

    boolean qz(Block a, Block b, Block q, Block z, Block values) {
        try (Scratch scratch = pool.take()) {
            Doubles first = scratch.in(a);
            Doubles second = scratch.in(b);
            Doubles left = scratch.out(q);
            Doubles right = scratch.out(z);
            Doubles found = scratch.out(values);
            Doubles work = scratch.doubles(panels(a.rows()));
            int info = LAPACKE_dgges_work(
                    LAPACK_COL_MAJOR,
                    VECTORS,
                    VECTORS,
                    NONE,
                    null,
                    a.rows(),
                    first,
                    first.stride(),
                    second,
                    second.stride(),
                    scratch.ints(1),
                    found,
                    found.column(1),
                    found.column(2),
                    left,
                    left.stride(),
                    right,
                    right.stride(),
                    work,
                    work.rows(),
                    scratch.ints(a.rows()));
            first.copyTo(a);
            second.copyTo(b);
            left.copyTo(q);
            right.copyTo(z);
            found.copyTo(values);
            return info == 0;
        }
    }

    boolean reorderQz(Block s, Block t, Block q, Block z, boolean[] selected, Block values) {
        try (Scratch scratch = pool.take()) {
            Doubles first = scratch.in(s);
            Doubles second = scratch.in(t);
            Doubles left = scratch.in(q);
            Doubles right = scratch.in(z);
            Doubles found = scratch.out(values);
            Doubles unused = scratch.doubles(2);
            Doubles work = scratch.doubles(panels(s.rows()));
            int integers = s.rows() + 6;
            int info = LAPACKE_dtgsen_work(
                    LAPACK_COL_MAJOR,
                    0,
                    1,
                    1,
                    scratch.in(selected),
                    s.rows(),
                    first,
                    first.stride(),
                    second,
                    second.stride(),
                    found,
                    found.column(1),
                    found.column(2),
                    left,
                    left.stride(),
                    right,
                    right.stride(),
                    scratch.ints(1),
                    unused,
                    unused,
                    unused,
                    work,
                    work.rows(),
                    scratch.ints(integers),
                    integers);
            first.copyTo(s);
            second.copyTo(t);
            left.copyTo(q);
            right.copyTo(z);
            found.copyTo(values);
            return info == 0;
        }
    }

    boolean sylvester(Block s, Block t, Block c) {
        try (Scratch scratch = pool.take()) {
            Doubles left = scratch.in(s);
            Doubles right = scratch.in(t);
            Doubles result = scratch.in(c);
            Doubles scale = scratch.doubles(1);
            int info = LAPACKE_dtrsyl_work(
                    LAPACK_COL_MAJOR,
                    operation(true),
                    NONE,
                    1,
                    c.rows(),
                    c.columns(),
                    left,
                    left.stride(),
                    right,
                    right.stride(),
                    result,
                    result.stride(),
                    scale);
            result.copyTo(c);
            return info == 0 && scale.first() == 1;
        }
    }

    /** Workspace that lets LAPACK use its blocked algorithms at this order. */
    private static long panels(int order) {
        return 140L * order + 8192;
    }
}

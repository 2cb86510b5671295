package org.quadrix.impl.dense;

import java.util.Optional;
import org.quadrix.impl.work.Workers;

/**
 * Lyapunov equations by the method of Bartels and Stewart. The triangular equation is halved recursively, which leaves
 * most of the work to matrix products.
 */
public final class Lyapunov {
    /** The kernel substitutes entry by entry, which is as fast as products only up to this order. */
    private static final int LEAF = 24;

    private Lyapunov() {}

    /** The symmetric X of AᵀX + XA + Q = 0, from the Schur form of A; empty if that is singular. */
    public static Optional<Dense> solve(Schur a, Dense q) {
        Dense y = a.u().transposeTimes(q).times(a.u());
        boolean solved = y.isEmpty() || (symmetric(a.t(), y) && y.isFinite());
        return solved
                ? Optional.of(a.u().times(y).timesTranspose(a.u()).scale(-1).symmetrize())
                : Optional.empty();
    }

    /** Overwrites a symmetric C with the Y of TᵀY + Y·T = C. Each block below the diagonal is a copy. */
    private static boolean symmetric(Dense t, Dense c) {
        if (c.rows() <= LEAF) {
            boolean solved = triangular(t, t, c);
            c.symmetrize();
            return solved;
        }
        int cut = cut(t);
        int rest = c.rows() - cut;
        Dense first = t.block(0, 0, cut, cut);
        Dense coupling = t.block(0, cut, cut, rest);
        Dense second = t.block(cut, cut, rest, rest);
        Dense corner = c.block(0, 0, cut, cut);
        Dense upper = c.block(0, cut, cut, rest);
        if (!symmetric(first, corner) || !triangular(first, second, upper.addProduct(-1, corner, coupling))) {
            return false;
        }
        c.block(cut, 0, rest, cut).set(upper.transpose());
        return symmetric(
                second,
                c.block(cut, cut, rest, rest)
                        .gemm(-2, coupling, true, upper, false, 1)
                        .symmetrize());
    }

    /** Overwrites C with the Y of SᵀY + Y·T = C, for S and T in real Schur form; false if that is singular. */
    public static boolean triangular(Dense s, Dense t, Dense c) {
        int rows = c.rows();
        int columns = c.columns();
        if (Math.max(rows, columns) <= LEAF) {
            return Workers.kernel().sylvester(s.storage(), t.storage(), c.storage());
        }
        if (rows >= columns) {
            int cut = cut(s);
            Dense top = c.rowRange(0, cut);
            return triangular(s.block(0, 0, cut, cut), t, top)
                    && triangular(
                            s.block(cut, cut, rows - cut, rows - cut),
                            t,
                            c.rowRange(cut, rows).gemm(-1, s.block(0, cut, cut, rows - cut), true, top, false, 1));
        }
        int cut = cut(t);
        Dense left = c.columnRange(0, cut);
        return triangular(s, t.block(0, 0, cut, cut), left)
                && triangular(
                        s,
                        t.block(cut, cut, columns - cut, columns - cut),
                        c.columnRange(cut, columns).addProduct(-1, left, t.block(0, cut, cut, columns - cut)));
    }

    /** The middle, moved so that it splits no 2×2 block. */
    private static int cut(Dense form) {
        int middle = form.rows() / 2;
        return form.get(middle, middle - 1) == 0 ? middle : middle + 1;
    }
}

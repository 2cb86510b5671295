package org.quadrix.impl.dense;

import org.quadrix.impl.work.Workers;

/**
 * A = H·[R; 0] with a square orthogonal H, kept as reflections. For a tall A, {@link Qr} is faster.
 *
 * <p>The kernel factors narrow panels only. The columns are halved recursively down to those, which leaves the rest of
 * the work to matrix products.
 */
public final class Householder {
    /** The kernel reflects column by column, which is as fast as products only in a panel this narrow. */
    private static final int PANEL = 20;

    private final Dense r;
    private final Reflectors reflectors;

    private Householder(Dense work) {
        int count = Math.min(work.rows(), work.columns());
        r = Dense.zeros(count, work.columns());
        reflectors = new Reflectors(work.columnRange(0, count), Dense.zeros(count, count));
        if (count > 0) {
            factor(reflectors, r.columnRange(0, count));
        }
        if (count < work.columns()) {
            r.columnRange(count, work.columns()).set(apply(work.columnRange(count, work.columns()), true));
        }
    }

    /** Factors a copy of the matrix. */
    public static Householder of(Dense matrix) {
        return new Householder(matrix.copy());
    }

    /** The upper triangular R, with min(rows, columns) rows. */
    public Dense r() {
        return r.copy();
    }

    /** Overwrites a block with H or Hᵀ times it, and returns it. */
    public Dense apply(Dense block, boolean transpose) {
        return reflectors.apply(block, transpose);
    }

    /** Overwrites a target with H·[head; 0], at half the cost of {@link #apply}, and returns it. */
    public Dense expand(Dense head, Dense target) {
        return reflectors.expand(head, target);
    }

    /** HᵀMH for a square M, or with {@code back} HMHᵀ. */
    public Dense rotate(Dense m, boolean back) {
        return apply(apply(m.transpose(), !back).transpose(), !back);
    }

    /** Turns the columns that stand in the place of V into V, and fills in S and R. */
    private static void factor(Reflectors all, Dense r) {
        int width = r.columns();
        if (width <= PANEL) {
            factorPanel(all, r);
            return;
        }
        int cut = (width / 2 + 3) & ~3;
        int rest = width - cut;
        Reflectors left = all.range(0, cut);
        Reflectors right = all.range(cut, width);
        factor(left, r.block(0, 0, cut, cut));
        Dense top = left.apply(all.v().columnRange(cut, width), true).rowRange(0, cut);
        r.block(0, cut, cut, rest).set(top);
        top.fill(0);
        factor(right, r.block(cut, cut, rest, rest));
        all.s().block(0, cut, cut, rest).gemm(1, left.v().rowRange(cut, left.v().rows()), true, right.v(), false, 0);
    }

    private static void factorPanel(Reflectors panel, Dense r) {
        Dense v = panel.v();
        double[] scales = new double[v.columns()];
        Workers.kernel().qr(v.storage(), scales);
        for (int column = 0; column < scales.length; column++) {
            for (int row = 0; row <= column; row++) {
                r.set(row, column, v.get(row, column));
                v.set(row, column, row == column ? 1 : 0);
            }
            scales[column] = Math.sqrt(scales[column]);
        }
        panel.s().set(Reflectors.of(v.scaleColumns(scales)).s());
    }
}

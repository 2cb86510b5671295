package org.quadrix.impl.dense;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.work.Workers;

/**
 * The thin factorization A = Q·R, where Q has min(rows, columns) orthonormal columns whatever the rank of A.
 *
 * <p>A tall A is cut into row panels that fit in the cache. Idle workers share them, and their stacked triangles are
 * factored in turn. Q stays in that form, and applying it costs one matrix product.
 */
public final class Qr {
    /** A panel of 256 kB stays in the second cache. */
    private static final int PANEL_ENTRIES = 1 << 15;

    /** A panel is at least this many times as tall as its triangle, so that the stacked triangles cost little. */
    private static final int PANEL_ASPECT = 8;

    private final int rows;
    private final int width;
    private final Householder[] panels;
    private final @Nullable Qr triangles;

    private Qr(Dense matrix) {
        rows = matrix.rows();
        width = Math.min(rows, matrix.columns());
        int height = width == 0 ? Integer.MAX_VALUE : Math.max(PANEL_ASPECT * width, PANEL_ENTRIES / width);
        panels = new Householder[Math.max(1, rows / height)];
        Workers.forEach(panels.length, panel -> panels[panel] = Householder.of(panel(matrix, panel)));
        triangles = panels.length == 1
                ? null
                : new Qr(Dense.stacked(Arrays.stream(panels).map(Householder::r).toList()));
    }

    /** Factors a matrix, which is left as it was, at about 2·rows·columns² operations. */
    public static Qr of(Dense matrix) {
        return new Qr(matrix);
    }

    /** The upper triangular R. */
    public Dense r() {
        return triangles == null ? panels[0].r() : triangles.r();
    }

    /** Q, formed. */
    public Dense q() {
        return qTimes(Dense.identity(width));
    }

    /** Q times a block with as many rows as R. */
    public Dense qTimes(Dense block) {
        Layout.requireRows(block, width);
        Dense heads = triangles == null ? block : triangles.qTimes(block);
        Dense product = Dense.zeros(rows, block.columns());
        Workers.forEach(panels.length, panel -> panels[panel].expand(head(heads, panel), panel(product, panel)));
        return product;
    }

    /** Qᵀ times a block with as many rows as A. */
    public Dense qTransposeTimes(Dense block) {
        Layout.requireRows(block, rows);
        Dense heads = Dense.zeros(panels.length * width, block.columns());
        Workers.forEach(
                panels.length,
                panel -> head(heads, panel)
                        .set(panels[panel]
                                .apply(panel(block, panel).copy(), true)
                                .rowRange(0, width)));
        return triangles == null ? heads : triangles.qTransposeTimes(heads);
    }

    private Dense panel(Dense matrix, int panel) {
        return matrix.rowRange(
                (int) ((long) rows * panel / panels.length), (int) (rows * (panel + 1L) / panels.length));
    }

    private Dense head(Dense heads, int panel) {
        return heads.rowRange(panel * width, (panel + 1) * width);
    }
}

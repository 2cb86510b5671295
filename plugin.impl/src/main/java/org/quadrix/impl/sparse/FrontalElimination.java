package org.quadrix.impl.sparse;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.work.Workers;

/**
 * Eliminates the pivots of one dense front, a panel at a time. With the panel's pivots in P, the rest of the front is
 * [P R; L S]. The factors are P⁻¹·[I, −R] and, unless the front is symmetric, P⁻ᵀ·[I, −Lᵀ], so that solves are matrix
 * products. S becomes S − L·P⁻¹·R. Of a symmetric front, only the lower triangle counts.
 *
 * @param matrix the front's entries, column by column
 * @param parts the real numbers in an entry: two if the front is {@link Interleaved}, as its factors then are
 */
record FrontalElimination(double[] matrix, int size, int parts, boolean symmetric) {
    /** The columns of S that are updated at once, which bounds the work wasted above the diagonal. */
    private static final int STRIP = 160;

    /**
     * Writes the factors from an entry on.
     *
     * @throws SingularException if a panel is singular
     */
    void eliminate(int pivots, double[] right, double[] left, int offset) {
        for (int first = 0; first < pivots; first += Fronts.PANEL) {
            int count = Math.min(Fronts.PANEL, pivots - first);
            int at = parts * (offset + Fronts.panelOffset(first, size));
            Dense factor = Dense.view(right, at, parts * count, size - first, parts * count);
            divide(first, count, symmetric, factor);
            if (!symmetric) {
                divide(first, count, true, Dense.view(left, at, parts * count, size - first, parts * count));
            }
            update(first, count, factor.columnRange(count, size - first));
        }
    }

    /** Writes P⁻¹·[I, −R] of the front, or of its transpose. */
    private void divide(int first, int count, boolean transposed, Dense target) {
        int height = parts * count;
        int corner = parts * first * (size + 1);
        int down = parts * (transposed ? size : 1);
        int across = parts * (transposed ? 1 : size);
        double[] p = new double[height * count];
        double[] factor = target.data();
        int width = target.columns();
        for (int row = 0; row < height; row++) {
            int pivot = row / parts;
            int from = corner + pivot * down + row % parts;
            for (int column = 0; column < count; column++) {
                p[row + column * height] = symmetric && column < pivot
                        ? p[parts * column + row % parts + pivot * height]
                        : matrix[from + column * across];
            }
            for (int column = count, to = target.index(row, count); column < width; column++, to += height) {
                factor[to] = -matrix[from + column * across];
            }
            target.set(row, pivot, 1 - row % parts);
        }
        Lu factors = Lu.overwriting(asFactor(Dense.wrap(p, height, count)));
        if (factors.isSingular()) {
            throw new SingularException();
        }
        factors.solveInPlace(target, false);
    }

    /** S ← S + L·Z, where Z = −P⁻¹R. */
    private void update(int first, int count, Dense z) {
        int next = first + count;
        int rest = size - next;
        Dense front = Dense.wrap(matrix, parts * size, size);
        Dense lower = asFactor(front.block(parts * next, first, parts * rest, count));
        Workers.forRanges(rest, STRIP, (from, to) -> {
            int top = symmetric ? parts * from : 0;
            front.block(parts * next + top, next + from, parts * rest - top, to - from)
                    .addProduct(1, lower.rowRange(top, parts * rest), z.columnRange(from, to));
        });
    }

    private Dense asFactor(Dense block) {
        return parts == 1 ? block : Interleaved.asFactor(block);
    }
}

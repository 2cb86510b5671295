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
 */
record FrontalElimination(double[] matrix, int size, boolean symmetric) {

    /** The columns of S that are updated at once, which bounds the work wasted above the diagonal. */
    private static final int STRIP = 160;

    /**
     * Writes the factors from an offset on.
     *
     * @throws SingularException if a panel is singular
     */
    void eliminate(int pivots, double[] right, double[] left, int offset) {
        for (int first = 0; first < pivots; first += Fronts.PANEL) {
            int count = Math.min(Fronts.PANEL, pivots - first);
            int at = offset + Fronts.panelOffset(first, size);
            divide(first, count, symmetric, right, at);
            if (!symmetric) {
                divide(first, count, true, left, at);
            }
            update(first, count, right, at + count * count);
        }
    }

    /** Writes P⁻¹·[I, −R] of the front, or of its transpose. */
    private void divide(int first, int count, boolean transposed, double[] target, int at) {
        int width = size - first;
        int corner = first * (size + 1);
        int down = transposed ? size : 1;
        int across = transposed ? 1 : size;
        double[] p = new double[count * count];
        for (int row = 0; row < count; row++) {
            int from = corner + row * down;
            for (int column = 0; column < count; column++) {
                p[row + column * count] =
                        symmetric && column < row ? p[column + row * count] : matrix[from + column * across];
            }
            target[at + row * (count + 1)] = 1;
            for (int column = count; column < width; column++) {
                target[at + row + column * count] = -matrix[from + column * across];
            }
        }
        Lu factors = Lu.overwriting(Dense.wrap(p, count, count));
        if (factors.isSingular()) {
            throw new SingularException();
        }
        factors.solveInPlace(Dense.view(target, at, count, width, count), false);
    }

    /** S ← S + L·Z, where Z = −P⁻¹R starts at the given place. */
    private void update(int first, int count, double[] z, int at) {
        int next = first + count;
        int rest = size - next;
        Dense front = Dense.wrap(matrix, size, size);
        Workers.forRanges(rest, STRIP, (from, to) -> {
            int top = symmetric ? next + from : next;
            front.block(top, next + from, size - top, to - from)
                    .addProduct(
                            1,
                            front.block(top, first, size - top, count),
                            Dense.view(z, at + from * count, count, to - from, count));
        });
    }
}

package org.quadrix.impl.dense;

import org.quadrix.impl.work.Workers;

/** A = H·[R; 0] with a square orthogonal H, kept as reflections. For a tall A, {@link Qr} is faster. */
public final class Householder {
    private static final int BLOCK = 32;

    private final Dense factors;
    private final Dense triangles;

    private Householder(Dense matrix) {
        int count = Math.min(matrix.rows(), matrix.columns());
        factors = matrix;
        triangles = Dense.zeros(Math.min(BLOCK, count), count);
        if (count > 0) {
            Workers.kernel().qr(factors.storage(), triangles.storage());
        }
    }

    /** Factors a copy of the matrix. */
    public static Householder of(Dense matrix) {
        return new Householder(matrix.copy());
    }

    /** The upper triangular R, with min(rows, columns) rows. */
    public Dense r() {
        return Layout.upperTriangle(factors, triangles.columns());
    }

    /** Overwrites a block with H or Hᵀ times it, and returns it. */
    public Dense apply(Dense block, boolean transpose) {
        Layout.requireRows(block, factors.rows());
        if (!block.isEmpty() && !triangles.isEmpty()) {
            Dense vectors = factors.columnRange(0, triangles.columns());
            Workers.kernel().applyQ(vectors.storage(), triangles.storage(), transpose, block.storage());
        }
        return block;
    }

    /** HᵀMH for a square M, or with {@code back} HMHᵀ. */
    public Dense rotate(Dense m, boolean back) {
        return apply(apply(m.transpose(), !back).transpose(), !back);
    }
}

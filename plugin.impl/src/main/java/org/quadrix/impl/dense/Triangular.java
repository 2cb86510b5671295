package org.quadrix.impl.dense;

import org.quadrix.impl.work.Workers;

/** Solves with the upper triangle R of a square matrix, such as a factor of {@link Qr} or {@link Cholesky}. */
public record Triangular(Dense r) implements DirectFactorization {
    private static final int SHARED_COLUMNS = 256;

    /** Checks that R is square. */
    public Triangular {
        Layout.requireSquare(r);
    }

    @Override
    public Dense solveInPlace(Dense block, boolean transpose) {
        Layout.requireRows(block, r.rows());
        if (!block.isEmpty()) {
            int grain = Math.max(SHARED_COLUMNS, (1 << 16) / r.rows());
            Workers.forRanges(
                    block.columns(),
                    grain,
                    (from, to) -> Workers.kernel()
                            .solveUpper(
                                    r.storage(),
                                    transpose,
                                    block.columnRange(from, to).storage()));
        }
        return block;
    }
}

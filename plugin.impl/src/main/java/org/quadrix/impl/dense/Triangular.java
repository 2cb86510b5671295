package org.quadrix.impl.dense;

import java.util.function.Consumer;
import org.quadrix.impl.work.Workers;

/** Solves with the upper triangle R of a square matrix, such as a factor of {@link Qr} or {@link Cholesky}. */
public record Triangular(Dense r) implements DirectFactorization {
    /** Each worker's call copies the triangle, which takes this many right-hand sides to repay, and more if they are short. */
    private static final int SHARED_COLUMNS = 256;

    /** Checks that R is square. */
    public Triangular {
        Layout.requireSquare(r);
    }

    @Override
    public Dense solveInPlace(Dense block, boolean transpose) {
        Layout.requireRows(block, r.rows());
        if (r.rows() <= SmallBlocks.ORDER && block.columns() <= SmallBlocks.RIGHT_HAND_SIDES) {
            SmallBlocks.substitute(r, true, transpose, block);
        } else {
            shareColumns(block, part -> Workers.kernel().solveUpper(r.storage(), transpose, part.storage()));
        }
        return block;
    }

    /** Shares right-hand sides among idle workers. */
    static void shareColumns(Dense block, Consumer<Dense> solve) {
        if (!block.isEmpty()) {
            int grain = Math.max(SHARED_COLUMNS, SHARED_COLUMNS * SHARED_COLUMNS / block.rows());
            Workers.forRanges(block.columns(), grain, (from, to) -> solve.accept(block.columnRange(from, to)));
        }
    }
}

package org.quadrix.impl.dense;

import java.util.Optional;
import org.quadrix.impl.work.Workers;

/** The factorization A = RᵀR of a symmetric positive definite matrix. */
public final class Cholesky implements Factorization {
    private final Triangular factor;

    private Cholesky(Dense r) {
        factor = new Triangular(r);
    }

    /** Factors the matrix with this upper triangle, at n³/3 operations; empty if it is not positive definite. */
    public static Optional<Cholesky> of(Dense matrix) {
        Layout.requireSquare(matrix);
        Dense work = matrix.copy();
        boolean definite = work.isFinite()
                && (work.rows() <= SmallBlocks.ORDER
                        ? SmallBlocks.cholesky(work)
                        : Workers.kernel().cholesky(work.storage()));
        return definite ? Optional.of(new Cholesky(Layout.upperTriangle(work, work.rows()))) : Optional.empty();
    }

    /** The upper triangular R, and solves with it. */
    public Triangular factor() {
        return factor;
    }

    @Override
    public Dense solve(Dense block) {
        return factor.solve(factor.solveTransposed(block));
    }

    @Override
    public Dense solveTransposed(Dense block) {
        return solve(block);
    }
}

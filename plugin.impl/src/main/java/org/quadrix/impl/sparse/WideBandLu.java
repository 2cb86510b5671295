package org.quadrix.impl.sparse;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.DirectFactorization;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.work.Workers;

/** The kernel's blocked LU factorization of a real band, which pays off from some tens of diagonals on. */
final class WideBandLu implements DirectFactorization {
    private final Dense band;
    private final int lower;
    private final int upper;
    private final int[] pivots;

    WideBandLu(Sparse matrix) {
        lower = matrix.lowerBandwidth();
        upper = matrix.upperBandwidth();
        pivots = new int[matrix.rows()];
        SparsePencil.requireMemory((2.0 * lower + upper + 1) * matrix.rows());
        band = Dense.zeros(2 * lower + upper + 1, matrix.rows());
        for (int column = 0; column < matrix.columns(); column++) {
            for (int entry = matrix.start(column); entry < matrix.start(column + 1); entry++) {
                band.set(lower + upper + matrix.row(entry) - column, column, matrix.value(entry));
            }
        }
        if (!Workers.kernel().bandLu(band.storage(), lower, upper, pivots)) {
            throw new SingularException();
        }
    }

    @Override
    public Dense solveInPlace(Dense block, boolean transposed) {
        if (!block.isEmpty()) {
            Workers.forRanges(
                    block.columns(),
                    FrontalLu.WIDEST,
                    (from, to) -> Workers.kernel()
                            .bandSolve(
                                    band.storage(),
                                    lower,
                                    upper,
                                    pivots,
                                    transposed,
                                    block.columnRange(from, to).storage()));
        }
        return block;
    }
}

package org.quadrix.impl.dense;

import org.quadrix.impl.work.Workers;

/** The LU factorization of a square matrix A, with row pivoting. Solves with a singular A give non-finite entries. */
public final class Lu implements DirectFactorization {
    private final Dense factors;
    private final int[] pivots;
    private final double norm;
    private final boolean singular;

    private Lu(Dense matrix) {
        Layout.requireSquare(matrix);
        factors = matrix;
        pivots = new int[matrix.rows()];
        norm = matrix.norm1();
        boolean regular = pivots.length <= SmallBlocks.ORDER
                ? SmallBlocks.lu(matrix, pivots)
                : Workers.kernel().lu(matrix.storage(), pivots);
        singular = !(regular && Double.isFinite(norm));
    }

    /** Factors a copy of the matrix, at 2n³/3 operations. */
    public static Lu of(Dense matrix) {
        return new Lu(matrix.copy());
    }

    /** Factors a matrix that the caller no longer needs, in its place. */
    public static Lu overwriting(Dense matrix) {
        return new Lu(matrix);
    }

    /** Whether a pivot is exactly zero, or an entry of A is not finite. */
    public boolean isSingular() {
        return singular;
    }

    /** An estimate of 1/(‖A‖₁‖A⁻¹‖₂), from a few solves; 0 if A is singular. */
    public double reciprocalCondition() {
        if (singular || factors.isEmpty()) {
            return singular ? 0 : 1;
        }
        return 1
                / (norm
                        * Operator.of(pivots.length, pivots.length, this::solve, this::solveTransposed)
                                .normEstimate());
    }

    /** The logarithm of |det A|. */
    public double logAbsDeterminant() {
        double sum = 0;
        for (int at = 0; at < pivots.length; at++) {
            sum += Math.log(Math.abs(factors.get(at, at)));
        }
        return sum;
    }

    /** A⁻¹. */
    public Dense inverse() {
        return solveInPlace(Dense.identity(pivots.length), false);
    }

    @Override
    public Dense solveInPlace(Dense block, boolean transpose) {
        Layout.requireRows(block, pivots.length);
        if (pivots.length <= SmallBlocks.ORDER) {
            SmallBlocks.luSolve(factors, pivots, transpose, block);
        } else {
            Triangular.shareColumns(
                    block, part -> Workers.kernel().luSolve(factors.storage(), pivots, transpose, part.storage()));
        }
        return block;
    }
}

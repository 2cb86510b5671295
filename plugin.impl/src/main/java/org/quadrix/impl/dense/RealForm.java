package org.quadrix.impl.dense;

/**
 * Solves with a complex matrix P + iQ through the factors of a real one of twice the order, in which each entry is the
 * cell [p q; q −p]. That takes (Re x, −Im x) to (Re b, Im b). It is symmetric if P and Q are, and its transpose is the form
 * of the transpose.
 *
 * @param factors those of the real form, or of P itself if there is no Q
 */
public record RealForm(DirectFactorization factors, boolean isComplex) implements ShiftedFactorization {
    /**
     * Factors a dense matrix that the caller no longer needs.
     *
     * @throws SingularException if a pivot is zero
     */
    public static RealForm overwriting(ComplexDense matrix) {
        Dense real = matrix.real();
        if (matrix.isComplex()) {
            Dense imaginary = matrix.imaginary();
            real = interleaved(
                            interleaved(real, imaginary).transpose(),
                            interleaved(imaginary, real.scaled(-1)).transpose())
                    .transpose();
        }
        Lu lu = Lu.overwriting(real);
        if (lu.isSingular()) {
            throw new SingularException();
        }
        return new RealForm(lu, matrix.isComplex());
    }

    @Override
    public void solveInPlace(ComplexDense block, boolean transposed) {
        if (!isComplex) {
            block.forEachPart(part -> factors.solveInPlace(part, transposed));
            return;
        }
        Dense real = block.real();
        Dense imaginary = block.imaginary();
        Dense pairs = factors.solveInPlace(interleaved(real, imaginary), transposed);
        for (int column = 0; column < real.columns(); column++) {
            for (int row = 0; row < real.rows(); row++) {
                real.set(row, column, pairs.get(2 * row, column));
                imaginary.set(row, column, -pairs.get(2 * row + 1, column));
            }
        }
    }

    private static Dense interleaved(Dense even, Dense odd) {
        Dense rows = Dense.zeros(2 * even.rows(), even.columns());
        for (int column = 0; column < even.columns(); column++) {
            for (int row = 0; row < even.rows(); row++) {
                rows.set(2 * row, column, even.get(row, column));
                rows.set(2 * row + 1, column, odd.get(row, column));
            }
        }
        return rows;
    }
}

package org.quadrix.impl.dense;

/** The LU factorization of a dense matrix. A complex one, P + iQ, is factored as the real matrix [P −Q; Q P]. */
public final class ShiftedLu implements ShiftedFactorization {
    private final Lu lu;
    private final boolean complex;

    private ShiftedLu(Lu lu, boolean complex) {
        this.lu = lu;
        this.complex = complex;
    }

    /**
     * Factors a matrix that the caller no longer needs.
     *
     * @throws SingularException if a pivot is zero
     */
    public static ShiftedLu overwriting(ComplexDense matrix) {
        Dense real = matrix.real();
        if (matrix.isComplex()) {
            Dense imaginary = matrix.imaginary();
            real = Dense.stacked(Dense.beside(real, imaginary.scaled(-1)), Dense.beside(imaginary, real));
        }
        Lu lu = Lu.overwriting(real);
        if (lu.isSingular()) {
            throw new SingularException();
        }
        return new ShiftedLu(lu, matrix.isComplex());
    }

    @Override
    public boolean isComplex() {
        return complex;
    }

    @Override
    public void solveInPlace(ComplexDense block, boolean transposed) {
        if (!complex) {
            block.forEachPart(part -> lu.solveInPlace(part, transposed));
            return;
        }
        // The transposed real form belongs to the conjugate transpose; exchanging the parts undoes the conjugation.
        Dense top = transposed ? block.imaginary() : block.real();
        Dense bottom = transposed ? block.real() : block.imaginary();
        Dense solution = lu.solveInPlace(Dense.stacked(top, bottom), transposed);
        top.set(solution.rowRange(0, top.rows()));
        bottom.set(solution.rowRange(top.rows(), solution.rows()));
    }
}

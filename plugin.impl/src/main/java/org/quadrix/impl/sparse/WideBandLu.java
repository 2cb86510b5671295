package org.quadrix.impl.sparse;

import org.quadrix.impl.dense.BandLu;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.ShiftedFactorization;
import org.quadrix.impl.dense.SingularException;

/** A − σE factored by the kernel's blocked band LU. Each complex entry p + iq becomes the real cell [p −q; q p]. */
final class WideBandLu implements ShiftedFactorization {
    private final BandLu lu;
    private final boolean complex;

    WideBandLu(Sparse a, Sparse e, int lower, int upper, double realShift, double imaginaryShift) {
        complex = imaginaryShift != 0;
        int cell = complex ? 2 : 1;
        int below = cell * (lower + 1) - 1;
        int above = cell * (upper + 1) - 1;
        SparsePencil.requireMemory((2.0 * below + above + 1) * cell * a.rows());
        Dense band = Dense.zeros(2 * below + above + 1, cell * a.rows());
        add(band, below + above, a, 1, 0);
        add(band, below + above, e, -realShift, -imaginaryShift);
        lu = BandLu.overwriting(band, below, above);
        if (lu.isSingular()) {
            throw new SingularException();
        }
    }

    private void add(Dense band, int diagonal, Sparse matrix, double realFactor, double imaginaryFactor) {
        double[] data = band.data();
        int cell = complex ? 2 : 1;
        for (int column = 0; column < matrix.columns(); column++) {
            for (int entry = matrix.start(column); entry < matrix.start(column + 1); entry++) {
                int at = band.index(diagonal + cell * (matrix.row(entry) - column), cell * column);
                double value = matrix.value(entry);
                data[at] += realFactor * value;
                if (complex) {
                    data[at + 1] += imaginaryFactor * value;
                    data[at + band.stride() - 1] -= imaginaryFactor * value;
                    data[at + band.stride()] += realFactor * value;
                }
            }
        }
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
        Dense even = transposed ? block.imaginary() : block.real();
        Dense odd = transposed ? block.real() : block.imaginary();
        Dense cells = Dense.of(
                2 * even.rows(), even.columns(), (row, column) -> (row % 2 == 0 ? even : odd).get(row / 2, column));
        lu.solveInPlace(cells, transposed);
        even.set(Dense.of(even.rows(), even.columns(), (row, column) -> cells.get(2 * row, column)));
        odd.set(Dense.of(even.rows(), even.columns(), (row, column) -> cells.get(2 * row + 1, column)));
    }
}

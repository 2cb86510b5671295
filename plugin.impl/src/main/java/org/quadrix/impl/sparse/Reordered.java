package org.quadrix.impl.sparse;

import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.ShiftedFactorization;

/** A factorization that was made in another ordering, for blocks in the original one. */
record Reordered(ShiftedFactorization inner, Ordering ordering) implements ShiftedFactorization {
    @Override
    public boolean isComplex() {
        return inner.isComplex();
    }

    @Override
    public void solveInPlace(ComplexDense block, boolean transposed) {
        ComplexDense reordered = block.map(ordering::applyToRows);
        inner.solveInPlace(reordered, transposed);
        block.set(reordered.map(ordering::restoreRows));
    }
}

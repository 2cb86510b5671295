package org.quadrix.impl.sparse;

import java.util.List;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.ShiftedFactorization;
import org.quadrix.impl.dense.ShiftedLu;
import org.quadrix.impl.sparse.Dissection.Front;

/**
 * One front of a multifrontal factorization, with those below it. Its dense matrix [P R; L S] has the pivots in P. It
 * keeps the factors of P, L and Z = P⁻¹R, and leaves S − L·Z to its parent.
 */
final class FrontalLu implements ShiftedFactorization {
    private final Front front;
    private final List<FrontalLu> children;
    private final ShiftedLu p;
    private final ComplexDense l;
    private final ComplexDense z;

    /** Factors an assembled front, and overwrites its S with the Schur complement. */
    FrontalLu(Front front, List<FrontalLu> children, ComplexDense matrix) {
        this.front = front;
        this.children = children;
        int pivots = front.pivots();
        int rest = front.boundary().length;
        p = ShiftedLu.overwriting(
                matrix.map(part -> part.block(0, 0, pivots, pivots).copy()));
        l = matrix.map(part -> part.block(pivots, 0, rest, pivots).copy());
        z = p.solve(matrix.map(part -> part.block(0, pivots, pivots, rest)), false);
        matrix.map(part -> part.block(pivots, pivots, rest, rest)).addProduct(-1, l, false, z);
    }

    @Override
    public boolean isComplex() {
        return p.isComplex();
    }

    @Override
    public void solveInPlace(ComplexDense block, boolean transposed) {
        forward(block, transposed);
        backward(block, transposed);
    }

    private void forward(ComplexDense block, boolean transposed) {
        children.forEach(child -> child.forward(block, transposed));
        ComplexDense own = block.rowRange(front.start(), front.end());
        if (!transposed) {
            p.solveInPlace(own, false);
        }
        ComplexDense later = boundaryRows(block).addProduct(-1, transposed ? z : l, transposed, own);
        scatter(later.real(), block.real());
        if (block.isComplex()) {
            scatter(later.imaginary(), block.imaginary());
        }
    }

    private void backward(ComplexDense block, boolean transposed) {
        ComplexDense own = block.rowRange(front.start(), front.end());
        own.addProduct(-1, transposed ? l : z, transposed, boundaryRows(block));
        if (transposed) {
            p.solveInPlace(own, true);
        }
        children.forEach(child -> child.backward(block, transposed));
    }

    private ComplexDense boundaryRows(ComplexDense block) {
        return block.map(part -> part.selectRows(front.boundary()));
    }

    private void scatter(Dense rows, Dense block) {
        int[] boundary = front.boundary();
        for (int column = 0; column < rows.columns(); column++) {
            for (int row = 0; row < boundary.length; row++) {
                block.set(boundary[row], column, rows.get(row, column));
            }
        }
    }
}

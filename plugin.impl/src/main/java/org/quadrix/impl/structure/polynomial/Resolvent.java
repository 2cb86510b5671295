package org.quadrix.impl.structure.polynomial;

import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.ComplexDense;

/** Solves with φ(z) = z²A + zB + C. Safe to share between threads. */
public interface Resolvent {
    /** The solves at one point, which share what work they can. */
    Inverse at(Complex point);

    /** φ(z)⁻¹ at one point. At a root, its results are not finite. */
    interface Inverse {
        /** Overwrites a complex block with φ(z)⁻¹ or φ(z)⁻ᵀ times it. */
        void solveInPlace(ComplexDense block, boolean transposed);

        /** The same for a copy of any block. */
        default ComplexDense solve(ComplexDense block, boolean transposed) {
            ComplexDense solved = block.copy(true);
            solveInPlace(solved, transposed);
            return solved;
        }
    }
}

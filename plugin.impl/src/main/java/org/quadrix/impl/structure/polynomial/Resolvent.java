package org.quadrix.impl.structure.polynomial;

import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.ComplexDense;

/** Solves with φ(z) = z²A + zB + C. Safe to share between threads. */
public interface Resolvent {
    /** Overwrites a complex block with φ(z)⁻¹ or φ(z)⁻ᵀ times it. At a root, the result is not finite. */
    void solveInPlace(Complex point, ComplexDense block, boolean transposed);

    /** Multiplies by φ(z)⁻¹, for several solves at one point. */
    default UnaryOperator<ComplexDense> inverse(Complex point) {
        return block -> {
            ComplexDense solved = block.copy(true);
            solveInPlace(point, solved, false);
            return solved;
        };
    }
}

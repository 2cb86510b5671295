package org.quadrix.impl.quadratic.polynomial;

import java.util.function.UnaryOperator;
import org.quadrix.impl.dense.ComplexDense;

/** Solves with φ(z) = z²A + zB + C. Safe to share between threads. */
public interface Resolvent {
    /** Overwrites a complex block with φ(z)⁻¹ or φ(z)⁻ᵀ times it. At a root, the result is not finite. */
    void solveInPlace(Point point, ComplexDense block, boolean transposed);

    /** Multiplies by φ(z)⁻¹, for several solves at one point. */
    default UnaryOperator<ComplexDense> inverse(Point point) {
        return block -> {
            ComplexDense solved = block.copy(true);
            solveInPlace(point, solved, false);
            return solved;
        };
    }
}

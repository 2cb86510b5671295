package org.quadrix.quadratic;

import org.hipparchus.complex.Complex;

/**
 * A root of det(λ²A + λB + C), refined on that polynomial itself.
 *
 * @param value the root
 * @param bound its greatest distance from the true one, to first order. It counts the residual and the rounding of each
 *     entry of A, B and C, both times the root's condition. It is infinite if it is not known.
 */
public record Eigenvalue(Complex value, double bound) {
    /** Whether the bound vouches for the first digit. A root that is zero, or lost in the rounding of larger ones, has none. */
    public boolean isResolved() {
        return bound <= 0.1 * value.norm();
    }
}

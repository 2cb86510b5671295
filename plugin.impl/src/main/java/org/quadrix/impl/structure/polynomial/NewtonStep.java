package org.quadrix.impl.structure.polynomial;

import java.util.function.UnaryOperator;
import org.quadrix.impl.dense.Balancing;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Extended;
import org.quadrix.impl.dense.Rounding;

/**
 * A step of Newton's method for AX² + BX + C = 0 on all entries. With M = AX + B and P = −M⁻¹A it is the sum
 *
 * <pre>H = −Σₖ Pᵏ·M⁻¹·Res·Xᵏ</pre>
 *
 * <p>A narrow gap between the roots makes the sum long, and magnifies the rounding of Res. So each squaring of P and X
 * doubles its terms, and Res is taken in extended precision.
 */
public final class NewtonStep {
    /** The sum ends at a product of the powers' norms that leaves it this accurate. */
    private static final double REMAINDER = 0.01;

    /**
     * A long sum whose number of terms times its move of the roots is well above 1 has outrun the gap, as at a double
     * root. Further terms say nothing about the solution.
     */
    private static final double OUTRUN = 4;

    /** Up to this many doublings the gap is too wide for that, and the powers of X are not yet projections. */
    private static final int SHORT = 10;

    private NewtonStep() {}

    /** The step H from X, which is also the error of X. */
    public static Dense of(Dense a, Extended b, Dense c, Dense x) {
        Extended transposed = Extended.transposeProduct(x, a.transpose()).plus(1, b.transpose());
        UnaryOperator<Dense> inverse = Balancing.inverse(transposed.rounded().transpose());
        Dense residual = transposed.transposeTimes(x).plus(1, c).rounded();
        if (residual.maxAbs() == 0) {
            return residual;
        }
        Dense step = inverse.apply(residual).scale(-1);
        Dense outer = inverse.apply(a).scale(-1);
        Dense inner = x.copy();
        for (int count = 1; count <= Rounding.BITS; count++) {
            double norm = inner.normFrobenius();
            if (!(norm * outer.normFrobenius() > REMAINDER)) {
                break;
            }
            // Only the product is bounded, so one factor takes all the growth.
            inner.scale(1 / norm).flushTiny();
            outer.scale(norm).flushTiny();
            Dense longer = step.copy().addProduct(1, outer.times(step), inner);
            if (count > SHORT && Math.scalb(move(longer, x, inner), count) > OUTRUN) {
                break;
            }
            step = longer;
            inner = inner.times(inner);
            outer = outer.times(outer);
        }
        return step;
    }

    /** How far a step moves the dominant roots, relative to their size. A high power of X projects onto their modes. */
    private static double move(Dense step, Dense x, Dense power) {
        return power.times(step).times(power).normFrobenius()
                / power.times(x).times(power).normFrobenius();
    }
}

package org.quadrix.impl.equation.dense;

import static org.quadrix.impl.dense.ManyDigits.inverse;
import static org.quadrix.impl.dense.ManyDigits.rounded;

import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.ManyDigits;
import org.quadrix.impl.dense.SingularException;

/**
 * A step of Newton's method from a gain K: X + ΔX is the cost of K, and K + ΔK the gain of that. It converges
 * quadratically, so the changes estimate the errors of X and K. Kleinman, <i>On an iterative technique for Riccati
 * equation computations</i>; in discrete time, Hewer, <i>An iterative technique for the computation of the steady state
 * gains for the discrete optimal regulator</i>.
 *
 * @param solution ΔX, in balanced units
 * @param gain ΔK, in balanced units
 */
record NewtonStep(Dense solution, Dense gain) {
    /** Half the digits. A shift of this size keeps rounding from making a pole on the boundary stable. */
    private static final double OFF_BOUNDARY = 1e-40;

    /** The step from a residual; empty if two poles of the loop mirror each other. */
    static Optional<NewtonStep> of(DenseLoop loop, ExtendedResidual residual) {
        DeltaForm closed = loop.form();
        return loop.lyapunov().apply(residual.ofSolution()).map(change -> {
            Dense inputCostate = closed.b().transposeTimes(change);
            Dense weight = residual.weight().copy().addProduct(closed.step(), inputCostate, closed.b());
            return new NewtonStep(
                    change,
                    Lu.overwriting(weight).solve(residual.ofGain().plus(closed.timesTransition(inputCostate, 1))));
        });
    }

    /**
     * The step in 80 digits; empty if K does not stabilize the plant. With F = A_c·M⁻¹ and the stage cost C of K, the sign
     * of [F, 0; −M⁻ᵀCM⁻¹, −Fᵀ] is [−I, 0; −2(X + ΔX), I] just if F is stable.
     */
    static Optional<NewtonStep> inManyDigits(DenseEquation equation, Dense x, Dense gain) {
        int order = x.rows();
        int step = equation.balanced().step();
        PreciseForm form = PreciseForm.of(equation);
        ManyDigits digits = form.digits();
        var k = digits.of(Dense.stacked(gain, Dense.zeros(1, order)));
        var loop = form.a().subtract(form.b().multiply(k));
        var cross = form.s().multiply(k);
        var stage = form.q()
                .subtract(cross)
                .subtract(cross.transpose())
                .add(k.transposeMultiply(form.r()).multiply(k));
        try {
            var divisor = inverse(form.e().add(digits.scaled(0.5 * step, loop)));
            var exact = loop.multiply(divisor);
            var f = exact.add(digits.of(
                    Dense.identity(order).scale(OFF_BOUNDARY * rounded(exact).norm1())));
            var c = divisor.transposeMultiply(stage).multiply(divisor);
            return digits.sign(digits.blocks(
                            f, digits.scaled(0, f), digits.scaled(-1, c), digits.scaled(-1, f.transpose())))
                    .filter(sign -> rounded(sign).block(0, 0, order, order).trace() < 1 - order)
                    .map(sign -> digits.scaled(-0.5, sign.getSubMatrix(order, 2 * order - 1, 0, order - 1)))
                    .map(cost -> new NewtonStep(
                            rounded(cost.subtract(digits.of(x))),
                            rounded(form.gain(cost).subtract(k)).rowRange(0, gain.rows())));
        } catch (SingularException onTheBoundary) {
            return Optional.empty();
        }
    }
}

package org.quadrix.impl.quadratic.dense;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.quadratic.dense.DenseQuadratic.Iterate;

/** Newton's method. With M = AX + B and P = M⁻¹A, the step H solves H + P·H·X = −M⁻¹·Res, here by doubling. */
final class NewtonRefinement {
    /** Quadratic convergence takes any error that is not hopeless to rounding in this many. */
    private static final int MOST_STEPS = 4;

    /** Enough for a gap of 1e-10, below which a step is mostly rounding. */
    private static final int MOST_DOUBLINGS = 40;

    /** The backward error of a correctly rounded X. */
    private static final double ROUNDING = 1e-15;

    /** From a larger backward error, the iteration may end at another solution. */
    private static final double HOPELESS = 1e-3;

    private NewtonRefinement() {}

    /** X, improved for as long as its residual is above rounding and falls. */
    static Iterate refine(DenseQuadratic equation, Dense start) {
        Iterate best = equation.measure(start);
        for (int step = 0;
                step < MOST_STEPS && best.backwardError() > ROUNDING && best.backwardError() < HOPELESS;
                step++) {
            Iterate next = equation.measure(step(equation, best.x()).add(1, best.x()));
            if (next.backwardError() > best.backwardError() / 2) {
                break;
            }
            best = next;
        }
        return best;
    }

    private static Dense step(DenseQuadratic equation, Dense x) {
        Lu factor = Lu.overwriting(equation.leftFactor(x));
        Dense step = factor.solve(equation.residual(x)).scale(-1);
        Dense outer = factor.solve(equation.a()).scale(-1);
        Dense inner = x.copy();
        SquaredPair powers = new SquaredPair();
        for (int count = 0; count < MOST_DOUBLINGS; count++) {
            double innerNorm = inner.normFrobenius();
            double outerNorm = outer.normFrobenius();
            if (!(innerNorm * outerNorm > ROUNDING)) {
                break;
            }
            powers.balance(inner, innerNorm, outer, outerNorm);
            step.addProduct(1, outer.times(step), inner);
            inner = inner.times(inner);
            outer = outer.times(outer);
        }
        return step;
    }
}

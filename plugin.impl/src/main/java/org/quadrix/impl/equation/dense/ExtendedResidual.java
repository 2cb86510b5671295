package org.quadrix.impl.equation.dense;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Extended;
import org.quadrix.impl.dense.Lu;

/**
 * How far a balanced X and K are from solving an equation, computed in extended precision. The quadratic term is taken as
 * GK + KᵀGᵀ − KᵀWK, which makes the residual that of the Lyapunov equation for the cost of K. An error in K has no
 * first-order effect on it.
 *
 * @param weight W = R + τBᵀXB
 * @param factors those of W
 * @param ofGain Gᵀ − W·K
 * @param ofSolution the left-hand side of the equation
 * @param quadratic half the quadratic term, but for a skew part
 */
record ExtendedResidual(Dense weight, Lu factors, Dense ofGain, Dense ofSolution, Dense quadratic) {
    static ExtendedResidual of(DenseEquation equation, Dense x, Dense gain) {
        DeltaForm form = equation.balanced();
        Dense transition = equation.transition();
        Extended a = equation.exactA();
        Extended inputCostate = Extended.transposeProduct(x, form.b());
        Extended weight = Extended.of(form.r());
        Extended weighted = Extended.of(x);
        if (form.step() != 0) {
            weight = weight.plus(1, inputCostate.transposeTimes(form.b()));
            weighted = weighted.transposeTimes(Extended.of(form.mass()).plus(0.5, a));
        } else if (transition != null) {
            weighted = weighted.transposeTimes(transition);
        }
        Extended coupling = (transition == null ? inputCostate.transpose() : inputCostate.transposeTimes(transition))
                .plus(1, form.s().transpose());
        Extended effort = weight.transposeTimes(gain);
        Extended quadratic = coupling.plus(-0.5, effort).transposeTimes(gain);
        // AᵀXE + EᵀXA + τAᵀXA is the symmetric part of 2AᵀX(E + τA/2).
        Extended half = a.transposeTimes(weighted).plus(-1, quadratic);
        Dense rounded = weight.rounded().symmetrize();
        return new ExtendedResidual(
                rounded,
                Lu.of(rounded),
                coupling.plus(-1, effort).rounded(),
                half.plus(1, half.transpose()).plus(1, form.q()).rounded(),
                quadratic.high());
    }
}

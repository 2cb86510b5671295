package org.quadrix.impl.check.quadratic;

import org.quadrix.impl.check.quadratic.Evidence.Operands;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;

/**
 * The relative error of X in the Frobenius norm, from random probes. The Newton step H solves M·H + A·H·X = −Res, so it is
 * −(λA + M)⁻¹·Res on the eigenvector of X for λ. Here one z stands for every λ, which sees stiffness but not a narrow gap.
 * No scaling of the equation's rows changes the estimate.
 */
final class ErrorEstimate {
    /** Enough for the order of magnitude, even of an error of rank one. */
    private static final int PROBES = 2;

    private final Operands operands;
    private final Dense probes;
    private final Dense once;
    private final Dense twice;

    ErrorEstimate(Operands operands) {
        this.operands = operands;
        probes = Dense.random(operands.x().rows(), PROBES, 0);
        once = operands.x().times(probes);
        twice = operands.x().times(once);
    }

    /** The error that the residual shows. */
    double ofResidual() {
        return error(polynomial(twice, once, probes));
    }

    /** The error from one rounding of each term of the residual. Random weights undo the cancellation among them. */
    double ofRounding() {
        Dense terms = polynomial(scrambled(twice, 1), scrambled(once, 2), scrambled(probes, 3));
        return Math.ulp(1.0) * error(scrambled(terms, 4));
    }

    private Dense polynomial(Dense forA, Dense forB, Dense forC) {
        return operands.a()
                .times(forA)
                .add(1, operands.b().times(forB))
                .add(1, operands.c().times(forC));
    }

    private double error(Dense residual) {
        ComplexDense step = operands.leftInverse().apply(ComplexDense.of(residual));
        return Math.hypot(step.real().normFrobenius(), step.imaginary().normFrobenius()) / once.normFrobenius();
    }

    private static Dense scrambled(Dense block, long seed) {
        return block.copy().scaleRows(Dense.random(block.rows(), 1, seed).data());
    }
}

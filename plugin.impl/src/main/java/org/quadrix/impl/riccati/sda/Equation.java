package org.quadrix.impl.riccati.sda;

import org.quadrix.impl.dense.Factorization;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Pencil;

/** The equation AᵀXE + EᵀXA − EᵀXFXE + Q = 0. */
record Equation(Coefficient a, Coefficient e, Coefficient f, Coefficient q) {
    private static final double BEYOND = 1.3;
    private static final double FEEDBACK_SHARE = 0.02;

    /** The equation of X − X₀ for a symmetric X₀: its A is the closed loop of X₀, and its Q the residual. */
    Equation around(Coefficient x0) {
        Coefficient weighted = x0.times(e);
        Coefficient feedback = f.times(weighted);
        Coefficient half = weighted.transpose().times(a.plus(feedback.scaled(-0.5)));
        return new Equation(a.plus(feedback.scaled(-1)), e, f, q.plus(half).plus(half.transpose()));
    }

    /** This equation without the singular values up to a threshold in the off-diagonal blocks of Q. */
    Equation withWeightTruncated(double threshold) {
        return new Equation(a, e, f, Coefficient.of(q.toHodlr().symmetrized(threshold)));
    }

    /**
     * A point just beyond the fastest open-loop mode, where A − γE and its blocks are well conditioned. A smaller γ saves
     * steps but loses digits to truncation. Where feedback is far faster than the plant, γ follows the root of ‖E⁻¹FE⁻ᵀQ‖.
     */
    double cayleyParameter() {
        int size = a.rows();
        Factorization mass = Pencil.factor(e);
        Operator plant = Operator.of(
                size,
                size,
                block -> mass.solve(a.times(block)),
                block -> a.transposeTimes(mass.solveTransposed(block)));
        Operator inputs = Operator.symmetric(size, block -> mass.solve(f.times(mass.solveTransposed(block))));
        Operator loop =
                Operator.of(size, size, block -> inputs.times(q.times(block)), block -> q.times(inputs.times(block)));
        double gamma = Math.max(BEYOND * plant.normEstimate(), FEEDBACK_SHARE * Math.sqrt(loop.normEstimate()));
        return gamma > 0 ? gamma : 1;
    }
}

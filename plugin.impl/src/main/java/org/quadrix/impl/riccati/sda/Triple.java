package org.quadrix.impl.riccati.sda;

import org.quadrix.impl.dense.Factorization;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.hodlr.Hodlr;
import org.quadrix.impl.hodlr.Precision;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Pencil;

/** The state of doubling. T tends to zero, H to the stabilizing solution, and G to that of the dual equation. */
record Triple(Hodlr t, Hodlr g, Hodlr h) {
    private static final double BEYOND = 1.3;
    private static final double FEEDBACK_SHARE = 0.02;

    /**
     * A point just beyond the fastest open-loop mode, where A − γE and its blocks are well conditioned. A smaller γ saves
     * steps but loses digits to truncation. Where feedback is far faster than the plant, γ follows the root of ‖E⁻¹FE⁻ᵀQ‖.
     */
    static double cayleyParameter(Plant equation) {
        Coefficient a = equation.a();
        Coefficient q = equation.q();
        Operator f = equation.inputs().operator();
        int size = a.rows();
        Factorization mass = Pencil.factor(equation.e());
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
    /**
     * The Cayley transform at γ, without an inverse of E. With N = (A − γE)⁻¹ and W = ((A − γE)ᵀ + Q·N·F)⁻¹:
     *
     * <pre>T = I + 2γ·E·Wᵀ,   G = 2γ·E·N·F·W·Eᵀ,   H = 2γ·W·Q·N</pre>
     */
    static Triple cayley(Plant equation, double gamma, int leafSize, Precision precision) {
        Hodlr shifted = equation.a().plus(equation.e().scaled(-gamma)).toHodlr(leafSize);
        Hodlr n = precision.inverse(shifted);
        Hodlr f = equation.inputs().toCoefficient().toHodlr(leafSize);
        Hodlr weighted = precision.product(equation.q().toHodlr(leafSize), n);
        Hodlr w = precision.inverse(precision.sum(shifted.transpose(), 1, precision.product(weighted, f)));
        Hodlr t = w.transpose().scaled(2 * gamma);
        Hodlr g = precision.product(precision.product(n, f), w).scaled(2 * gamma);
        if (!equation.e().isIdentity()) {
            Hodlr e = equation.e().toHodlr(leafSize);
            t = precision.product(e, t);
            g = precision.product(precision.product(e, g), e.transpose());
        }
        Hodlr h = precision.product(w, weighted).scaled(2 * gamma);
        return new Triple(t.plusIdentity(1), precision.symmetrized(g), precision.symmetrized(h));
    }

    /** (I + G·H)⁻¹. */
    Hodlr damping(Precision precision) {
        return precision.inverse(precision.product(g, h, 1).plusIdentity(1));
    }

    /** With M = (I + G·H)⁻¹, a step sets T ← T·M·T, G ← G + T·M·G·Tᵀ and H ← H + Tᵀ·H·M·T. */
    Triple doubled(Precision precision) {
        Hodlr m = damping(precision);
        Hodlr transposed = t.transpose();
        Hodlr damped = precision.product(m, t);
        Hodlr dual = precision.product(t, precision.product(precision.product(m, g), transposed), g.normEstimate());
        Hodlr primal = precision.product(transposed, precision.product(h, damped), h.normEstimate());
        return new Triple(
                precision.product(t, damped, 1),
                precision.symmetrized(precision.sum(g, 1, dual)),
                precision.symmetrized(precision.sum(h, 1, primal)));
    }
}

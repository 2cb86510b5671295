package org.quadrix.impl.riccati.sda;

import org.quadrix.impl.hodlr.Hodlr;
import org.quadrix.impl.hodlr.Precision;

/** The state of doubling. T tends to zero, H to the stabilizing solution, and G to that of the dual equation. */
record Triple(Hodlr t, Hodlr g, Hodlr h) {
    /**
     * The Cayley transform at γ, without an inverse of E. With N = (A − γE)⁻¹ and W = ((A − γE)ᵀ + Q·N·F)⁻¹:
     *
     * <pre>T = I + 2γ·E·Wᵀ,   G = 2γ·E·N·F·W·Eᵀ,   H = 2γ·W·Q·N</pre>
     */
    static Triple cayley(Equation equation, double gamma, int leafSize, Precision precision) {
        Hodlr shifted = equation.a().plus(equation.e().scaled(-gamma)).toHodlr(leafSize);
        Hodlr n = precision.inverse(shifted);
        Hodlr f = equation.f().toHodlr(leafSize);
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

package org.quadrix.impl.riccati.dense;

import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.PowersOfTwo;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.equation.dense.DeltaForm;
import org.quadrix.impl.system.Region;

/**
 * Brings an equation of either time to the form that doubling takes, with the same X. With α, β = 1 ± τγ/2, the map
 * λ ↦ (αλ + γ)/(βλ − γ) takes the stable region onto the unit disc.
 *
 * <p>For τ = 0 this is the start of Chu, Fan and Lin, <i>A structure-preserving doubling algorithm for continuous-time
 * algebraic Riccati equations</i>. Here it is a change of the state to (βA − γE)x + βBu, so A, E and R are not inverted.
 */
final class Cayley {
    /** Keeps γ off the eigenvalues of A, which the geometric mean hits exactly in simple plants. */
    private static final double DETUNING = 1.17;

    /** Up to this order the whole determinant costs little, and too few poles share the error of a Schur complement. */
    private static final int SMALL_ORDER = 24;

    /** A Schur complement loses the square of what the inverse of a nearly singular block amplifies. */
    private static final double AMPLIFIED = 1e4;

    private Cayley() {}

    /** The transformed equation, or nothing if the transform breaks down. */
    static Optional<DiscreteForm> transform(DeltaForm form) {
        double gamma = shift(form);
        double alpha = 1 + form.step() * gamma / 2;
        double beta = 2 - alpha;
        Lu shifted = Lu.overwriting(form.pencil(beta, -gamma));
        if (!(gamma > 0) || shifted.isSingular()) {
            return Optional.empty();
        }
        // In the new state s, x = N·s − Z·u, and the cost has the cross term NᵀY and the input weight C.
        int order = form.order();
        Dense n = shifted.inverse().flushTiny();
        Dense z = n.times(form.b()).scale(beta);
        Dense y = form.s().copy().addProduct(-1, form.q(), z);
        Dense c = inputWeight(form, z, y);
        if (!c.isFinite()) {
            return Optional.empty();
        }
        // The best input is u = −C⁻¹YᵀN·s. With C⁻¹ = F·J·Fᵀ, the rows of this factor are ZF, YF and SF.
        SymmetricLowRank root = Weights.divided(Dense.stacked(z, y, form.s()), c);
        Dense inputs = root.u().rowRange(0, order);
        Dense feedback = root.u().rowRange(order, 2 * order).transposeTimes(n).scaleRows(root.d());
        Dense state = n.copy().addProduct(1, inputs, feedback);
        Dense cost = form.q().times(state).addProduct(-1, root.u().rowRange(2 * order, 3 * order), feedback);
        Dense e = form.e();
        return Optional.of(new DiscreteForm(
                (e == null ? state : e.times(state)).scale(2 * gamma / beta).addToDiagonal(alpha / beta),
                QuadraticTerm.of((e == null ? inputs : e.times(inputs)).scaled(Math.sqrt(2 * gamma) / beta), root.d()),
                n.transposeTimes(cost).scale(2 * gamma).symmetrize()));
    }

    /** Whether some input costs nothing at any frequency, tested at one that no plant favours. */
    static boolean hasIdleInput(DeltaForm form) {
        Dense z = Lu.overwriting(form.pencil(1, -DETUNING)).solve(form.b());
        Dense c = inputWeight(form, z, form.s().copy().addProduct(-1, form.q(), z));
        return Lu.overwriting(c).reciprocalCondition() <= Solvability.CERTAIN;
    }

    /** R − SᵀZ − ZᵀS + ZᵀQZ, from Y = S − QZ. */
    private static Dense inputWeight(DeltaForm form, Dense z, Dense y) {
        return form.r().copy().gemm(-1, z, true, y.plus(form.s()), false, 1).symmetrize();
    }

    /**
     * About the geometric mean of |λ/(1 + τλ/2)| over the poles λ of the closed loop. With that γ most modes die out
     * early, and the iteration goes on with the few that are left.
     */
    private static double shift(DeltaForm form) {
        boolean continuous = form.region() == Region.CONTINUOUS;
        double atInfinity = continuous
                ? Lu.of(form.r()).logAbsDeterminant()
                        + (form.e() == null ? 0 : 2 * Lu.of(form.e()).logAbsDeterminant())
                : logDeterminant(form, form.pencil(0.5, 1), 0.5);
        double mean = DETUNING * Math.exp((logDeterminant(form, form.a(), 1) - atInfinity) / (2 * form.order()));
        // At γ = 2 a discrete equation is left as it is: β vanishes, and a singular R stays singular.
        return continuous || mean < DETUNING || mean > 4 / DETUNING ? mean : mean < 2 ? DETUNING : 4 / DETUNING;
    }

    /** log |det [P, 0, cB; Q, Pᵀ, S; Sᵀ, cBᵀ, R]|, which for P = A − λE in the limit holds each pole twice. */
    private static double logDeterminant(DeltaForm form, Dense p, double c) {
        int order = form.order();
        Lu lu = Lu.of(p);
        if (!lu.isSingular()) {
            Dense z = lu.solve(form.b()).scale(c);
            Lu complement = Lu.overwriting(inputWeight(form, z, form.s().copy().addProduct(-1, form.q(), z)));
            boolean accurate = z.maxAbs() * p.maxAbs() <= AMPLIFIED * form.b().maxAbs();
            if (!complement.isSingular() && (accurate || order > SMALL_ORDER)) {
                return 2 * lu.logAbsDeterminant() + complement.logAbsDeterminant();
            }
        }
        // This scale leaves the determinant as it is, and gives BBᵀ and Q the same norm for the choice of pivots.
        double scale = PowersOfTwo.nearest(
                Math.sqrt(Math.sqrt(form.q().normFrobenius()) / form.b().normFrobenius()));
        Dense b = form.b().scaled(c * scale);
        Dense s = form.s().scaled(1 / scale);
        return Lu.overwriting(Dense.stacked(
                        Dense.beside(p, Dense.zeros(order, order), b),
                        Dense.beside(form.q().scaled(1 / (scale * scale)), p.transpose(), s),
                        Dense.beside(s.transpose(), b.transpose(), form.r())))
                .logAbsDeterminant();
    }
}

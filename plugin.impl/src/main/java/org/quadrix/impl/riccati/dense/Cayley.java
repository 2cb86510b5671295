package org.quadrix.impl.riccati.dense;

import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;

/** Turns a continuous equation into a discrete one with the same X, by λ ↦ (λ + γ)/(λ − γ). */
final class Cayley {
    /** Keeps γ off the eigenvalues of A, which the geometric mean hits exactly in simple plants. */
    private static final double DETUNING = 1.17;

    private static final int SMALL_ORDER = 24;

    private Cayley() {}

    /** The discrete equation, or nothing if the transform breaks down. */
    static Optional<DiscreteForm> transform(StandardForm form) {
        double shift = DETUNING * meanModulus(form);
        if (!(shift > 0 && Double.isFinite(shift))) {
            return Optional.empty();
        }
        Lu shifted = Lu.overwriting(form.a().copy().addToDiagonal(-shift));
        if (shifted.isSingular()) {
            return Optional.empty();
        }
        Dense inverse = shifted.inverse().flushTiny();
        return Gramian.Factored.of(inverse.times(form.b()), form.signs())
                .damp(form.q(), inverse)
                .map(damped -> new DiscreteForm(
                        damped.block().scaled(2 * shift).addToDiagonal(1),
                        damped.gramian().scaled(2 * shift),
                        inverse.transposeTimes(form.q().times(damped.block()))
                                .scale(2 * shift)
                                .symmetrize()));
    }

    /**
     * The geometric mean of the moduli of the closed-loop poles, from the determinant of the Hamiltonian. With that γ
     * most modes die out early, and the iteration goes on with the few that are left.
     */
    private static double meanModulus(StandardForm form) {
        int order = form.order();
        if (order > SMALL_ORDER) {
            Lu lu = Lu.of(form.a());
            if (!lu.isSingular()) {
                Dense steady = lu.solve(form.b());
                Lu core = Lu.overwriting(
                        steady.transposeTimes(form.q().times(steady)).add(1, Dense.diagonal(form.signs())));
                if (!core.isSingular()) {
                    return Math.exp((lu.logAbsDeterminant() + core.logAbsDeterminant() / 2) / order);
                }
            }
        }
        return Math.exp(Lu.overwriting(form.hamiltonian(form.evenScale())).logAbsDeterminant() / (2 * order));
    }
}

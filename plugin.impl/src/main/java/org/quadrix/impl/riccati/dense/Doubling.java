package org.quadrix.impl.riccati.dense;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.equation.dense.DeltaForm;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.work.Stall;
import org.quadrix.solve.NotConvergedException;

/**
 * The fast solver for leaves and projected equations: the equation of {@link DeltaForm} with S = 0 and R = diag(±1).
 *
 * <p>A discrete A comes in delta form, as A − E. Q may be indefinite, B may have no columns, and null stands for E = I.
 * A result is the stabilizing solution with a residual near that of its own rounding; it is empty if none was found.
 * The arguments are left as they were.
 */
public final class Doubling {

    /** A residual that the caller's own corrections can still remove. */
    private static final double ACCEPTABLE = 1e-11;

    private Doubling() {}

    /** Solves with a sign for each column of B. */
    public static Optional<Dense> solve(Region region, Dense a, @Nullable Dense e, Dense b, double[] signs, Dense q) {
        if (a.isEmpty()) {
            return Optional.of(Dense.zeros(0, 0));
        }
        return solve(region, a, e, b, q, Dense.diagonal(signs), Dense.zeros(b.rows(), b.columns()));
    }

    /** Solves with any input weight R and cross weight S, for at least one state. */
    public static Optional<Dense> solve(Region region, Dense a, @Nullable Dense e, Dense b, Dense q, Dense r, Dense s) {
        DeltaForm form = new DeltaForm(region, a, b, q, r, e, s);
        try {
            return approximate(form).flatMap(x -> corrected(form, x));
        } catch (NotConvergedException overflow) {
            return Optional.empty();
        }
    }

    /** Solves with a symmetric F = BR⁻¹Bᵀ. Prefer B where there is one: errors in F are multiplied by ‖X‖². */
    public static Optional<Dense> solveWithF(Region region, Dense a, @Nullable Dense e, Dense f, Dense q) {
        if (!f.isFinite()) {
            return Optional.empty();
        }
        SymmetricLowRank root = Weights.root(f);
        return solve(region, a, e, root.u(), root.d(), q);
    }

    /** Solves X = H + AᵀX(I + GX)⁻¹A for symmetric G and H by doubling alone, with no correction. */
    public static Optional<Dense> solveDiscrete(Dense a, Dense g, Dense h) {
        return new DiscreteForm(a, new QuadraticTerm.Full(g), h).solve();
    }

    /** Doubling alone, with no correction. */
    static Optional<Dense> approximate(DeltaForm form) {
        return Cayley.transform(form).flatMap(DiscreteForm::solve);
    }

    /** Solves the equation for the error, for as long as the residual is above rounding and falls. */
    private static Optional<Dense> corrected(DeltaForm form, Dense start) {
        Iterate best = Iterate.of(form, start);
        Stall stall = new Stall(0);
        while (!(best.backwardError <= Rounding.TEN) && stall.continues(best.residual())) {
            Dense change = approximate(best.error).orElse(null);
            Iterate next = change == null ? best : Iterate.of(form, change.add(1, best.x));
            best = next.residual() < best.residual() ? next : best;
        }
        return best.backwardError <= ACCEPTABLE ? Optional.of(best.x) : Optional.empty();
    }

    /**
     * An approximate solution, measured in working precision.
     *
     * @param error the equation for its error, whose A is the closed loop and whose Q is the residual
     * @param backwardError the norm of the residual, over that of the terms which cancel in it
     */
    private record Iterate(Dense x, DeltaForm error, double backwardError) {
        double residual() {
            return error.q().normFrobenius();
        }

        static Iterate of(DeltaForm form, Dense x) {
            Dense weightedInputs = form.b().transposeTimes(x);
            Dense weight = form.inputWeight(weightedInputs);
            Dense coupling = form.coupling(weightedInputs);
            Dense gain = Lu.of(weight).solve(coupling);
            Dense weighted = form.timesTransition(x, 0.5);
            Dense residual = form.q()
                    .copy()
                    .gemm(2, form.a(), true, weighted, false, 1)
                    .gemm(-1, coupling, true, gain, false, 1)
                    .symmetrize();
            double loop = form.a().norm1() + form.b().normFrobenius() * gain.normFrobenius();
            double terms = form.q().normFrobenius() + 2 * loop * weighted.normFrobenius();
            return new Iterate(
                    x, form.closedBy(gain, residual, weight), terms == 0 ? 0 : residual.normFrobenius() / terms);
        }
    }
}

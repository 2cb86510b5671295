package org.quadrix.impl.riccati.sda;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.hodlr.Limit;
import org.quadrix.impl.hodlr.Precision;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.work.Settings;
import org.quadrix.solve.NotConvergedException;

/**
 * Solves AᵀXE + EᵀXA − EᵀXFXE + Q = 0 for its stabilizing solution by structured doubling, with every iterate in HODLR
 * form. E must be regular, and F and Q symmetric.
 */
public final class HodlrDoubling {
    private static final int MOST_STEPS = 50;

    /** The powers of the closed loop have grown so far that truncation leaves nothing of their small part. */
    private static final double DIVERGED = 1e8;

    private static final String STAGE = "doubling";

    private HodlrDoubling() {}

    /**
     * The limit of the iteration. Doubling needs the dual equation to have a solution as well. If it fails, as when Q
     * does not see an unstable mode, it runs once more for X − αI, whose weight sees every mode.
     *
     * @throws NotConvergedException if both runs break down, diverge or reach the most steps allowed
     */
    public static Limit solve(Coefficient a, Coefficient e, Coefficient f, Coefficient q, Settings settings) {
        var equation = new Equation(a, e, f, q);
        return iterate(equation, settings)
                .or(() -> iterateWithOffset(equation, settings))
                .orElseThrow(() -> new NotConvergedException(
                        "Doubling in HODLR arithmetic did not converge. The closed loop may have modes on or very"
                                + " near the imaginary axis, or an unstable mode may lack an input. Try the solver"
                                + " dac or dense.",
                        Double.NaN));
    }

    private static Optional<Limit> iterateWithOffset(Equation equation, Settings settings) {
        double offset = equation.a().normBound()
                / (equation.f().normBound() * equation.e().normBound());
        if (!(offset > 0 && Double.isFinite(offset))) {
            return Optional.empty();
        }
        return iterate(equation.offsetBy(offset), settings)
                .map(limit -> new Limit(limit.x().plusIdentity(offset), limit.history()));
    }

    private static Optional<Limit> iterate(Equation equation, Settings settings) {
        Precision precision = Precision.forTolerance(settings.tolerance());
        List<Double> history = new ArrayList<>();
        try {
            Triple state = Triple.cayley(
                    equation, equation.cayleyParameter(), settings.leafSizeOr(Precision.LEAF_SIZE), precision);
            for (int step = 0; step < MOST_STEPS && state.t().normEstimate() < DIVERGED; step++) {
                double remaining = Math.pow(state.t().normEstimate(), 2);
                history.add(remaining);
                if (remaining <= precision.relative()) {
                    settings.progress().progress(STAGE, 1);
                    return Optional.of(new Limit(state.h(), history));
                }
                settings.progress().progress(STAGE, step / (step + 8.0));
                Precision.requireRoom(state.t(), "Doubling");
                state = state.doubled(precision);
            }
            return Optional.empty();
        } catch (SingularException | NotConvergedException breakdown) {
            return Optional.empty();
        }
    }
}

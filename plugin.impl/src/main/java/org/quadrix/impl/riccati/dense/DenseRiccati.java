package org.quadrix.impl.riccati.dense;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.krylov.Region;
import org.quadrix.impl.work.Settings;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NotConvergedException;

/**
 * The stabilizing solution of AᵀXE + EᵀXA − (EᵀXB + S)R⁻¹(BᵀXE + Sᵀ) + Q = 0, for finite coefficients of matching
 * shapes with E and R invertible. Q and R may be indefinite; their symmetric parts are used.
 *
 * <p>The plant is balanced and solved by the cheapest method whose answer Newton's method, with residuals in extended
 * precision, brings to full accuracy. A small plant that defeats them all is solved with more digits. All poles of the
 * closed loop are checked.
 */
public final class DenseRiccati {
    /** An error of the gain, and a relative distance of a pole from the axis, at which more digits are worth their cost. */
    private static final double DOUBTFUL_ERROR = 1e-10;

    private static final double DOUBTFUL_MARGIN = 1e-14;

    /** Newton's method takes more steps than this only where its own residuals may be too rough to trust. */
    private static final int DOUBTFUL_STEPS = 4;

    private DenseRiccati() {}

    /**
     * A checked solution.
     *
     * @param gain K = R⁻¹(BᵀXE + Sᵀ)
     * @param residual the left-hand side of the equation at X, from extended precision
     * @param method what gave the first approximation, in words
     * @param history the backward error at each Newton step
     */
    public record Solution(Dense x, Dense gain, Dense residual, String method, List<Double> history) {}

    /**
     * Solves an equation, where null stands for E = I and S = 0. The arguments are left as they were.
     *
     * @throws NoSolutionException with the mode at fault, if there is no stabilizing solution
     * @throws NotConvergedException if no method reaches an answer that can be trusted
     */
    public static Solution solve(
            Dense a, Dense b, Dense q, Dense r, @Nullable Dense e, @Nullable Dense s, Settings settings) {
        DeltaForm given = plant(a, b, q, r, e, s);
        Balancing units = Balancing.of(given);
        settings.progress().progress("dense solve", 0);
        Attempt first = Attempt.first(given, units);
        Solution solution;
        if (first != null
                && isBeyondDoubt(first, settings)
                && !first.refined().loop().mayHideAMode()) {
            solution = first.solution();
        } else {
            settings.progress().progress("dense solve", 0.5);
            solution = secondOpinion(given, units, first, settings);
        }
        settings.progress().progress("dense solve", 1);
        return solution;
    }

    private static DeltaForm plant(Dense a, Dense b, Dense q, Dense r, @Nullable Dense e, @Nullable Dense s) {
        Dense mass = e == null || e.equals(Dense.identity(a.rows())) ? null : e;
        return new DeltaForm(
                Region.CONTINUOUS,
                a,
                b,
                q.copy().symmetrize(),
                r.copy().symmetrize(),
                mass,
                s == null ? Dense.zeros(b.rows(), b.columns()) : s);
    }

    private static Solution secondOpinion(
            DeltaForm given, Balancing units, @Nullable Attempt first, Settings settings) {
        DeltaForm plant = units.apply(given);
        Diagnosis diagnosis = new Diagnosis(
                plant, units, first != null && first.refined().loop().isRobust());
        Optional<NoSolutionException> certain = diagnosis.hiddenMode(Diagnosis.CERTAIN);
        if (certain.isPresent()) {
            throw certain.get();
        }
        Attempt best = Attempt.best(first, given, units);
        if (best != null && isBeyondDoubt(best, settings)) {
            return best.solution();
        }
        if (best != null && best.passes(Math.max(Attempt.ACCEPTABLE, settings.tolerance()))) {
            // At the edge of solvability, the data as rounded may have no solution. That of data nearby is kept then.
            Optional<SignFunction.Root> root = SignFunction.solve(plant);
            return root.isEmpty()
                    ? best.solution()
                    : solution(root.get(), plant, units).orElseThrow(() -> illConditioned(null));
        }
        Optional<NoSolutionException> likely =
                diagnosis.hiddenMode(Diagnosis.LIKELY).or(diagnosis::indefiniteWeights);
        if (likely.isPresent()) {
            throw likely.get();
        }
        return SignFunction.solve(plant)
                .flatMap(root -> solution(root, plant, units))
                .orElseThrow(() -> illConditioned(best));
    }

    private static boolean isBeyondDoubt(Attempt attempt, Settings settings) {
        return attempt.passes(Math.max(Attempt.ACCURATE, settings.tolerance()))
                && attempt.refined().gainError() <= Math.max(DOUBTFUL_ERROR, settings.tolerance())
                && attempt.refined().loop().margin() > DOUBTFUL_MARGIN
                && attempt.refined().history().size() <= DOUBTFUL_STEPS;
    }

    private static Optional<Solution> solution(SignFunction.Root root, DeltaForm plant, Balancing units) {
        if (!root.stabilizes()) {
            return Optional.empty();
        }
        Defect defect = Defect.of(plant, Lu.of(plant.r()), root.x());
        return Optional.of(new Solution(
                units.restoreSolution(root.x()),
                units.restoreGain(root.gain()),
                units.restoreResidual(defect.residual()),
                "the sign function in extended precision",
                List.of(defect.backwardError())));
    }

    private static NotConvergedException illConditioned(@Nullable Attempt best) {
        String reached = best == null
                ? "no method found a stabilizing solution"
                : String.format(
                        Locale.ROOT,
                        "the best solution has an estimated relative error of %.1e",
                        best.refined().worstError());
        return new NotConvergedException(
                "The equation is too ill-conditioned for double precision: " + reached
                        + ". The plant may be nearly unstabilizable, or its closed loop may span too many time scales. More inputs or less extreme weights would help.",
                best == null ? Double.NaN : best.refined().defect().backwardError());
    }
}

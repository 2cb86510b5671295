package org.quadrix.impl.riccati.dense;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.work.Settings;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NotConvergedException;

/**
 * The stabilizing solution of AᵀXE + EᵀXA − (EᵀXB + S)R⁻¹(BᵀXE + Sᵀ) + Q = 0, for finite coefficients of matching
 * shapes with E and R invertible. Q and R may be indefinite; their symmetric parts are used.
 *
 * <p>The plant is balanced and solved by the cheapest method whose answer Newton's method, with residuals in extended
 * precision, brings to full accuracy. All poles of the closed loop are checked.
 */
public final class DenseRiccati {
    /** An estimated error that ends the search for a better method, and the largest one that is returned. */
    private static final double ACCURATE = 1e-12;

    private static final double ACCEPTABLE = 1e-6;
    private static final double BACKWARD_ERROR = 1e-13;

    private static final List<Method> METHODS = List.of(
            new Method("doubling", plant -> Doubling.byDoubling(plant.standard())),
            new Method("Schur vectors", plant -> plant.standard().bySchurVectors(StandardForm::mirrorScale)),
            new Method("Schur vectors", plant -> plant.standard().bySchurVectors(StandardForm::evenScale)),
            new Method("the extended pencil", ExtendedPencil::solve));

    private DenseRiccati() {}

    /**
     * A checked solution.
     *
     * @param gain K = R⁻¹(BᵀXE + Sᵀ)
     * @param residual the left-hand side of the equation at X, from extended precision
     * @param error an estimate of the relative error of X
     * @param poles all eigenvalues of (A − BK, E), the rightmost first; each has a negative real part
     * @param method what gave the first approximation, in words
     * @param history the backward error at each Newton step
     */
    public record Solution(
            Dense x,
            Dense gain,
            Dense residual,
            double error,
            List<Complex> poles,
            String method,
            List<Double> history) {}

    private record Method(String name, Function<Plant, Optional<Dense>> start) {}

    private record Attempt(String method, Balancing units, Refined refined) {
        boolean passes(double error) {
            return refined.error() <= error
                    && refined.gainError() <= Math.max(ACCEPTABLE, error)
                    && refined.defect().backwardError() <= Math.max(BACKWARD_ERROR, error * 1e-4);
        }

        Solution solution() {
            List<Complex> poles = refined.loop().poles().stream()
                    .sorted(Comparator.comparingDouble(pole -> -pole.getReal()))
                    .toList();
            return new Solution(
                    units.restoreSolution(refined.x()),
                    units.restoreGain(refined.gain()),
                    units.restoreResidual(refined.defect().residual()),
                    refined.error(),
                    poles,
                    method,
                    refined.history());
        }
    }

    /**
     * Solves an equation, where null stands for E = I and S = 0. The arguments are left as they were.
     *
     * @throws NoSolutionException with the mode at fault, if there is no stabilizing solution
     * @throws NotConvergedException if no method reaches an answer that can be trusted
     */
    public static Solution solve(
            Dense a, Dense b, Dense q, Dense r, @Nullable Dense e, @Nullable Dense s, Settings settings) {
        Plant given = plant(a, b, q, r, e, s);
        Balancing units = Balancing.of(given);
        settings.progress().progress("dense solve", 0);
        Attempt best = improve(null, METHODS.subList(0, 1), given, units);
        if (best == null || !best.passes(ACCURATE) || best.refined().loop().mayHideAMode()) {
            settings.progress().progress("dense solve", 0.5);
            best = secondOpinion(given, units, best, Math.max(ACCEPTABLE, settings.tolerance()));
        }
        settings.progress().progress("dense solve", 1);
        return best.solution();
    }

    /** The mode that rules out a stabilizing solution, if there is one, without an attempt to solve. */
    public static Optional<NoSolutionException> diagnose(
            Dense a, Dense b, Dense q, Dense r, @Nullable Dense e, @Nullable Dense s) {
        Plant given = plant(a, b, q, r, e, s);
        Balancing units = Balancing.of(given);
        return new Diagnosis(units.apply(given), units).hiddenMode(Diagnosis.CERTAIN);
    }

    private static Plant plant(Dense a, Dense b, Dense q, Dense r, @Nullable Dense e, @Nullable Dense s) {
        Dense mass = e == null || e.equals(Dense.identity(a.rows())) ? null : e;
        return new Plant(
                a,
                b,
                q.copy().symmetrize(),
                r.copy().symmetrize(),
                mass,
                s == null ? Dense.zeros(b.rows(), b.columns()) : s);
    }

    private static Attempt secondOpinion(Plant given, Balancing units, @Nullable Attempt first, double acceptable) {
        Plant plant = units.apply(given);
        Diagnosis diagnosis = new Diagnosis(plant, units);
        Optional<NoSolutionException> certain = diagnosis.hiddenMode(Diagnosis.CERTAIN);
        if (certain.isPresent()) {
            throw certain.get();
        }
        Attempt best = improve(first, METHODS.subList(1, METHODS.size()), given, units);
        if (best == null || !best.passes(ACCURATE)) {
            Optional<Dense> rough = best == null
                    ? approximate(METHODS.get(1), plant).map(units::restoreSolution)
                    : Optional.of(best.solution().x());
            best = improve(
                    best, METHODS, given, rough.map(x -> units.levelling(x)).orElseGet(() -> Balancing.none(given)));
        }
        if (best != null && best.passes(acceptable)) {
            return best;
        }
        Optional<NoSolutionException> likely =
                diagnosis.hiddenMode(Diagnosis.LIKELY).or(diagnosis::indefiniteWeights);
        throw likely.isPresent() ? likely.get() : illConditioned(best);
    }

    /** Tries these methods in these units until one is accurate, and keeps the best attempt. */
    private static @Nullable Attempt improve(
            @Nullable Attempt start, List<Method> methods, Plant given, Balancing units) {
        Plant plant = units.apply(given);
        Attempt best = start;
        for (Method method : methods) {
            if (best != null && best.passes(ACCURATE)) {
                break;
            }
            Refined refined = approximate(method, plant)
                    .flatMap(x -> unlessBrokenDown(() -> Refined.from(plant, x)))
                    .orElse(null);
            if (refined != null
                    && (best == null || refined.worstError() < best.refined().worstError())) {
                best = new Attempt(method.name(), units, refined);
            }
        }
        return best;
    }

    private static Optional<Dense> approximate(Method method, Plant plant) {
        return unlessBrokenDown(() -> method.start().apply(plant));
    }

    private static <T> Optional<T> unlessBrokenDown(Supplier<Optional<T>> work) {
        try {
            return work.get();
        } catch (NotConvergedException breakdown) {
            return Optional.empty();
        }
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

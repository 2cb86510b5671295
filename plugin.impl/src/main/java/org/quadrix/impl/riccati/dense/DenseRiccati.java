package org.quadrix.impl.riccati.dense;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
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

    /** Rounding moves a pole off the imaginary axis by up to about the cube root of the unit roundoff. */
    private static final double SAFE_MARGIN = 1e-4;

    private static final List<Method> METHODS = List.of(
            new Method("doubling", plant -> Doubling.byDoubling(plant.standard())),
            new Method("Schur vectors", plant -> plant.standard().bySchurVectors()),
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
        Plant plant = units.apply(given);
        settings.progress().progress("dense solve", 0);
        Attempt best = attempt(METHODS.get(0), plant, units).orElse(null);
        if (best == null || !best.passes(ACCURATE) || isSuspect(plant, best.refined())) {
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

    /** Rounding can make a hidden mode look stabilized: by a pole just left of the axis, or by an enormous gain. */
    private static boolean isSuspect(Plant plant, Refined refined) {
        return refined.loop().margin() < SAFE_MARGIN
                || SAFE_MARGIN
                                * SAFE_MARGIN
                                * plant.b().norm1()
                                * refined.gain().norm1()
                        > plant.a().norm1();
    }

    private static Attempt secondOpinion(Plant given, Balancing units, @Nullable Attempt first, double acceptable) {
        Plant plant = units.apply(given);
        Diagnosis diagnosis = new Diagnosis(plant, units);
        Optional<NoSolutionException> certain = diagnosis.hiddenMode(Diagnosis.CERTAIN);
        if (certain.isPresent()) {
            throw certain.get();
        }
        Attempt best = first;
        for (Method method : METHODS.subList(1, METHODS.size())) {
            if (best == null || !best.passes(ACCURATE)) {
                best = better(best, attempt(method, plant, units));
            }
        }
        for (Method method : METHODS) {
            if (best == null || !best.passes(acceptable)) {
                best = better(best, attempt(method, given, Balancing.none(given)));
            }
        }
        if (best != null && best.passes(acceptable)) {
            return best;
        }
        Optional<NoSolutionException> likely =
                diagnosis.hiddenMode(Diagnosis.LIKELY).or(diagnosis::indefiniteWeights);
        throw likely.isPresent() ? likely.get() : illConditioned(best);
    }

    private static Optional<Attempt> attempt(Method method, Plant plant, Balancing units) {
        try {
            return method.start()
                    .apply(plant)
                    .flatMap(x -> Refined.from(plant, x))
                    .map(refined -> new Attempt(method.name(), units, refined));
        } catch (NotConvergedException breakdown) {
            return Optional.empty();
        }
    }

    private static @Nullable Attempt better(@Nullable Attempt best, Optional<Attempt> other) {
        return other.filter(found ->
                        best == null || found.refined().error() < best.refined().error())
                .orElse(best);
    }

    private static NotConvergedException illConditioned(@Nullable Attempt best) {
        String reached = best == null
                ? "no method found a stabilizing solution"
                : String.format(
                        Locale.ROOT,
                        "the best solution has an estimated relative error of %.1e",
                        best.refined().error());
        return new NotConvergedException(
                "The equation is too ill-conditioned for double precision: " + reached
                        + ". The plant is probably close to one that is not stabilizable; more inputs or fewer unstable modes would help.",
                best == null ? Double.NaN : best.refined().defect().backwardError());
    }
}

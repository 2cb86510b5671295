package org.quadrix.impl.riccati.dense;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.riccati.dense.DenseRiccati.Solution;
import org.quadrix.solve.NotConvergedException;

/** What one method and Newton's method after it have reached in double precision, in the given units. */
record Attempt(String method, Balancing units, Refined refined) {
    /** An estimated error that ends the search for a better method, and the largest one that is returned. */
    static final double ACCURATE = 1e-12;

    static final double ACCEPTABLE = 1e-6;

    private static final double BACKWARD_ERROR = 1e-13;

    private static final List<Method> METHODS = List.of(
            new Method("doubling", Doubling::approximate),
            new Method("Schur vectors", plant -> plant.standard().bySchurVectors(StandardForm::mirrorScale)),
            new Method("Schur vectors", plant -> plant.standard().bySchurVectors(StandardForm::evenScale)),
            new Method("the extended pencil", ExtendedPencil::solve));

    private record Method(String name, Function<DeltaForm, Optional<Dense>> start) {}

    /** The attempt of the cheapest method, or null if that found nothing stabilizing. */
    static @Nullable Attempt first(DeltaForm given, Balancing units) {
        return improve(null, METHODS.subList(0, 1), given, units);
    }

    /** Goes on from the first attempt with the other methods, and then with all of them in units that suit X. */
    static @Nullable Attempt best(@Nullable Attempt first, DeltaForm given, Balancing units) {
        if (first != null && first.passes(ACCURATE)) {
            return first;
        }
        Attempt best = improve(first, METHODS.subList(1, METHODS.size()), given, units);
        if (best != null && best.passes(ACCURATE)) {
            return best;
        }
        Optional<Dense> rough = best == null
                ? approximate(METHODS.get(1), units.apply(given)).map(units::restoreSolution)
                : Optional.of(best.solution().x());
        return improve(best, METHODS, given, rough.map(units::levelling).orElseGet(() -> Balancing.none(given)));
    }

    boolean passes(double error) {
        return refined.error() <= error
                && refined.gainError() <= Math.max(ACCEPTABLE, error)
                && refined.defect().backwardError() <= Math.max(BACKWARD_ERROR, error * 1e-4);
    }

    Solution solution() {
        return new Solution(
                units.restoreSolution(refined.x()),
                units.restoreGain(refined.gain()),
                units.restoreResidual(refined.defect().residual()),
                method,
                refined.history());
    }

    /** Tries these methods in these units until one is accurate, and keeps the best attempt. */
    private static @Nullable Attempt improve(
            @Nullable Attempt start, List<Method> methods, DeltaForm given, Balancing units) {
        DeltaForm plant = units.apply(given);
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

    private static Optional<Dense> approximate(Method method, DeltaForm plant) {
        return unlessBrokenDown(() -> method.start().apply(plant));
    }

    private static <T> Optional<T> unlessBrokenDown(Supplier<Optional<T>> work) {
        try {
            return work.get();
        } catch (NotConvergedException breakdown) {
            return Optional.empty();
        }
    }
}

package org.quadrix.impl.riccati.dense;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrix.check.Verdict;
import org.quadrix.impl.check.riccati.RiccatiCheck;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.equation.dense.DenseEquation;
import org.quadrix.impl.equation.dense.DenseIterate;
import org.quadrix.impl.solve.Chain;
import org.quadrix.impl.work.Settings;
import org.quadrix.solve.NotConvergedException;

/**
 * The stabilizing solution of a dense equation in either time. Doubling comes first, and Newton's method refines and
 * checks its answer. If that leaves a doubt, the plant is examined for hidden modes, and dearer methods have their turn.
 */
public final class DenseRiccati {
    /** An estimated error that ends the search for a better method, unless the tolerance is larger. */
    private static final double ACCURATE = 1e-12;

    /** Rounding moves a pole off the boundary by the sixth root of the unit roundoff if it is triple, as in a jerk model. */
    private static final double SAFE_MARGIN = 3e-3;

    /** Where QZ finds no X in balanced units, X is as a rule so large that half the digits of its subspace are lost. */
    private static final double LOST_SOLUTION = 1e8;

    private final DenseEquation equation;
    private final Settings settings;
    private final Chain chain;
    private @Nullable Candidate best;

    /**
     * A solution that has passed its check.
     *
     * @param method what gave the first approximation, in words
     * @param history the relative residual at each Newton step
     */
    public record Solution(Dense x, Verdict verdict, String method, List<Double> history) {}

    private record Candidate(Kleinman iterate, Solution solution) {}

    private DenseRiccati(DenseEquation equation, Settings settings, Chain chain) {
        this.equation = equation;
        this.settings = settings;
        this.chain = chain;
    }

    /**
     * Solves an equation.
     *
     * @return nothing if every attempt has failed, for causes that the chain holds
     * @throws org.quadrix.solve.NoSolutionException with the mode at fault, if there is no stabilizing solution
     */
    public static Optional<Solution> solve(DenseEquation equation, Settings settings, Chain chain) {
        DenseRiccati search = new DenseRiccati(equation, settings, chain);
        settings.progress().progress("dense solve", 0);
        search.attempt(
                "dense",
                "doubling",
                () -> Doubling.approximate(equation.balanced()).map(x -> Kleinman.refine(equation, x)));
        if (search.isInDoubt() || search.mayHideAMode()) {
            settings.progress().progress("dense solve", 0.5);
            search.secondOpinion();
        }
        settings.progress().progress("dense solve", 1);
        return Optional.ofNullable(search.best).map(Candidate::solution);
    }

    private void secondOpinion() {
        Solvability solvability = new Solvability(equation, best != null && isRobust(best.iterate.evidence()));

        if (isInDoubt()) {
            attempt("dense QZ", "the extended pencil", this::byPencil);
        }
        if (best == null) {

            solvability.refuseWeights(false);
        }
        if (best == null || (isInDoubt() && SignFunction.affords(equation))) {
            attempt("dense in 80 digits", "the sign function in extended precision", () -> {
                Optional<Kleinman> found = SignFunction.solve(equation);
                if (found.isEmpty() && best == null) {
                    solvability.refuseWeights(true);
                }
                return found;
            });
        }
        if (best == null) {
            solvability
                    .doubt()
                    .ifPresent(doubt -> chain.attempt("diagnosis", () -> {
                        throw doubt;
                    }));
        }
    }

    /** A subspace gives X only to the rounding of its largest entries, so an inaccurate X sets the units for a second pass. */
    private Optional<Kleinman> byPencil() {
        Optional<Dense> rough = ExtendedPencil.solve(equation.balanced());
        Optional<Kleinman> first = rough.map(x -> Kleinman.refine(equation, x));
        if (first.filter(this::isAccurate).isPresent()) {
            return first;
        }
        DenseEquation rescaled = equation.rescaled(
                rough.orElseGet(() -> Dense.identity(equation.given().order()).scale(LOST_SOLUTION)));
        Optional<Kleinman> second = ExtendedPencil.solve(rescaled.balanced()).map(x -> Kleinman.refine(rescaled, x));
        return Stream.concat(first.stream(), second.stream()).min(Comparator.comparingDouble(Kleinman::error));
    }

    private boolean isAccurate(Kleinman iterate) {
        return iterate.error() <= Math.max(ACCURATE, settings.tolerance());
    }

    /** Keeps what a method finds if it passes the check, and is better than what there is. */
    private void attempt(String name, String method, Supplier<Optional<Kleinman>> work) {
        chain.attempt(name, () -> {
                    Kleinman iterate = work.get()
                            .orElseThrow(
                                    () -> new NotConvergedException("It found no stabilizing solution.", Double.NaN));
                    Verdict verdict = RiccatiCheck.ofDense(equation.form(), iterate.evidence(), settings.tolerance())
                            .requirePassed();
                    return new Candidate(
                            iterate, new Solution(iterate.evidence().x(), verdict, method, iterate.history()));
                })
                .filter(found -> best == null || found.iterate.error() <= Math.max(ACCURATE, best.iterate.error()))
                .ifPresent(found -> best = found);
    }

    private boolean isInDoubt() {
        return best == null || !isAccurate(best.iterate);
    }

    /** Rounding can make a hidden mode look stabilized. Its pole then lies just inside, or its gain dwarfs the poles. */
    private boolean mayHideAMode() {
        return best == null || best.iterate.evidence().margin() < SAFE_MARGIN;
    }

    /** Whether the loop stays stable under any change of A and B that would leave a mode without an input. */
    private boolean isRobust(DenseIterate found) {
        return found.isClear()
                || found.stabilityRadius()
                        > Solvability.LIKELY * (equation.balanced().a().norm1() + found.feedbackNorm());
    }
}

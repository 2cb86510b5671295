package org.quadrix.impl.equation.descriptor;

import java.util.List;
import java.util.stream.Collectors;
import org.quadrix.impl.dense.Dense;
import org.quadrix.solve.NoSolutionException;

/**
 * The finite part of a {@link Splitting}.
 *
 * @param states the user's states, in rising order, that the entries of ξ stand for: in their rows T is the identity
 */
public record FinitePart(int[] states, Dense t, Dense w, Dense a) {
    /** A plant needs a state. So where all are algebraic, this one decays in either time and touches nothing. */
    static FinitePart idle(int order) {
        return new FinitePart(new int[0], Dense.zeros(order, 1), Dense.zeros(order, 1), Dense.diagonal(-0.5));
    }

    /** WᵀB. */
    public Dense ofInputs(Dense b) {
        return Cancellation.product(w.transposed(), b, Cancellation.ROUNDING);
    }

    /** The same failure of the reduced plant, with the states of its mode numbered as the user's. */
    public NoSolutionException renumbered(NoSolutionException failure) {
        List<Integer> carriers =
                failure.states().stream().map(state -> states[state]).toList();
        return new NoSolutionException(
                failure.reason(),
                String.valueOf(failure.getMessage()).replace(listed(failure.states()), listed(carriers)),
                failure.eigenvalue().orElse(null),
                carriers);
    }

    private static String listed(List<Integer> carriers) {
        return carriers.stream()
                .map(state -> String.valueOf(state + 1))
                .collect(Collectors.joining(", ", carriers.size() == 1 ? "by state " : "by states ", " "));
    }
}

package org.quadrix.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The equation has no stabilizing or minimal solution, or the queue no stationary distribution. */
public final class NoSolutionException extends SolverException {
    private static final long serialVersionUID = 1L;

    /** Why there is no solution. Later releases may add reasons. */
    public enum Reason {
        /** A mode that is not stable has no input. */
        NOT_STABILIZABLE,
        /** A mode on the imaginary axis is not seen by the state weight. */
        UNDETECTABLE,
        /** The Hamiltonian has eigenvalues on the imaginary axis, or no solution, because a weight is indefinite. */
        INDEFINITE_WEIGHTS,
        /** The n smallest roots of the quadratic are not apart from the others, or belong to no solution. */
        NO_MINIMAL_SOLUTION,
        /** The queue is not positive recurrent. */
        UNSTABLE_QUEUE,
        /** Two eigenvalues mirror each other, so that a Lyapunov equation has no solution or many. */
        MIRRORED_EIGENVALUES
    }

    private final Reason reason;
    private final @Nullable Complex eigenvalue;
    private final int[] states;

    /** A failure that no single mode explains. */
    public NoSolutionException(Reason reason, String message) {
        this(reason, message, null, List.of());
    }

    /** A failure that is due to the mode with this eigenvalue, which these states carry. */
    public NoSolutionException(Reason reason, String message, @Nullable Complex eigenvalue, List<Integer> states) {
        super(message, null);
        this.reason = reason;
        this.eigenvalue = eigenvalue;
        this.states = states.stream().mapToInt(Integer::intValue).toArray();
    }

    /** Why there is no solution. */
    public Reason reason() {
        return reason;
    }

    /** The eigenvalue of the mode at fault, if one is. */
    public Optional<Complex> eigenvalue() {
        return Optional.ofNullable(eigenvalue);
    }

    /** The states that carry most of that mode, counted from 0 in the user's order, the largest first. */
    public List<Integer> states() {
        return Arrays.stream(states).boxed().toList();
    }
}

package org.quadrix.impl.queue;

import java.util.Locale;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.NotConvergedException;

/** Why a queue has no measures. */
final class Refusals {
    private Refusals() {}

    static InvalidInputException neverFalls() {
        return new InvalidInputException(
                "The queue has phases from which the level can never change for good, so R does"
                        + " not exist. Look for a closed set of phases whose rows in Up and Down are zero.");
    }

    static InvalidInputException neverEmpties() {
        return new InvalidInputException("From some phases of level 1 the queue never returns to level 0. Look for a"
                + " closed set of phases whose rows in Down1 are zero.");
    }

    static InvalidInputException notUnique() {
        return new InvalidInputException("The queue has no unique stationary distribution: its phases fall into sets"
                + " that never reach each other. Analyse each set as a queue of its own.");
    }

    static NotConvergedException hardlyMixes() {
        return new NotConvergedException(
                "A compressed G shows no unique stationary distribution: the phases fall into sets that never, or next"
                        + " to never, reach each other. Analyse each set as a queue of its own, or use the solver dense.",
                Double.NaN);
    }

    static NotConvergedException tooSensitive(double error, double drift) {
        return new NotConvergedException(
                String.format(
                        Locale.ROOT,
                        "The stationary distribution is too sensitive to be computed: its relative error may be %.0e. The"
                                + " drift is %.3e; either it is next to zero, or the level climbs in phases that the queue"
                                + " takes very long to leave. The solver dense resolves more than the others.",
                        error,
                        drift),
                error);
    }
}

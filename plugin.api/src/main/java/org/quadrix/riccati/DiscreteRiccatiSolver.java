package org.quadrix.riccati;

import org.osgi.annotation.versioning.ConsumerType;
import org.quadrix.solve.SolverException;
import org.quadrix.solve.SolverOptions;
import org.quadrix.solve.SolverProperties;

/**
 * The service that finds the stabilizing solution of a {@link DiscreteRiccatiEquation}: the X for which every
 * eigenvalue of the pencil (A − BK, E) lies inside the unit circle.
 *
 * <p>A solver is stateless and safe to share between threads. It returns only what it has checked, and otherwise
 * throws a {@link SolverException}. To add one, implement {@link #solve(DiscreteRiccatiEquation, SolverOptions)} and
 * register it with a name in the property {@link SolverProperties#SOLVER}.
 */
@ConsumerType
public interface DiscreteRiccatiSolver {
    /** Solves the equation. */
    DiscreteRiccatiSolution solve(DiscreteRiccatiEquation equation, SolverOptions options);

    /** Solves the equation with the configured options. */
    default DiscreteRiccatiSolution solve(DiscreteRiccatiEquation equation) {
        return solve(equation, SolverOptions.defaults());
    }

    /**
     * Solves the changed equation, starting from a solution of any solver. The result is checked like any other. A
     * solver that has no cheaper way solves the changed equation afresh.
     */
    default DiscreteRiccatiSolution update(
            DiscreteRiccatiSolution solution, RiccatiChange change, SolverOptions options) {
        return solve(change.applyTo(solution.equation()), options);
    }

    /** Solves the changed equation with the configured options. */
    default DiscreteRiccatiSolution update(DiscreteRiccatiSolution solution, RiccatiChange change) {
        return update(solution, change, SolverOptions.defaults());
    }
}

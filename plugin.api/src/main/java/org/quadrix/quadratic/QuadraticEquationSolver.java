package org.quadrix.quadratic;

import org.osgi.annotation.versioning.ConsumerType;
import org.quadrix.solve.SolverException;
import org.quadrix.solve.SolverOptions;
import org.quadrix.solve.SolverProperties;

/**
 * The service that finds the minimal solution of a {@link QuadraticEquation}: the X whose eigenvalues are the n roots
 * of det(λ²A + λB + C) of smallest modulus. For a queue, that is the least nonnegative solution G.
 *
 * <p>A solver is stateless and safe to share between threads. It returns only what it has checked, and otherwise
 * throws a {@link SolverException}. To add one, implement {@link #solve(QuadraticEquation, SolverOptions)} and
 * register it with a name in the property {@link SolverProperties#SOLVER}.
 */
@ConsumerType
public interface QuadraticEquationSolver {
    /** Solves the equation. */
    QuadraticSolution solve(QuadraticEquation equation, SolverOptions options);

    /** Solves the equation with the configured options. */
    default QuadraticSolution solve(QuadraticEquation equation) {
        return solve(equation, SolverOptions.defaults());
    }

    /**
     * Solves the changed equation, starting from a solution of any solver. The result is checked like any other. A
     * solver that has no cheaper way solves the changed equation afresh.
     */
    default QuadraticSolution update(QuadraticSolution solution, QuadraticChange change, SolverOptions options) {
        return solve(change.applyTo(solution.equation()), options);
    }

    /** Solves the changed equation with the configured options. */
    default QuadraticSolution update(QuadraticSolution solution, QuadraticChange change) {
        return update(solution, change, SolverOptions.defaults());
    }
}

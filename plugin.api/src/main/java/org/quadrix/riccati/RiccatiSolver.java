package org.quadrix.riccati;

import org.osgi.annotation.versioning.ConsumerType;
import org.quadrix.solve.SolverException;
import org.quadrix.solve.SolverOptions;
import org.quadrix.solve.SolverProperties;

/**
 * The service that finds the stabilizing solution of a {@link RiccatiEquation}: the X for which every eigenvalue of
 * the pencil (A − BK, E) has a negative real part.
 *
 * <p>A solver is stateless and safe to share between threads. It returns only what it has checked, and otherwise
 * throws a {@link SolverException}. To add one, implement {@link #solve(RiccatiEquation, SolverOptions)} and register
 * it with a name in the property {@link SolverProperties#SOLVER}.
 */
@ConsumerType
public interface RiccatiSolver {
    /** Solves the equation. */
    RiccatiSolution solve(RiccatiEquation equation, SolverOptions options);

    /** Solves the equation with the configured options. */
    default RiccatiSolution solve(RiccatiEquation equation) {
        return solve(equation, SolverOptions.defaults());
    }

    /**
     * Solves the changed equation, starting from a solution of any solver. The result is checked like any other. A
     * solver that has no cheaper way solves the changed equation afresh.
     */
    default RiccatiSolution update(RiccatiSolution solution, RiccatiChange change, SolverOptions options) {
        return solve(change.applyTo(solution.equation()), options);
    }

    /** Solves the changed equation with the configured options. */
    default RiccatiSolution update(RiccatiSolution solution, RiccatiChange change) {
        return update(solution, change, SolverOptions.defaults());
    }

    /** Finds the steady-state Kalman filter, by solving the dual equation. */
    default KalmanFilter filter(KalmanModel model, SolverOptions options) {
        return new KalmanFilter(model.solveDual(dual -> solve(dual, options)));
    }

    /** Finds the steady-state Kalman filter with the configured options. */
    default KalmanFilter filter(KalmanModel model) {
        return filter(model, SolverOptions.defaults());
    }
}

package org.quadrix.lyapunov;

import org.osgi.annotation.versioning.ConsumerType;
import org.quadrix.solve.SolverException;
import org.quadrix.solve.SolverOptions;
import org.quadrix.solve.SolverProperties;

/**
 * The service that solves a {@link LyapunovEquation}.
 *
 * <p>A solver is stateless and safe to share between threads. It returns only what it has checked, and otherwise throws a
 * {@link SolverException}. To add one, register it with a name in the property {@link SolverProperties#SOLVER}.
 */
@ConsumerType
public interface LyapunovSolver {
    /** Solves the equation. */
    LyapunovSolution solve(LyapunovEquation equation, SolverOptions options);

    /** Solves the equation with the configured options. */
    default LyapunovSolution solve(LyapunovEquation equation) {
        return solve(equation, SolverOptions.defaults());
    }
}

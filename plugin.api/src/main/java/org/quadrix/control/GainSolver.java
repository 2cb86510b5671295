package org.quadrix.control;

import org.osgi.annotation.versioning.ConsumerType;
import org.quadrix.riccati.DiscreteRiccatiEquation;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.SolverException;
import org.quadrix.solve.SolverOptions;
import org.quadrix.solve.SolverProperties;

/**
 * The service that finds the gain of a Riccati equation's stabilizing solution without forming that solution.
 *
 * <p>A solver is stateless and safe to share between threads. It returns only what it has checked, and otherwise
 * throws a {@link SolverException}. To add one, register it with a name in the property {@link
 * SolverProperties#SOLVER}.
 */
@ConsumerType
public interface GainSolver {
    /** Finds K = R⁻¹(BᵀXE + Sᵀ), for continuous time. */
    GainSolution solve(RiccatiEquation equation, SolverOptions options);

    /** Finds K = (R + BᵀXB)⁻¹(BᵀXA + Sᵀ), for discrete time. */
    GainSolution solve(DiscreteRiccatiEquation equation, SolverOptions options);
}

package org.quadrix.check;

import org.osgi.annotation.versioning.ProviderType;
import org.quadrix.lyapunov.LyapunovEquation;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.SolverOptions;

/**
 * The service that judges an answer from anywhere, dense or compressed, on the equation as it was given. It is the
 * check with which each of Quadrix's own solves ends, and knows nothing of any method. The tolerance of the options is
 * the accuracy that the answer claims.
 *
 * <p>A wrong answer gets a {@link Verdict} with the cause. An answer of the wrong shape, or an equation that no solver
 * would accept, gets an {@link InvalidInputException}. Safe to share between threads.
 */
@ProviderType
public interface SolutionChecker {
    /** Judges whether X is the stabilizing solution of an equation of either time. The verdict holds its gain. */
    Verdict check(RiccatiCoefficients equation, Matrix x, SolverOptions options);

    /** Judges whether X is the stabilizing solution, and the gain is its gain. */
    Verdict check(RiccatiCoefficients equation, Matrix x, Matrix gain, SolverOptions options);

    /** Judges whether X is the one solution of a Lyapunov equation. */
    Verdict check(LyapunovEquation equation, Matrix x, SolverOptions options);

    /** Judges whether X is the minimal solution. */
    Verdict check(QuadraticEquation equation, Matrix x, SolverOptions options);
}

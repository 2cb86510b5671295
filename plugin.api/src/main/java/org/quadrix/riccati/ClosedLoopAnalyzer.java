package org.quadrix.riccati;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.osgi.annotation.versioning.ProviderType;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.SolverOptions;

/** The service that examines the closed loop of a solution from any solver. Safe to share between threads. */
@ProviderType
public interface ClosedLoopAnalyzer {
    /**
     * The rightmost eigenvalues of the pencil (A − BK, E), by falling real part: {@code count} of them, or all n if
     * there are fewer. For a large plant they come from a Krylov search, which fails unless it shows that no other pole
     * is less stable than the last by more than a twentieth.
     */
    List<Complex> poles(RiccatiSolution solution, int count, SolverOptions options);

    /** The poles of largest modulus of a discrete closed loop, the largest first, on the same terms. */
    List<Complex> poles(DiscreteRiccatiSolution solution, int count, SolverOptions options);

    /**
     * The least stable poles under any m×n gain, in the time of the equation, on the same terms. Only its A, B and E
     * count. A gain of zeros gives the poles of the open loop.
     */
    List<Complex> poles(RiccatiCoefficients equation, Matrix gain, int count, SolverOptions options);

    /** The rightmost closed-loop poles, found with the configured options. */
    default List<Complex> poles(RiccatiSolution solution, int count) {
        return poles(solution, count, SolverOptions.defaults());
    }
}

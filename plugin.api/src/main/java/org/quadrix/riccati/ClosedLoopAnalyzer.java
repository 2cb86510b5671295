package org.quadrix.riccati;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.osgi.annotation.versioning.ProviderType;
import org.quadrix.solve.SolverOptions;

/** The service that examines the closed loop of a solution from any solver. Safe to share between threads. */
@ProviderType
public interface ClosedLoopAnalyzer {
    /**
     * The rightmost eigenvalues of the pencil (A − BK, E), by falling real part: {@code count} of them, or all n if
     * there are fewer. For a large plant they come from a Krylov search, which finds the slow poles but can miss a
     * lightly damped one of high frequency.
     */
    List<Complex> poles(RiccatiSolution solution, int count, SolverOptions options);

    /** The rightmost closed-loop poles, found with the configured options. */
    default List<Complex> poles(RiccatiSolution solution, int count) {
        return poles(solution, count, SolverOptions.defaults());
    }
}

package org.quadrix.quadratic;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.osgi.annotation.versioning.ProviderType;
import org.quadrix.solve.SolverOptions;

/**
 * The service that finds eigenvalues of λ²A + λB + C from a solution of any solver. Each method returns {@code count}
 * of them, or all n if there are fewer. Each is refined on that polynomial itself, and one that cannot be resolved
 * gets a {@link org.quadrix.solve.NotConvergedException}. For a large equation they come from a Krylov search, which may
 * list fewer copies of an eigenvalue of high multiplicity. Safe to share between threads.
 */
@ProviderType
public interface VibrationAnalyzer {
    /** The dominant eigenvalues of X: those of largest modulus, the largest first. */
    List<Complex> dominantEigenvalues(QuadraticSolution solution, int count, SolverOptions options);

    /** The dominant eigenvalues of X, found with the configured options. */
    default List<Complex> dominantEigenvalues(QuadraticSolution solution, int count) {
        return dominantEigenvalues(solution, count, SolverOptions.defaults());
    }

    /** The eigenvalues nearest to zero, the nearest first. They dominate the late motion of an overdamped structure. */
    List<Complex> slowestEigenvalues(QuadraticSolution solution, int count, SolverOptions options);

    /** The eigenvalues nearest to zero, found with the configured options. */
    default List<Complex> slowestEigenvalues(QuadraticSolution solution, int count) {
        return slowestEigenvalues(solution, count, SolverOptions.defaults());
    }

    /** The same values as {@link #dominantEigenvalues(QuadraticSolution, int, SolverOptions)}, each with a bound on its error. */
    List<Eigenvalue> dominantWithBounds(QuadraticSolution solution, int count, SolverOptions options);

    /** The same values as {@link #slowestEigenvalues(QuadraticSolution, int, SolverOptions)}, each with a bound on its error. */
    List<Eigenvalue> slowestWithBounds(QuadraticSolution solution, int count, SolverOptions options);
}

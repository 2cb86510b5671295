package org.quadrix.quadratic;

import org.osgi.annotation.versioning.ProviderType;
import org.quadrix.solve.SolverOptions;

/** The service that judges a linear rational-expectations model by its roots. Safe to share between threads. */
@ProviderType
public interface DeterminacyAnalyzer {
    /**
     * The verdict on the model with these coefficients. Up to some thousands of variables it needs no minimal solution
     * to exist.
     *
     * @throws org.quadrix.solve.NoSolutionException if the equations do not determine the variables at all
     */
    Determinacy determinacy(QuadraticEquation equation, SolverOptions options);

    /** The verdict, found with the configured options. */
    default Determinacy determinacy(QuadraticEquation equation) {
        return determinacy(equation, SolverOptions.defaults());
    }
}

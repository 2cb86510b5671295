package org.quadrix.quadratic;

import org.osgi.annotation.versioning.ProviderType;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.SolverOptions;

/** The service that derives the measures of a queue from the G of any solver. Safe to share between threads. */
@ProviderType
public interface QueueAnalyzer {
    /**
     * Analyses a queue, given the solution of its {@link QueueModel#equation()}.
     *
     * @throws InvalidInputException if the solution belongs to another equation
     */
    QueueAnalysis analyze(QueueModel queue, QuadraticSolution solution, SolverOptions options);

    /** Analyses a queue with the configured options. */
    default QueueAnalysis analyze(QueueModel queue, QuadraticSolution solution) {
        return analyze(queue, solution, SolverOptions.defaults());
    }
}

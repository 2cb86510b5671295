package org.quadrix.quadratic;

import org.osgi.annotation.versioning.ProviderType;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.SolverOptions;

/** The service that derives the measures of a queue from the G of any solver. Safe to share between threads. */
@ProviderType
public interface QueueAnalyzer {
    /**
     * Solves and analyses a queue, by the method that suits its measures. Where a compressed G would leave the mean level or
     * one of the first levels' probabilities with few digits, it works without subtraction, if that is affordable.
     *
     * @param levels how many levels, from 0, the caller will ask about
     * @throws org.quadrix.solve.NotConvergedException if not even the mean level can be resolved
     */
    QueueAnalysis analyze(QueueModel queue, int levels, SolverOptions options);

    /** Solves and analyses a queue with the configured options, and with no level in mind. */
    default QueueAnalysis analyze(QueueModel queue) {
        return analyze(queue, 0, SolverOptions.defaults());
    }

    /**
     * Analyses a queue, given the solution of its {@link QueueModel#equation()}. If a solver chose by itself to compress G,
     * and that costs the mean level its digits, the analysis may hold a dense solution in the place of this one.
     *
     * @throws InvalidInputException if the solution belongs to another equation
     */
    QueueAnalysis analyze(QueueModel queue, QuadraticSolution solution, SolverOptions options);

    /** Analyses a queue with the configured options. */
    default QueueAnalysis analyze(QueueModel queue, QuadraticSolution solution) {
        return analyze(queue, solution, SolverOptions.defaults());
    }
}

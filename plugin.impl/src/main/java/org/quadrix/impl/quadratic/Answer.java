package org.quadrix.impl.quadratic;

import java.util.List;
import org.quadrix.check.Verdict;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.solve.Report;

/**
 * What a method has found, before the check.
 *
 * @param x the solution as the caller will get it
 * @param rank the largest rank of its blocks and terms
 * @param history the residuals of the last iteration
 */
record Answer(Matrix x, int rank, List<Double> history) {
    /** The solution with its report, if it has passed. */
    QuadraticSolution accepted(QuadraticEquation equation, Verdict verdict, String method, String reason) {
        Report.Builder report = verdict.requirePassed().report().toBuilder();
        return QuadraticSolution.of(
                equation,
                x,
                report.solver(method).reason(reason).rank(rank).history(history).build());
    }
}

package org.quadrix.impl.quadratic;

import java.util.Optional;
import java.util.function.Supplier;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.quadratic.check.QueueCertificate;
import org.quadrix.impl.quadratic.check.RootEstimate;
import org.quadrix.impl.quadratic.polynomial.Factors;
import org.quadrix.impl.quadratic.polynomial.Polynomial;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Settings;
import org.quadrix.impl.work.Workers;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.Report;

/** Accepts a result only if its residual is small and it is the minimal solution. */
final class FinalCheck {
    /** The residual that is accepted, in units of the tolerance times the sum of the norms of the equation's terms. */
    private static final double ACCEPTED = 100;

    /** The share of ‖C‖ that no residual may exceed, since a huge X would excuse any. */
    private static final double USELESS = 1e-3;

    private FinalCheck() {}

    /** A result that solves the equation, but with roots that are not the smallest. */
    static final class NotMinimal extends RuntimeException {
        private static final long serialVersionUID = 1L;

        NotMinimal(String message) {
            super(message, null, false, false);
        }
    }

    /** The 2-norms by which a result is judged. */
    record Norms(double residual, double x, double a, double b, double c) {
        /** Starts the report, if the residual is small enough. */
        Report.Builder require(String method, double tolerance, Supplier<String> check) {
            double share = ACCEPTED * tolerance;
            double limit = Math.min(share * ((a * x + b) * x + c), Math.max(share, USELESS) * c);
            if (!(residual <= limit && Double.isFinite(x))) {
                throw new NotConvergedException(
                        "its residual is " + (float) residual + ", where " + (float) limit + " would be acceptable",
                        residual);
            }
            return Report.builder(method, residual, check.get())
                    .residualNorm(residual)
                    .solutionNorm(x)
                    .constantNorm(c);
        }
    }

    /**
     * The solution in the caller's order, with its report.
     *
     * @throws NotConvergedException if the residual is too large, or a queue's certificate fails
     * @throws NotMinimal if the roots of X are not the smallest
     */
    static QuadraticSolution accept(Problem problem, Candidate candidate, String reason, Settings settings) {
        settings.progress().progress("final check", 0);
        Polynomial polynomial = problem.polynomial();
        Operator x = candidate.x();
        var estimates = Workers.both(() -> polynomial.residual(x).normEstimate(), x::normEstimate);
        Norms norms = new Norms(
                estimates.first(),
                estimates.second(),
                polynomial.a().normBound(),
                polynomial.b().normBound(),
                polynomial.c().normBound());
        Report report = norms.require(
                        candidate.method(),
                        settings.tolerance(),
                        () -> minimality(problem, new Factors(polynomial, x), norms.residual(), settings))
                .reason(reason)
                .rank(candidate.rank())
                .history(candidate.history())
                .build();
        settings.progress().progress("final check", 1);
        return QuadraticSolution.of(
                problem.equation(), Matrices.inOriginalOrder(candidate.stored(), problem.ordering()), report);
    }

    private static String minimality(Problem problem, Factors factors, double residual, Settings settings) {
        if (problem.queue().isPresent()) {
            Polynomial polynomial = factors.polynomial();
            Optional<String> certificate = QueueCertificate.check(
                    polynomial.a(), polynomial.b(), factors.x(), factors::leftInverse, settings.tolerance());
            boolean certain = problem.queue().get().isCertain();
            if (certificate.isPresent()) {
                return certificate.get() + (certain ? "" : "; the signs of the coefficients were sampled");
            }
            if (certain) {
                throw notLeast(residual);
            }
        }
        RootEstimate roots = RootEstimate.of(factors);
        if (!roots.isMinimal()) {
            throw new NotMinimal("it found a solution that is not minimal, since " + roots.describe());
        }
        return "Arnoldi's method, by which " + roots.describe();
    }

    static NotConvergedException notLeast(double residual) {
        return new NotConvergedException("its result could not be shown to be the queue's least solution", residual);
    }
}

package org.quadrix.impl.check.quadratic;

import java.util.Locale;
import java.util.Optional;
import org.quadrix.check.Verdict;
import org.quadrix.impl.check.quadratic.Evidence.Finding;
import org.quadrix.impl.check.quadratic.Evidence.Norms;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.Report;
import org.quadrix.solve.SolverException;

/**
 * The one rule by which an answer to AX² + BX + C = 0 passes: its residual is near what the tolerance allows, it is the
 * minimal solution, which for a queue is the least nonnegative one, and it has its leading digits right.
 */
public final class QuadraticCheck {
    /** The residual that is accepted, in units of the tolerance times the norms of the terms. Methods aim at one unit. */
    private static final double SLACK = 100;

    /** The share of ‖C‖ that no residual may exceed, since a huge X would excuse any. */
    private static final double USELESS = 1e-3;

    /** Below this tolerance rounding rules. */
    public static final double FINEST = 1e-14;

    /** Above this tolerance a minimal solution cannot be told from the rest. */
    private static final double COARSEST = 1e-4;

    private static final String NOT_MINIMAL = "X solves the equation, but is not the minimal solution: ";

    private static final String INACCURATE = "X has an estimated relative error of ";

    private QuadraticCheck() {}

    /** The nearest settings whose tolerance a check can decide. */
    public static Settings decidable(Settings settings) {
        return settings.withTolerance(Math.min(COARSEST, Math.max(FINEST, settings.tolerance())));
    }

    /** Judges an X in any form, from anywhere. */
    public static Verdict of(QuadraticEquation equation, Matrix x, Settings settings) {
        int order = equation.order();
        if (x.rows() != order || x.columns() != order) {
            throw new InvalidInputException(
                    "X is " + x.rows() + "×" + x.columns() + ", but the equation has order " + order + ".");
        }
        settings.progress().progress("final check", 0);
        boolean dense = order <= (x instanceof DenseMatrix ? DenseLimits.PRACTICAL : DenseLimits.FASTEST);
        Verdict verdict = judge(
                dense ? new DenseEvidence(equation, x) : new CompressedEvidence(equation, x),
                decidable(settings).tolerance());
        settings.progress().progress("final check", 1);
        return verdict;
    }

    /** Whether X has failed only because other roots are smaller than its own. */
    public static boolean isOtherSolution(Verdict verdict) {
        return verdict.cause().orElse("").startsWith(NOT_MINIMAL);
    }

    /** Whether an answer has failed only because the equation is too ill-conditioned for its residual. */
    public static boolean isInaccurate(SolverException failure) {
        return String.valueOf(failure.getMessage()).contains(INACCURATE);
    }

    /** Whether a dense solution X, with M = AX + B, is the minimal one. */
    public static boolean hasSmallestRoots(Dense a, Dense m, Dense x) {
        return DenseEvidence.roots(a, m, x).minimal();
    }

    static Verdict judge(Evidence evidence, double tolerance) {
        Norms norms = evidence.norms();
        double share = SLACK * tolerance;
        double limit = Math.min(share * norms.terms(), Math.max(share, USELESS) * norms.c());
        if (!(norms.residual() <= limit && Double.isFinite(norms.x()))) {
            return Verdict.fail(
                    report(norms, ""),
                    String.format(
                            Locale.ROOT,
                            "the residual is %.1e, where up to %.1e would be acceptable",
                            norms.residual(),
                            limit));
        }
        Optional<QueueCertificate> queue = evidence.queue();
        Optional<String> proof = queue.flatMap(certificate -> certificate.prove(tolerance));
        if (proof.isPresent()) {
            return byError(evidence, norms, proof.get(), tolerance);
        }
        if (queue.isPresent() && queue.get().certain()) {
            return Verdict.fail(
                    report(norms, ""),
                    "X solves the equation, but could not be shown to be the queue's least, or minimal, solution");
        }
        Finding roots = evidence.roots();
        return roots.minimal()
                ? byError(evidence, norms, roots.words(), tolerance)
                : Verdict.fail(report(norms, ""), NOT_MINIMAL + roots.words());
    }

    /** A small residual can hide a wrong X. Half the digits of the tolerance must be right. */
    private static Verdict byError(Evidence evidence, Norms norms, String proof, double tolerance) {
        double allowed = Math.sqrt(tolerance);
        double error = evidence.error(allowed);
        return error <= allowed
                ? Verdict.pass(report(norms, proof))
                : Verdict.fail(
                        report(norms, proof),
                        String.format(
                                Locale.ROOT,
                                INACCURATE + "%.0e, which its residual hides because the coefficients"
                                        + " are stiff or the gap between the roots is narrow",
                                error));
    }

    private static Report report(Norms norms, String check) {
        return Report.builder("check", norms.residual(), check)
                .residualNorm(norms.residual())
                .solutionNorm(norms.x())
                .constantNorm(norms.c())
                .build();
    }
}

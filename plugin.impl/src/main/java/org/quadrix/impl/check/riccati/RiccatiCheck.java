package org.quadrix.impl.check.riccati;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.check.Verdict;
import org.quadrix.impl.dense.ManyDigits;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.equation.Evidence;
import org.quadrix.impl.equation.Evidence.Norms;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.equation.StructuredEquation;
import org.quadrix.impl.equation.dense.DenseEquation;
import org.quadrix.impl.equation.dense.DenseIterate;
import org.quadrix.impl.equation.descriptor.DescriptorEquation;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.Report;

/**
 * The one rule by which an answer to a Riccati equation passes: X is symmetric, the gain is its gain, the residual is
 * near what the tolerance or rounding allows, the closed loop is stable, and the gain has its leading digits right.
 */
public final class RiccatiCheck {
    /** How far above the tolerance, or above rounding, an error is still accepted. Methods aim at those themselves. */
    private static final double SLACK = 1000;

    /** What the default tolerance allows. A gain that passes only at a looser one gets a notice. */
    private static final double NOTED_GAIN_ERROR = 1e-6;

    /** The share of the states up to which a row's entries and the inputs leave a shifted solve far cheaper than a dense one. */
    private static final double THIN = 0.05;

    private static final double EPSILON = Math.ulp(1.0);

    private static final String NO_GAIN = "X gives no gain, since the matrix to invert for it is singular";

    private RiccatiCheck() {}

    /**
     * A verdict, with what a solver can learn from the check of its answer.
     *
     * @param acceptable the largest norm of the residual that passes
     * @param lightModes the points of the stability region's boundary beside the oscillations that were hardest to damp
     */
    public record Findings(Verdict verdict, double acceptable, List<Complex> lightModes) {}

    /**
     * Judges an X from anywhere, and a gain if there is one.
     *
     * @throws InvalidInputException if they do not fit the equation, or no solver would accept it
     */
    public static Verdict of(RiccatiForm form, Matrix x, @Nullable Matrix gain, double tolerance) {
        form.require("X", x, form.states());
        if (gain != null) {
            form.requireGain(gain);
        }
        DescriptorEquation singular = DescriptorEquation.of(form).orElse(null);
        if (singular != null) {
            return new DescriptorCheck(singular, tolerance).ofSolution(x, gain);
        }
        if (form.states() <= DenseLimits.FASTEST || (x instanceof DenseMatrix && !suitsProbes(form))) {
            return ofDense(form, x, gain, tolerance);
        }
        StructuredEquation.of(form).requireValid();
        return byProbes(form, x, gain, tolerance).verdict();
    }

    /** Whether probes are the way to judge even a dense X: they take seconds on a sparse plant, and its entries minutes. */
    static boolean suitsProbes(RiccatiForm form) {
        int states = form.states();
        return states > DenseLimits.PRACTICAL || (states > DenseLimits.QUICK && isThin(form));
    }

    private static boolean isThin(RiccatiForm form) {
        Coefficient a = form.deltaA(form.mass());
        int columns = a.lowRank().rank() + form.matrices().inputs();
        return a.isSparse() && (double) a.sparse().nonzeros() / form.states() + columns <= THIN * form.states();
    }

    /** Judges a compressed X of the right shape, and a gain if there is one, without ever forming their entries. */
    public static Findings byProbes(RiccatiForm form, Matrix x, @Nullable Matrix gain, double tolerance) {
        ProbedEvidence evidence;
        try {
            evidence = new ProbedEvidence(form, x, gain, tolerance);
        } catch (SingularException singular) {
            Report nothing = Report.builder("check", Double.NaN, "").build();
            return new Findings(Verdict.fail(nothing, NO_GAIN), Double.NaN, List.of());
        }
        Verdict verdict = judge(evidence, tolerance);
        return new Findings(verdict, acceptableResidual(evidence.norms(), tolerance), evidence.lightModes());
    }

    /** Judges an X, and a gain if there is one, on all their entries. */
    public static Verdict ofDense(RiccatiForm form, Matrix x, @Nullable Matrix gain, double tolerance) {
        DenseEquation equation = DenseEquation.of(form);
        return ofDense(
                gain == null
                        ? DenseIterate.of(equation, Matrices.toDense(x))
                        : DenseIterate.of(equation, Matrices.toDense(x), Matrices.toDense(gain)),
                tolerance);
    }

    /** Judges the X and the gain of a method's last iterate. It borrows only what was computed from entries that equal its own. */
    public static Verdict ofDense(RiccatiForm form, DenseIterate answer, double tolerance) {
        return ofDense(
                DenseIterate.of(DenseEquation.of(form), answer.x(), Matrices.toDense(answer.gain()), answer),
                tolerance);
    }

    /** Rounding may spoil the poles of a loop that is far from normal, and the Newton step with them. It gets a second look. */
    private static Verdict ofDense(DenseIterate evidence, double tolerance) {
        Verdict verdict = judge(evidence, tolerance);
        if (verdict.passed()
                || evidence.isClear()
                || algebraicFlaw(evidence, evidence.norms(), evidence.gainMismatch(), tolerance)
                        .isPresent()) {
            return verdict;
        }
        boolean small = ManyDigits.affords(evidence.equation().given().b());
        return judge(small ? evidence.inManyDigits() : evidence.rescaled(), tolerance);
    }

    static Verdict judge(Evidence evidence, double tolerance) {
        Norms norms = evidence.norms();
        double mismatch = evidence.gainMismatch();
        Optional<String> flaw = algebraicFlaw(evidence, norms, mismatch, tolerance);
        Optional<String> proof = flaw.isPresent() ? Optional.empty() : evidence.stability();
        Report.Builder report = Report.builder(
                        "check", norms.residual() == 0 ? 0 : norms.residual() / norms.solution(), proof.orElse(""))
                .residualNorm(norms.residual())
                .solutionNorm(norms.solution())
                .constantNorm(norms.weight());
        Verdict verdict = proof.isPresent()
                ? byErrors(evidence, report, tolerance)
                : Verdict.fail(
                        report.build(),
                        flaw.orElse("X solves the equation, but its closed loop could not be shown to be stable"));
        return verdict.withGain(evidence.gain(), mismatch);
    }

    private static Optional<String> algebraicFlaw(Evidence evidence, Norms norms, double mismatch, double tolerance) {
        double digits = Math.sqrt(tolerance);
        if (!evidence.hasGain()) {
            return Optional.of(NO_GAIN);
        }
        if (!Double.isFinite(norms.residual())) {
            return Optional.of("its residual is not a finite number");
        }
        if (!(evidence.asymmetry() <= digits)) {
            return Optional.of(format(
                    "X is not symmetric: it differs from its transpose by %.0e of its norm", evidence.asymmetry()));
        }
        if (!(mismatch <= digits)) {
            return Optional.of(
                    format("the gain is not the one that X gives, but differs from it by %.0e of its norm", mismatch));
        }
        double limit = acceptableResidual(norms, tolerance);
        return norms.residual() <= limit
                ? Optional.empty()
                : Optional.of(
                        format("the residual is %.1e, where up to %.1e would be acceptable", norms.residual(), limit));
    }

    /**
     * The largest of three: the tolerance of the terms that remain; the tolerance of those that cancel, capped so that a
     * huge X cannot hide a useless gain; and what the rounding of X leaves.
     */
    private static double acceptableResidual(Norms norms, double tolerance) {
        double remaining = norms.weight() + norms.inputCost();
        double cancelling = Math.min(tolerance * norms.open() / 200, Math.sqrt(tolerance) * remaining / 10);
        return SLACK * Math.max(Math.max(tolerance * remaining, cancelling), EPSILON * norms.closed());
    }

    private static Verdict byErrors(Evidence evidence, Report.Builder report, double tolerance) {
        double digits = Math.sqrt(tolerance);
        Verdict verdict = byGainError(report, evidence.gainError(digits / 2), tolerance);
        return !verdict.passed() || evidence.solutionError() <= digits
                ? verdict
                : Verdict.fail(
                        verdict.report(),
                        format("X has an estimated relative error of %.0e", evidence.solutionError()));
    }

    /** An ill-conditioned plant can have a poor gain at any residual. Half the digits of the tolerance must be right. */
    static Verdict byGainError(Report.Builder report, double error, double tolerance) {
        report.gainError(error);
        if (!(error <= Math.sqrt(tolerance))) {
            return Verdict.fail(
                    report.build(),
                    format(
                            "the gain has an estimated relative error of %.0e, where the tolerance allows %.0e. The plant may be too stiff for double precision, or nearly without a stabilizing solution",
                            error, Math.sqrt(tolerance)));
        }
        if (error > NOTED_GAIN_ERROR) {
            report.notices(List.of(
                    format("The gain has an estimated relative error of %.0e, which the tolerance allows.", error)));
        }
        return Verdict.pass(report.build());
    }

    private static String format(String pattern, Object... numbers) {
        return String.format(Locale.ROOT, pattern, numbers);
    }
}

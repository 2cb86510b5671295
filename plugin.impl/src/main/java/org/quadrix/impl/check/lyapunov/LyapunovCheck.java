package org.quadrix.impl.check.lyapunov;

import java.util.Locale;
import org.quadrix.check.Verdict;
import org.quadrix.impl.check.riccati.RiccatiCheck;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.equation.DenseLyapunov;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.structure.Invertibility;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.Report;

/**
 * Judges an answer to a Lyapunov equation. A dense X passes if its residual and its error, which one step of iterative
 * refinement measures, are below the root of the tolerance. A large one is that of a Riccati equation without inputs.
 */
public final class LyapunovCheck {
    private LyapunovCheck() {}

    /**
     * A verdict, with what a solver can learn from it.
     *
     * @param correction about what X lacks
     * @param error its relative size: the larger of those in the user's units and in balanced ones
     */
    public record Findings(Verdict verdict, Dense correction, double error) {}

    /** Judges an X from anywhere. */
    public static Verdict of(RiccatiForm form, Matrix x, double tolerance) {
        form.require("X", x, form.states());
        if (form.states() > DenseLimits.QUICK) {
            Invertibility.require("E", form.mass());
            Verdict probed = RiccatiCheck.of(form, x, null, tolerance);
            // That check also fails the right X of an unstable A.
            if (probed.passed() || form.states() > DenseLimits.PRACTICAL) {
                return probed;
            }
        }
        return ofDense(form, new DenseLyapunov(form), Matrices.toDense(x), tolerance)
                .verdict();
    }

    /** Judges an X on all its entries. */
    public static Findings ofDense(RiccatiForm form, DenseLyapunov equation, Dense x, double tolerance) {
        Dense symmetric = x.copy().symmetrize();
        Dense residual = equation.residual(symmetric);
        Dense correction = equation.correction(residual).add(1, symmetric.minus(x));
        double error = Math.max(share(correction, x), share(equation.balanced(correction), equation.balanced(x)));
        double worst = Math.max(error, equation.backwardError(residual, symmetric));
        double norm = residual.symmetricNorm();
        double size = symmetric.symmetricNorm();
        Report report = Report.builder(
                        "check",
                        norm == 0 ? 0 : norm / size,
                        String.format(
                                Locale.ROOT,
                                "a step of refinement in extended precision, which changes X by %.0e",
                                error))
                .residualNorm(norm)
                .solutionNorm(size)
                .constantNorm(Matrices.toDense(form.matrices().q()).symmetricNorm())
                .build();
        Verdict verdict = worst <= Math.sqrt(tolerance)
                ? Verdict.pass(report)
                : Verdict.fail(report, String.format(Locale.ROOT, "X has an estimated relative error of %.0e", worst));
        return new Findings(verdict, correction, error);
    }

    private static double share(Dense part, Dense whole) {
        double norm = part.normFrobenius();
        return norm == 0 ? 0 : norm / whole.normFrobenius();
    }
}

package org.quadrix.impl.lyapunov;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.hipparchus.complex.Complex;
import org.quadrix.check.Verdict;
import org.quadrix.impl.check.lyapunov.LyapunovCheck;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.equation.DenseLyapunov;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.riccati.Answer;
import org.quadrix.impl.riccati.Riccati;
import org.quadrix.impl.riccati.RiccatiMethod;
import org.quadrix.impl.solve.Chain;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.structure.Invertibility;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.work.Settings;
import org.quadrix.impl.work.Stall;
import org.quadrix.lyapunov.LyapunovEquation;
import org.quadrix.lyapunov.LyapunovSolution;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.SolverException;

/**
 * Solves a Lyapunov equation. The dense method takes any A, and refines its answer.
 * The others are the Riccati solvers on a plant without inputs, and need a stable one.
 */
public final class LyapunovMethods {
    /** Refinement goes on until the error is this share of the tolerance. */
    private static final double AIM = 0.1;

    /** A search for an unstable mode finds its eigenvalue to about half the digits. */
    private static final double ON_BOUNDARY = 1e-8;

    private LyapunovMethods() {}

    /** The checked solution. */
    public static LyapunovSolution solve(RiccatiMethod method, LyapunovEquation equation, Settings settings) {
        RiccatiCoefficients riccati = equation.asRiccati();
        RiccatiForm form = RiccatiForm.of(riccati);
        boolean automatic = method == RiccatiMethod.AUTO;
        if (method == RiccatiMethod.DENSE || (automatic && Riccati.startsDensely(riccati))) {
            return dense(form, settings, automatic ? "the equation is small or has no structure to use" : "asked for");
        }
        Invertibility.require("E", form.mass());
        try {
            Answer answer = Riccati.answer(method, riccati, settings);
            Matrix x = Objects.requireNonNull(answer.x());
            return new LyapunovSolution(x, Factors.of(x, equation.q()), answer.report());
        } catch (NoSolutionException unstable) {
            if (automatic && form.states() <= DenseLimits.PRACTICAL) {
                return dense(form, settings, "A is not stable");
            }
            throw refusal(form.region(), unstable);
        }
    }

    private static SolverException refusal(Region region, NoSolutionException unstable) {
        Complex mode = unstable.eigenvalue().orElse(Complex.NaN);
        if (Math.abs(region.growth(mode.subtract(region.step()))) <= ON_BOUNDARY * mode.norm()) {
            return DenseLyapunov.mirrored(region, mode, mode.conjugate());
        }
        return new NotConvergedException(
                "A is not stable, and only the solver dense takes such an equation. It is practical up to "
                        + DenseLimits.PRACTICAL + " states.",
                Double.NaN);
    }

    private static LyapunovSolution dense(RiccatiForm form, Settings settings, String why) {
        Chain chain = new Chain();
        LyapunovSolution found =
                chain.attempt("dense", () -> refined(form, settings, why)).orElseThrow(chain::failure);
        return new LyapunovSolution(found.x(), found.factor(), chain.complete(found.report()));
    }

    private static LyapunovSolution refined(RiccatiForm form, Settings settings, String why) {
        DenseLyapunov equation = new DenseLyapunov(form);
        Dense x = equation.solution();
        LyapunovCheck.Findings findings = LyapunovCheck.ofDense(form, equation, x, settings.tolerance());
        List<Double> history = new ArrayList<>(List.of(findings.error()));
        Stall stall = new Stall(0);
        while (findings.error() > AIM * settings.tolerance() && stall.continues(findings.error())) {
            findings = LyapunovCheck.ofDense(form, equation, x.add(1, findings.correction()), settings.tolerance());
            history.add(findings.error());
        }
        Verdict verdict = findings.verdict();
        if (!verdict.passed()) {
            throw new NotConvergedException(
                    "The equation is too near to one without a unique solution: "
                            + verdict.cause().orElseThrow() + ". The eigenvalues nearest to mirroring each other are "
                            + equation.nearestEigenvalues() + ".",
                    verdict.report().residual());
        }
        Matrix solution = Matrices.toMatrix(x);
        return new LyapunovSolution(
                solution,
                Factors.of(solution, form.matrices().q()),
                verdict.report().toBuilder()
                        .solver("dense")
                        .reason(why + "; " + equation.method())
                        .history(history)
                        .build());
    }
}

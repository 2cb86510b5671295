package org.quadrix.impl.riccati.check;

import java.util.Locale;
import java.util.Optional;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.plant.ClosedLoop;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.riccati.plant.Residual;
import org.quadrix.impl.riccati.plant.Scales;
import org.quadrix.impl.work.Workers;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NotConvergedException;

/**
 * What the final check has established of a structured solution, whichever method found it.
 *
 * @param stability how the closed loop was shown to be stable
 * @param aim the residual that a sound method reaches on this plant, by the tolerance or by rounding
 */
public record FinalCheck(Measures measures, String stability, double aim) {
    /** How far above its aim a residual is still accepted. */
    private static final double SLACK = 1000;

    /** Whatever the tolerance and the rounding, a residual above this share of the weights makes the gain useless. */
    private static final double USELESS = 0.05;

    /** Up to this order the dense solver can do better than a doubtful gain. Beyond it, a usable gain is kept. */
    public static final int DENSE_IS_PRACTICAL_UP_TO = 4000;

    private static final double USABLE_GAIN_ERROR = 1e-3;

    /**
     * Measures the residual and tests the closed loop.
     *
     * @throws NotConvergedException if either fails
     * @throws NoSolutionException if they fail because the plant has no stabilizing solution
     */
    public static FinalCheck of(Problem problem, SymmetricNested x, double tolerance) {
        Plant plant = problem.plant();
        Scales scales = problem.scales();
        ClosedLoop loop = plant.closedLoop(x, scales);
        Stability stability = new Stability(problem, x, loop.dynamics());
        Workers.Both<Measures, Optional<String>> found =
                Workers.both(() -> Measures.of(plant, x, loop), stability::proveIfCheap);
        Measures norms = found.first();
        double residualNorm = norms.residual();
        double weights = norms.weight() + loop.inputCost().normEstimate();
        double floor = scales.floor(norms.solution()) * (1 + loop.feedback().normEstimate() / scales.a());
        double aim = Math.max(Math.max(tolerance * weights, floor), scales.aim(tolerance, norms.solution()));
        if (!(residualNorm <= Math.min(SLACK * aim, Math.max(USELESS, tolerance) * weights))) {
            new Diagnosis(problem).refuseIfHidden();
            throw new NotConvergedException(
                    String.format(
                            Locale.ROOT,
                            "The result failed its check: the residual is %.1e, against weights of %.1e and a solution of %.1e.",
                            residualNorm,
                            weights,
                            norms.solution()),
                    norms.relativeResidual());
        }
        Optional<String> proof = found.second().or(() -> stability.prove(residualNorm));
        Diagnosis.refuse(stability
                .marginalMode()
                .or(() -> proof.isPresent() ? Optional.empty() : new Diagnosis(problem).unreachable(loop.dynamics())));
        return new FinalCheck(
                norms,
                proof.orElseThrow(() -> new NotConvergedException(
                        "The result failed its check: its closed loop could not be shown to be stable.",
                        norms.relativeResidual())),
                aim);
    }

    /**
     * Refuses a gain whose leading digits are decided by rounding. A residual that is small beside Q needs no estimate.
     *
     * @throws NotConvergedException if the estimated error is too large
     */
    public void requireReliableGain(Plant plant, SymmetricNested x, double tolerance) {
        boolean small = plant.order() <= DENSE_IS_PRACTICAL_UP_TO;
        double usable = small ? 0 : USABLE_GAIN_ERROR;
        double limit = Math.max(Math.sqrt(tolerance), usable);
        if (measures.residual() > Math.max(Math.sqrt(tolerance) / 10, usable) * measures.weight()) {
            double error = GainError.of(new Residual(plant, x, measures.loop()));
            if (!(error <= limit)) {
                throw new NotConvergedException(
                        String.format(
                                Locale.ROOT,
                                "The equation is too ill-conditioned for this method: the gain has an estimated relative error of %.0e. The plant may be nearly unstabilizable or very stiff.%s",
                                error,
                                small ? " Try the solver dense." : ""),
                        measures.relativeResidual());
            }
        }
    }
}

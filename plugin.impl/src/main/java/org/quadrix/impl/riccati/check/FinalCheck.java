package org.quadrix.impl.riccati.check;

import java.util.Locale;
import java.util.Optional;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.plant.ClosedLoop;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.riccati.plant.Scales;
import org.quadrix.impl.work.Workers;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NotConvergedException;

/**
 * What the final check has established of a structured solution, whichever method found it.
 *
 * @param stability how the closed loop was shown to be stable
 * @param aim the residual that a sound method reaches on this plant, by the tolerance or by rounding
 * @param loop the closed loop that was tested
 */
public record FinalCheck(
        double residualNorm, double solutionNorm, double weightNorm, String stability, double aim, ClosedLoop loop) {
    /** How far above its aim a residual is still accepted. */
    private static final double SLACK = 1000;

    /** Whatever the tolerance and the rounding, a residual above this share of the weights makes the gain useless. */
    private static final double USELESS = 0.05;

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
        Workers.Both<Norms, Optional<String>> found =
                Workers.both(() -> Norms.of(plant, x, loop.inputCost()), stability::proveIfCheap);
        Norms norms = found.first();
        double residualNorm = norms.residual();
        double weightNorm = plant.q().normEstimate();
        double weights = weightNorm + loop.inputCost().normEstimate();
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
                    residualNorm / norms.solution());
        }
        Optional<String> proof = found.second().or(() -> stability.prove(residualNorm));
        Diagnosis.refuse(stability
                .marginalMode()
                .or(() -> proof.isPresent() ? Optional.empty() : new Diagnosis(problem).unreachable(loop.dynamics())));
        FinalCheck check = new FinalCheck(residualNorm, norms.solution(), weightNorm, proof.orElse(""), aim, loop);
        if (proof.isEmpty()) {
            throw new NotConvergedException(
                    "The result failed its check: its closed loop could not be shown to be stable.",
                    check.relativeResidual());
        }
        return check;
    }

    /** ‖Res‖/‖X‖, and 0 for the exact solution X = 0. */
    public double relativeResidual() {
        return residualNorm == 0 ? 0 : residualNorm / solutionNorm;
    }
}

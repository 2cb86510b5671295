package org.quadrix.impl.riccati.gain;

import java.util.ArrayList;
import java.util.List;
import org.quadrix.impl.equation.GainIteration;
import org.quadrix.impl.equation.GainStep;
import org.quadrix.impl.equation.StructuredEquation;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.system.LinearSystem;
import org.quadrix.impl.system.Shift;
import org.quadrix.impl.work.Settings;
import org.quadrix.impl.work.Stall;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.NotConvergedException;

/**
 * Finds the gain without X. The {@link Start} is right on the states that the inputs reach. The first step of the {@link
 * GainIteration} extends it to all states, and each further one doubles its digits.
 */
public final class GainMethod {
    /** From a good start, more steps mean linear convergence, towards a closed loop on the boundary of stability. */
    private static final int MOST_STEPS = 12;

    /** A step that is expected to be this short changes the cost too little to cancel its digits. */
    private static final double SHORT = 1e-2;

    private GainMethod() {}

    /**
     * A gain before its check.
     *
     * @param history the length of each step
     * @param slowest the shift of the last step that was nearest to the boundary of stability
     */
    public record Result(Matrix gain, List<Double> history, Shift slowest) {}

    /**
     * Iterates until the gain is expected to be accurate, or stalls.
     *
     * @throws NotConvergedException if no closed loop is stable and damped well enough for sweeps
     */
    public static Result solve(StructuredEquation equation, LinearSystem system, Settings settings) {
        var newton = new GainIteration(equation, system);
        double aim = GainIteration.aim(settings.tolerance());
        settings.progress().progress("a stabilizing gain", 0);
        GainStep step = Start.firstStep(equation, system, newton, aim)
                .orElseThrow(() -> new NotConvergedException(
                        "The gain-only method found no gain with a well damped closed loop. The plant may have many lightly damped modes, as waves and transport do, or a rigid mode that Q does not see, or be too stiff for double precision.",
                        Double.NaN));
        List<Double> history = new ArrayList<>(List.of(step.change()));
        Stall stall = new Stall(1);
        while (step.nextError() > aim && history.size() < MOST_STEPS && stall.continues(step.change())) {
            double change = step.change();
            settings.progress().progress("Newton steps on the gain", Math.max(0, Math.log(change) / Math.log(aim)));
            step = (step.nextError() < SHORT ? newton.stepAfter(step, aim) : newton.step(step.next(), aim))
                    .orElseThrow(() -> new NotConvergedException(
                            "A Newton step led to a closed loop that is unstable or too lightly damped.", change));
            history.add(step.change());
        }
        return new Result(
                Matrices.toMatrix(step.next().transpose()),
                history,
                step.sweeps().shifts().get(0));
    }
}

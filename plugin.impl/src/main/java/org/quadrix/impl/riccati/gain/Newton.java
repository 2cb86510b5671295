package org.quadrix.impl.riccati.gain;

import java.util.ArrayList;
import java.util.List;
import org.quadrix.impl.check.riccati.GainCheck;
import org.quadrix.impl.check.riccati.GainStep;
import org.quadrix.impl.check.riccati.ThinPlant;
import org.quadrix.impl.work.Settings;
import org.quadrix.solve.NotConvergedException;

/**
 * Newton's method on the gain, after Kleinman (1968) and Hewer (1971). The {@link Start} is right on the states that the
 * inputs reach. The first step extends it to all states, and the others double its digits.
 */
final class Newton {
    /** From a good start, more steps mean linear convergence, towards a closed loop on the boundary of stability. */
    private static final int MOST_STEPS = 12;

    private final ThinPlant plant;
    private final Settings settings;
    private final List<Double> history = new ArrayList<>();

    Newton(ThinPlant plant, Settings settings) {
        this.plant = plant;
        this.settings = settings;
    }

    /** The length of each step so far. */
    List<Double> history() {
        return history;
    }

    /** The last step, which starts from the gain to return and so measures it. */
    GainStep run() {
        double aim = GainCheck.aim(settings);
        GainStep step = first(aim);
        double previous = Double.POSITIVE_INFINITY;
        while (true) {
            double change = step.change();
            history.add(change);
            boolean stalled = change > previous / 4 && change < Math.sqrt(settings.tolerance());
            if (change <= Math.max(aim, step.sweeps().rounding()) || stalled || history.size() == MOST_STEPS) {
                return step;
            }
            settings.progress().progress("Newton steps on the gain", Math.max(0, Math.log(change) / Math.log(aim)));
            previous = change;
            step = GainStep.from(plant, step.next(), aim)
                    .orElseThrow(() -> new NotConvergedException(
                            "A Newton step led to a closed loop that is unstable or too lightly damped.", change));
        }
    }

    private GainStep first(double aim) {
        settings.progress().progress("a stabilizing gain", 0);
        return new Start(plant, aim)
                .firstStep()
                .orElseThrow(() -> new NotConvergedException(
                        "The gain-only method found no gain with a well damped closed loop. The plant may have many lightly damped modes, as waves and transport do.",
                        Double.NaN));
    }
}

package org.quadrix.impl.check.riccati;

import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.iterate.Sweeps;
import org.quadrix.impl.structure.Units;

/**
 * A step of Newton's method on the gain, after Kleinman (1968) and Hewer (1971). The cost X of a stabilizing gain K solves
 * the Lyapunov equation of A − BK with the weight W = Q + KᵀRK − SK − KᵀSᵀ. The next gain is that of X, and needs only
 * z = XB. The method converges quadratically, so the step estimates the error of K.
 *
 * @param gain the gain that the step has started from, with a column for each input
 * @param next the gain after the step
 * @param sweeps z, and how it was found
 */
public record GainStep(Dense gain, Dense next, Sweeps.Result sweeps) {
    /** The step from a gain, to a relative accuracy; empty if the closed loop is unstable or too lightly damped. */
    public static Optional<GainStep> from(ThinPlant plant, Dense gain, double accuracy) {
        Units units = plant.units();
        return Sweeps.run(
                        plant.closedLoop(gain),
                        block -> units.timesStates(
                                weigh(plant, gain, units.areGiven() ? block : units.timesStates(block.copy()))),
                        plant.balancedInputs(),
                        accuracy)
                .map(sweeps -> new GainStep(gain, plant.gainOf(units.timesEquations(sweeps.product())), sweeps));
    }

    /** The step's length, relative to the gain's, in the Frobenius norm. */
    public double change() {
        double length = next.minus(gain).normFrobenius();
        return length == 0 ? 0 : length / Math.max(next.normFrobenius(), gain.normFrobenius());
    }

    /** The estimate of the first gain's relative error. */
    public double gainError() {
        return change() + sweeps.truncation() + sweeps.rounding();
    }

    private static Dense weigh(ThinPlant plant, Dense gain, Dense block) {
        Dense inputs = gain.transposeTimes(block);
        Dense image = plant.user().q().times(block);
        Dense priced = plant.r().times(inputs);
        plant.user().s().ifPresent(cross -> {
            image.add(-1, cross.times(inputs));
            priced.add(-1, cross.transposeTimes(block));
        });
        return image.addProduct(1, gain, priced);
    }
}

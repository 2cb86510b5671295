package org.quadrix.impl.riccati.dac;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Qr;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.dense.Svd;
import org.quadrix.impl.riccati.plant.FewInputs;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Scales;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.Resolvent;
import org.quadrix.impl.system.Shift;

/**
 * Guesses ‖X‖ from below before the solve, so that small blocks are not solved to digits that rounding will take from the
 * whole. Among m + 1 slow modes, some combination w has Bᵀw = 0. No input can hasten it, so it costs about
 * wᵀQw/(2‖Aᵀw‖‖Eᵀw‖).
 *
 * <p>That w is a left eigenvector, and the plant moves along the right one. Where the two differ, Q may weigh the right one far
 * less, as the energy of a structure does its slow creep. So the smaller of their costs counts.
 */
final class NormForecast {
    /** A guess to a factor of two needs only a rough basis of the slow modes. */
    private static final int SWEEPS = 3;

    private NormForecast() {}

    /** The guess, or 0 if there is none, as with many inputs. */
    static double of(Plant plant, Scales scales) {
        try {
            double guess = plant.inputs() instanceof FewInputs few ? ofFewInputs(plant, few, scales) : 0;
            return guess > 0 && Double.isFinite(guess) ? guess : 0;
        } catch (SingularException noGuess) {
            return 0;
        }
    }

    private static double ofFewInputs(Plant plant, FewInputs inputs, Scales scales) {
        int count = inputs.b().columns() + 1;
        if (8 * count > plant.order()) {
            return 0;
        }
        Dynamics open = plant.openLoop(scales);
        Resolvent resolvent = open.factor(new Shift(1000 * open.resolution(), 0));
        Dense slow = slowModes(open.transposed(), resolvent.transpose(), Dense.random(plant.order(), count, 11));
        Dense reach = Dense.stacked(inputs.b().transposeTimes(slow), Dense.zeros(1, count));
        Dense left = slow.times(Svd.of(reach).v().columnRange(count - 1, count));
        return Math.min(cost(plant, open.transposed(), left), cost(plant, open, slowModes(open, resolvent, left)));
    }

    private static Dense slowModes(Dynamics dynamics, Resolvent resolvent, Dense start) {
        Dense slow = start;
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            slow = Qr.of(resolvent.times(dynamics.massTimes(slow))).q();
            if (!slow.isFinite()) {
                throw new SingularException();
            }
        }
        return slow;
    }

    private static double cost(Plant plant, Dynamics dynamics, Dense mode) {
        double rate =
                dynamics.times(mode).normFrobenius() * dynamics.massTimes(mode).normFrobenius();
        return mode.transposeTimes(plant.q().times(mode)).get(0, 0) / (2 * rate);
    }
}

package org.quadrix.impl.riccati.dac;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Qr;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.dense.Svd;
import org.quadrix.impl.krylov.Dynamics;
import org.quadrix.impl.krylov.Pole;
import org.quadrix.impl.krylov.Resolvent;
import org.quadrix.impl.riccati.plant.FewInputs;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Scales;

/**
 * Guesses ‖X‖ from below before the solve, so that small blocks are not solved to digits that rounding will take from the
 * whole. Among m + 1 slow modes, some combination w has Bᵀw = 0. No input can hasten it, so it costs about
 * wᵀQw/(2‖Aᵀw‖‖Eᵀw‖).
 */
final class NormForecast {
    /** A guess to a factor of two needs only a rough basis of the slow modes. */
    private static final int SWEEPS = 3;

    private NormForecast() {}

    /** The guess, or 0 if there is none. */
    static double of(Plant plant, Scales scales) {
        if (!(plant.inputs() instanceof FewInputs inputs) || 8 * (inputs.b().columns() + 1) > plant.order()) {
            return 0;
        }
        Dynamics open = plant.openLoop(scales).transposed();
        int count = inputs.b().columns() + 1;
        Dense slow = Dense.random(plant.order(), count, 11);
        try {
            Resolvent resolvent = open.factor(new Pole(1000 * open.resolution(), 0));
            for (int sweep = 0; sweep < SWEEPS && slow.isFinite(); sweep++) {
                slow = Qr.of(resolvent.times(open.massTimes(slow))).q();
            }
        } catch (SingularException noGuess) {
            return 0;
        }
        if (!slow.isFinite()) {
            return 0;
        }
        Dense reach = Dense.stacked(inputs.b().transposeTimes(slow), Dense.zeros(1, count));
        Dense w = slow.times(Svd.of(reach).v().columnRange(count - 1, count));
        double rate = open.times(w).normFrobenius() * open.massTimes(w).normFrobenius();
        double cost = w.transposeTimes(plant.q().times(w)).get(0, 0) / (2 * rate);
        return cost > 0 && Double.isFinite(cost) ? cost : 0;
    }
}

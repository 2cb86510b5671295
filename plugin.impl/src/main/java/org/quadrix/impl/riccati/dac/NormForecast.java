package org.quadrix.impl.riccati.dac;

import java.util.Comparator;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Qr;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.dense.Svd;
import org.quadrix.impl.riccati.plant.FewInputs;
import org.quadrix.impl.riccati.plant.HamiltonianPencil;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Scales;
import org.quadrix.impl.spectrum.Arnoldi;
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
 *
 * <p>With many inputs, the slowest modes of the {@link HamiltonianPencil} give pairs u and XEu, whose ratio is a bound.
 */
final class NormForecast {
    /** A guess to a factor of two needs only a rough basis of the slow modes. */
    private static final int SWEEPS = 3;

    /** These isolate the slowest of modes whose rates are as 1, 2, 3, …. What error they leave only lowers the guess. */
    private static final int ARNOLDI_STEPS = 12;

    /** The error of a Ritz vector over its residual, if its neighbours are no nearer than a tenth. */
    private static final double DOUBT = 10;

    private NormForecast() {}

    /** The guess, or 0 if there is none. */
    static double of(Plant plant, Scales scales) {
        try {
            double guess = plant.inputs() instanceof FewInputs few
                    ? ofFewInputs(plant, few, scales)
                    : HamiltonianPencil.of(plant, scales)
                            .map(pencil -> ofManyInputs(plant, pencil))
                            .orElse(0.0);
            return guess > 0 && Double.isFinite(guess) ? guess : 0;
        } catch (SingularException noGuess) {
            return 0;
        }
    }

    private static Resolvent nearZero(Dynamics dynamics) {
        return dynamics.factor(new Shift(1000 * dynamics.resolution(), 0));
    }

    private static double ofManyInputs(Plant plant, HamiltonianPencil pencil) {
        Dynamics dynamics = pencil.dynamics();
        Resolvent resolvent = nearZero(dynamics);
        Arnoldi space = new Arnoldi(block -> resolvent.times(dynamics.massTimes(block)), dynamics.order())
                .grow(Dense.random(dynamics.order(), 1, 11), ARNOLDI_STEPS);
        return space.pairs().stream()
                .filter(pair ->
                        dynamics.region().toHalfPlane(pair.value().reciprocal()).getReal() > 0)
                .max(Comparator.comparingDouble(pair -> pair.value().norm()))
                .map(pair -> {
                    Dense mode = space.vector(pair);
                    // The error of a Ritz vector must not pass for a short u.
                    double doubt = DOUBT
                            * space.residual(pair)
                            / pair.value().norm()
                            * plant.e().normBound();
                    return pencil.unit()
                            * pencil.costates(mode).normFrobenius()
                            / (plant.e().times(pencil.states(mode)).normFrobenius() + doubt);
                })
                .orElse(0.0);
    }

    private static double ofFewInputs(Plant plant, FewInputs inputs, Scales scales) {
        int count = inputs.b().columns() + 1;
        if (8 * count > plant.order()) {
            return 0;
        }
        Dynamics open = plant.openLoop(scales);
        Resolvent resolvent = nearZero(open);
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

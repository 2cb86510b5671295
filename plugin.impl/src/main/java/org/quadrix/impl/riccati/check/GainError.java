package org.quadrix.impl.riccati.check;

import java.util.ArrayList;
import java.util.List;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.krylov.Resolvent;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Residual;
import org.quadrix.impl.spectrum.Contraction;

/**
 * Estimates the relative error of the feedback FXE, which an ill-conditioned plant can make large at any residual.
 *
 * <p>To first order, the error δX solves A_cᵀδX E + EᵀδX A_c = −Res. The ADI iteration gives uᵀδX w = ΣZ(u)ᵀ·Res·Z(w),
 * where Z(u) is a step's increment from the start u. With u = Fg and w = Ez for normal g and z, that has about the size
 * of F δX E.
 */
final class GainError {
    private static final int SAMPLES = 3;
    private static final int STEPS_A_PASS = 8;
    private static final long SEED = 0x6a19;

    private final Residual residual;
    private final List<Dense> pending = new ArrayList<>();
    private final Dense samples = Dense.zeros(SAMPLES, 1);

    private GainError(Residual residual) {
        this.residual = residual;
    }

    /** The estimate, to within a factor of a few. */
    static double of(Residual residual) {
        Plant plant = residual.plant();
        Dense g = Dense.random(plant.order(), 1, SEED);
        Dense u = plant.inputs().operator().times(g);
        double size = residual.loop().feedback().transposeTimes(g).normFrobenius();
        if (size == 0) {
            return 0;
        }
        Dense w = plant.e().times(Dense.random(plant.order(), SAMPLES, SEED + 1));
        double uScale = Math.sqrt(plant.order()) / u.normFrobenius();
        double wScale = Math.sqrt(SAMPLES * (double) plant.order()) / w.normFrobenius();
        GainError sum = new GainError(residual);
        Contraction.of(residual.loop().dynamics(), Dense.beside(u.scale(uScale), w.scale(wScale)), sum::add);
        sum.flush();
        return sum.samples.normFrobenius() / Math.sqrt(SAMPLES) / uScale / wScale / size;
    }

    private void add(Resolvent resolvent, Dense solved) {
        pending.addAll(resolvent.increments(solved));
        if (pending.size() >= STEPS_A_PASS) {
            flush();
        }
    }

    private void flush() {
        if (!pending.isEmpty()) {
            Dense images = residual.times(Dense.beside(
                    pending.stream().map(step -> step.columnRange(0, 1)).toList()));
            for (int step = 0; step < pending.size(); step++) {
                samples.gemm(
                        1,
                        pending.get(step).columnRange(1, 1 + SAMPLES),
                        true,
                        images.columnRange(step, step + 1),
                        false,
                        1);
            }
            pending.clear();
        }
    }
}

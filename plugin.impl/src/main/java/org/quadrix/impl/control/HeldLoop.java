package org.quadrix.impl.control;

import java.util.Locale;
import org.hipparchus.complex.Complex;
import org.quadrix.control.Sampling;
import org.quadrix.control.StateSpace;
import org.quadrix.impl.dense.Balancing;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.NotConvergedException;

/**
 * Tests a gain that was designed by Tustin's rule on the real plant, which the hold samples exactly. The rule folds the
 * whole frequency axis onto the unit circle, so its model is wrong about every mode near or beyond the Nyquist frequency.
 */
public final class HeldLoop {
    private HeldLoop() {}

    /** Whether a plant is sampled by Tustin's rule, and small enough to be tested on all its entries. */
    public static boolean applies(StateSpace plant) {
        return plant.sampling().filter(Sampling.TUSTIN::equals).isPresent() && plant.states() <= DenseLimits.QUICK;
    }

    /** Throws unless u = −K·x, held over each period, stabilizes the sampled plant. */
    public static void requireStableRegulator(StateSpace plant, Matrix gain) {
        StateSpace held = held(plant);
        requireStable(
                plant,
                Matrices.toDense(held.a()).addProduct(-1, Matrices.toDense(held.b()), Matrices.toDense(gain)),
                "the plant");
    }

    /** Throws unless the error of an estimate decays, if the correction (E − TA/2)⁻¹L·(y − Cz) meets the exact step. */
    public static void requireStableFilter(StateSpace plant, Matrix gain) {
        StateSpace given = plant.unsampled();
        Dense implicit = given.e()
                .map(Matrices::toDense)
                .orElseGet(() -> Dense.identity(given.states()))
                .add(-plant.period() / 2, Matrices.toDense(given.a()));
        Dense correction = Balancing.inverse(implicit).apply(Matrices.toDense(gain));
        Dense feedback =
                plant.c().map(c -> correction.times(Matrices.toDense(c))).orElse(correction);
        requireStable(plant, Matrices.toDense(held(plant).a()).add(-1, feedback), "the estimate of the plant");
    }

    private static StateSpace held(StateSpace plant) {
        return Discretization.of(plant.unsampled().sampled(plant.period()), null)
                .plant();
    }

    private static void requireStable(StateSpace plant, Dense loop, String what) {
        double radius =
                Eigen.valuesOf(loop).stream().mapToDouble(Complex::norm).max().orElse(0);
        if (!(radius < 1 - loop.rows() * Math.ulp(1.0))) {
            throw new NotConvergedException(
                    String.format(
                            Locale.ROOT,
                            "The gain from Tustin's rule destabilizes %s behind a hold: the loop has the spectral radius %.3g."
                                    + " The rule is wrong about modes near or beyond the Nyquist frequency, here %.3g rad/s."
                                    + " Sample faster, or by a zero-order hold (without --tustin).",
                            what,
                            radius,
                            Math.PI / plant.period()),
                    Double.NaN);
        }
    }
}

package org.quadrix.impl.riccati;

import java.util.Arrays;
import java.util.Comparator;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.riccati.plant.FewInputs;
import org.quadrix.impl.riccati.plant.HamiltonianPencil;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.system.Dynamics;

/**
 * Foresees whether lightly damped waves will make a dense solve the fastest. A correction needs a shift for each such mode within its
 * reach. The limits are the measured points at which both take the same time on chains of masses.
 *
 * <p>A few inputs hardly change the modes. With many, they are those of the {@link HamiltonianPencil}: the closed loop's, and
 * their mirror images.
 */
record Ringing(Dynamics dynamics) {
    /** The modes of a smaller block would be mostly those of its cuts. */
    private static final int BLOCK = 48;

    /** Below this damping ratio, the ranks fill any plant that a dense solve can take. */
    private static final double LIGHT = 0.005;

    /** The same with many inputs, whose projected equations grow with the ranks. */
    private static final double LIGHT_WITH_MANY_INPUTS = 0.012;

    /** What a plant at the limit of the small ones needs beyond that. It falls with the fourth power of the order. */
    private static final double WHEN_SMALL = 0.7;

    /** A correction is quadratic in the response, so this share of the largest is about its tolerance. */
    private static final double FELT = 1e-6;

    /** A wave that is felt by a smaller share of the states is local, as in a bank of loosely coupled resonators. */
    private static final double FAR = 0.25;

    static boolean favoursDense(Problem problem) {
        Plant plant = problem.plant();
        if (plant.order() > DenseLimits.PRACTICAL) {
            return false;
        }
        Ringing ringing = new Ringing(HamiltonianPencil.of(plant, problem.scales())
                .map(HamiltonianPencil::dynamics)
                .orElseGet(() -> plant.openLoop(problem.scales())));
        double limit = (plant.inputs() instanceof FewInputs ? LIGHT : LIGHT_WITH_MANY_INPUTS)
                + WHEN_SMALL * Math.pow((double) DenseLimits.FASTEST / plant.order(), 4);
        Complex mode = ringing.typicalMode();
        try {
            return ringing.dampingRatio(mode) < limit && ringing.reach(mode) >= FAR;
        } catch (SingularException noForecast) {
            return false;
        }
    }

    /** Of the modes of a block from the middle, the one with the median damping ratio. */
    private Complex typicalMode() {
        Dense states = Dense.zeros(dynamics.order(), BLOCK);
        middle(states).addToDiagonal(1);
        return Eigen.valuesOf(middle(dynamics.times(states)), middle(dynamics.massTimes(states))).stream()
                .sorted(Comparator.comparingDouble(this::dampingRatio))
                .toList()
                .get(BLOCK / 2);
    }

    private Dense middle(Dense block) {
        int from = (block.rows() - BLOCK) / 2;
        return block.rowRange(from, from + BLOCK);
    }

    /** |Re λ|/|λ|, which is 0 for an undamped wave and 1 for diffusion. */
    private double dampingRatio(Complex mode) {
        Complex point = dynamics.region().toHalfPlane(mode);
        return point.isFinite() && point.getImaginary() != 0 ? Math.abs(point.getReal()) / point.norm() : 1;
    }

    /** The share of the states that feel a push in the middle, at the frequency of a mode. */
    private double reach(Complex mode) {
        Dense push = Dense.zeros(dynamics.order(), 1);
        middle(push).set(Dense.random(BLOCK, 1, 1));
        double[] response =
                dynamics.factor(dynamics.shiftFor(mode)).times(push).abs().data();
        double least = FELT * Arrays.stream(response).max().orElseThrow();
        return (double) Arrays.stream(response).filter(size -> size > least).count() / response.length;
    }
}

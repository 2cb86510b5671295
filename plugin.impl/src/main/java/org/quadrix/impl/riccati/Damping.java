package org.quadrix.impl.riccati;

import java.util.Arrays;
import java.util.Comparator;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.dense.KrylovBasis;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.iterate.Adi;
import org.quadrix.impl.riccati.plant.FewInputs;
import org.quadrix.impl.riccati.plant.HamiltonianPencil;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.spectrum.Contraction;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.LinearSystem;
import org.quadrix.impl.system.Region;

/** Foresees what lightly damped modes will cost the iterative methods, which need a shift for each. */
final class Damping {
    /** The steps of an ADI iteration on a well damped plant, and so the length of the trial. */
    static final int USUAL_STEPS = 45;

    /** The damping ratio below which a shift is one for a single mode. */
    private static final double NARROW = 0.25;

    /** A residual is the square of its factor, so this is what the default tolerance leaves of that. */
    private static final double CONVERGED = 1e-6;

    /** The modes of a smaller block would be mostly those of its cuts. */
    private static final int BLOCK = 48;

    /** Below this damping ratio, the ranks fill any plant that a dense solve can take. Many inputs double it. */
    private static final double LIGHT = 0.005;

    /** What a plant at the limit of the small ones needs beyond that. It falls with the fourth power of the order. */
    private static final double WHEN_SMALL = 0.7;

    private Damping() {}

    /** The steps that take random vectors to the tolerance, at the pace of the second half of a trial on the open loop. */
    static double steps(LinearSystem system) {
        if (system.isSelfAdjoint()) {
            return USUAL_STEPS;
        }
        Dense probes = Contraction.probes(system.a().rows());
        double first = probes.normFrobenius();
        Adi adi = new Adi(1);
        try {
            double halfway = shrink(adi, system.dynamics(), probes, USUAL_STEPS / 2);
            int before = adi.steps();
            double last = shrink(adi, system.dynamics(), probes, USUAL_STEPS);
            long narrow = adi.shifts().stream()
                    .filter(shift -> shift.real() < NARROW * shift.value().norm())
                    .count();
            // Only an unstable mode explodes, and the feedback will damp that.
            if (narrow <= 1 || !(last * CONVERGED < first)) {
                return USUAL_STEPS;
            }
            double pace = Math.max(0, Math.log(halfway / last)) / (adi.steps() - before);
            return USUAL_STEPS + Math.max(0, Math.log(last / (CONVERGED * first)) / pace);
        } catch (SingularException atEigenvalue) {
            return USUAL_STEPS;
        }
    }

    private static double shrink(Adi adi, Dynamics loop, Dense probes, int steps) {
        while (adi.continues(probes.normFrobenius(), steps)) {
            adi.shrink(loop, probes, (resolvent, solved) -> {});
        }
        return probes.normFrobenius();
    }

    /**
     * Whether lightly damped waves fill so much of the plant that a dense solve is the fastest. The limits are the measured
     * points at which both take the same time on chains of masses. A few inputs hardly change the modes. With many, they
     * are those of the {@link HamiltonianPencil}: the closed loop's, and their mirror images.
     */
    static boolean favoursDense(Problem problem) {
        Plant plant = problem.plant();
        Dynamics dynamics = HamiltonianPencil.of(plant, problem.scales())
                .map(HamiltonianPencil::dynamics)
                .orElseGet(problem.system()::dynamics);
        Dense push = Dense.zeros(dynamics.order(), 1);
        middle(push).set(Dense.random(BLOCK, 1, 1));
        double limit = 2 * LIGHT;
        if (plant.inputs() instanceof FewInputs few) {
            push.addProduct(
                    1, KrylovBasis.normalized(few.b()), Dense.random(few.b().columns(), 1, 2));
            limit = LIGHT;
        }
        limit += WHEN_SMALL * Math.pow((double) DenseLimits.FASTEST / plant.order(), 4);
        Complex mode = typicalMode(dynamics);
        try {
            return ratio(dynamics.region(), mode) < limit
                    && isFeltFarAway(dynamics.factor(dynamics.shiftFor(mode)).times(push));
        } catch (SingularException noForecast) {
            return false;
        }
    }

    /** Of the modes of a block from the middle, the one with the median damping ratio. */
    private static Complex typicalMode(Dynamics dynamics) {
        Dense states = Dense.zeros(dynamics.order(), BLOCK);
        middle(states).addToDiagonal(1);
        return Eigen.valuesOf(middle(dynamics.times(states)), middle(dynamics.massTimes(states))).stream()
                .sorted(Comparator.comparingDouble(mode -> ratio(dynamics.region(), mode)))
                .toList()
                .get(BLOCK / 2);
    }

    private static Dense middle(Dense block) {
        int from = (block.rows() - BLOCK) / 2;
        return block.rowRange(from, from + BLOCK);
    }

    /** |Re λ|/|λ|, which is 0 for an undamped wave and 1 for diffusion. */
    private static double ratio(Region region, Complex mode) {
        Complex point = region.toHalfPlane(mode);
        return point.isFinite() && point.getImaginary() != 0 ? Math.abs(point.getReal()) / point.norm() : 1;
    }

    /** A wave that less than a quarter of the states feel is local, as in a bank of loosely coupled resonators. */
    private static boolean isFeltFarAway(Dense response) {
        double least = CONVERGED * response.maxAbs();
        double[] sizes = response.abs().data();
        return 4 * Arrays.stream(sizes).filter(size -> size > least).count() >= sizes.length;
    }
}

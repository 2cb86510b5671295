package org.quadrix.impl.riccati.plant;

import org.quadrix.impl.structure.Masses;

/**
 * The sizes of a plant's coefficients, by which every threshold is set.
 *
 * @param a about ‖A‖, or the rate that the feedback brings about if A is zero
 * @param e about ‖E‖, without the stiffness that an implicit rule of sampling has put there
 * @param f about ‖F‖
 * @param q about ‖Q‖, or a weight that suits the other coefficients if Q is zero
 */
public record Scales(double a, double e, double f, double q) {
    /** The distance from 1 to the next number. */
    public static final double EPSILON = Math.ulp(1.0);

    /** Measures a plant. */
    public static Scales of(Plant plant) {
        double f = plant.inputs().toCoefficient().normBound();
        double q = plant.q().normBound();
        double a = plant.a().normBound();
        if (a == 0) {
            a = f * q > 0 ? Math.sqrt(f * q) : 1;
        }
        if (q == 0) {
            double slowest = a / plant.order();
            q = f > 0 ? slowest * slowest / f : 1;
        }
        return new Scales(a, Masses.norm(plant.region().step(), plant.a(), plant.e()), f, q);
    }

    /** The size of the fastest open-loop poles, roughly. */
    public double normRatio() {
        return a / e;
    }

    /**
     * The residual that a solve aims for in each of its steps: the tolerance relative to ‖Q‖, or a small share of it
     * relative to ‖A‖‖X‖‖E‖ if that is larger. The latter is capped against ‖Q‖, since a huge X must not hide a useless
     * gain. It is never below the floor.
     */
    public double aim(double tolerance, double solutionNorm) {
        double backward = Math.min(0.005 * tolerance * a * e * solutionNorm, 0.1 * Math.sqrt(tolerance) * q);
        return Math.max(Math.max(0.25 * tolerance * q, backward), floor(solutionNorm));
    }

    /** The residual that rounding alone leaves for a solution of this norm. */
    public double floor(double solutionNorm) {
        return EPSILON * a * e * solutionNorm;
    }
}

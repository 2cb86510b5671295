package org.quadrix.impl.quadratic.dac;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;

/** Chooses poles. The best ones lie among the roots on the far side of the circle from a space's own. */
final class PolarPoles {
    /** More first poles than this do less than poles at Ritz values. */
    private static final int MOST_UNIFORM = 7;

    /** Where the gap is narrow, most roots still lie at about this depth, a factor of two from the circle. */
    private static final double USUAL_DEPTH = 0.6;

    /** Deeper first poles would all act like one at zero or infinity, and lose digits to each other. */
    private static final double DEEPEST = 2.5;

    /** Stands for a Ritz value at zero, whose depth is infinite. */
    private static final double DEEPEST_ADAPTED = 8;

    private PolarPoles() {}

    /** Poles all around a circle that lies this far from the roots. Each conjugate pair gains exp(4·depth). */
    static List<PolarPole> uniform(double width, double tolerance) {
        double depth = Math.min(DEEPEST, Math.max(width, USUAL_DEPTH));
        int count = (int) Math.min(MOST_UNIFORM, Math.ceil(-Math.log(tolerance) / (4 * depth)));
        List<PolarPole> poles = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            poles.add(new PolarPole(Math.PI * (index + 0.5) / count, depth, 1));
        }
        return poles;
    }

    /**
     * Poles that crowd towards z = 1, where the roots of a queue meet from both sides. Their angles fall by a fixed
     * ratio at first and then ever faster, since a mode's share of the residual shrinks with its distance from 1.
     * The numbers only shape that grading. They are fitted so that one round suffices on most random and tandem queues.
     */
    static List<PolarPole> graded(double tolerance) {
        double spacing = -24 / Math.log(tolerance);
        List<PolarPole> poles = new ArrayList<>();
        double angle = Math.PI - 0.6 * Math.min(spacing, 2);
        while (angle > tolerance) {
            double depth = 2 * angle / (1 + 1.5 * angle);
            poles.add(new PolarPole(angle, depth, Math.sqrt(Math.min(1, depth))));
            angle *= Math.exp(-spacing * (1 + 0.3 * Math.max(0, -Math.log(angle) - 2)) / (1 + angle / 2));
        }
        return poles;
    }

    /**
     * More poles, at the Ritz values that the present ones serve worst, as the Blaschke product over these measures it.
     *
     * @param ritzValues the values in units of the radius, mirrored into the disc for the space of rows
     */
    static List<PolarPole> adapted(List<Complex> ritzValues, List<PolarPole> present, int count) {
        // Each round turns by another angle, since a repeated pole adds nothing.
        double turn = 0.1 + 0.3 * (present.size() * 0.618034 % 1);
        List<PolarPole> candidates = new ArrayList<>();
        for (Complex value : ritzValues) {
            if (value.getImaginary() >= 0) {
                // A little towards the circle and off the axis, so as not to hit a root.
                double depth = Math.min(DEEPEST_ADAPTED, Math.abs(0.9 * Math.log(value.norm()))) + 1e-15;
                double angle = Math.abs(value.getArgument());
                candidates.add(new PolarPole(angle + (angle < 2 ? turn : -turn) * Math.min(1, depth), depth, 1));
            }
        }
        List<PolarPole> all = new ArrayList<>(present);
        while (all.size() < present.size() + count && !candidates.isEmpty()) {
            PolarPole worst = candidates.get(0);
            double largest = 0;
            for (PolarPole candidate : candidates) {
                double neglect = neglect(candidate, all);
                if (neglect > largest) {
                    largest = neglect;
                    worst = candidate;
                }
            }
            candidates.remove(worst);
            all.add(worst);
        }
        return List.copyOf(all.subList(present.size(), all.size()));
    }

    private static double neglect(PolarPole candidate, List<PolarPole> poles) {
        Complex point = candidate.point(1, false);
        // As in the grading, a mode near the circle holds less of the residual.
        double product = Math.pow(Math.min(1, candidate.depth()), 0.25);
        for (PolarPole pole : poles) {
            Complex inside = pole.point(1, false);
            Complex mirrored = pole.point(1, true);
            product *= distances(point, inside)
                    / (distances(point, mirrored) + Double.MIN_NORMAL)
                    * Math.exp(2 * pole.depth());
        }
        return product;
    }

    /** The product of the distances to a pole and to its conjugate. */
    private static double distances(Complex point, Complex pole) {
        double across = point.getReal() - pole.getReal();
        return Math.hypot(across, point.getImaginary() - pole.getImaginary())
                * Math.hypot(across, point.getImaginary() + pole.getImaginary());
    }
}

package org.quadrix.impl.quadratic.dac;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;

/** Chooses shifts. The best ones lie among the roots on the far side of the circle from a space's own. */
final class PolarShifts {
    /** More first shifts than this do less than shifts at Ritz values. */
    private static final int MOST_UNIFORM = 7;

    /** Where the gap is narrow, most roots still lie at about this depth, a factor of two from the circle. */
    private static final double USUAL_DEPTH = 0.6;

    /** Deeper first shifts would all act like one at zero or infinity, and lose digits to each other. */
    private static final double DEEPEST = 2.5;

    /** Stands for a Ritz value at zero, whose depth is infinite. */
    private static final double DEEPEST_ADAPTED = 8;

    private PolarShifts() {}

    /** Shifts all around a circle that lies this far from the roots. Each conjugate pair gains exp(4·depth). */
    static List<PolarShift> uniform(double width, double tolerance) {
        double depth = Math.min(DEEPEST, Math.max(width, USUAL_DEPTH));
        int count = (int) Math.min(MOST_UNIFORM, Math.ceil(-Math.log(tolerance) / (4 * depth)));
        List<PolarShift> shifts = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            shifts.add(new PolarShift(Math.PI * (index + 0.5) / count, depth, 1));
        }
        return shifts;
    }

    /**
     * Shifts that crowd towards z = 1, where the roots of a queue meet from both sides. Their angles fall by a fixed
     * ratio at first and then ever faster, since a mode's share of the residual shrinks with its distance from 1.
     * The numbers only shape that grading. They are fitted so that one round suffices on most random and tandem queues.
     */
    static List<PolarShift> graded(double tolerance) {
        double spacing = -24 / Math.log(tolerance);
        List<PolarShift> shifts = new ArrayList<>();
        double angle = Math.PI - 0.6 * Math.min(spacing, 2);
        while (angle > tolerance) {
            double depth = 2 * angle / (1 + 1.5 * angle);
            shifts.add(new PolarShift(angle, depth, Math.sqrt(Math.min(1, depth))));
            angle *= Math.exp(-spacing * (1 + 0.3 * Math.max(0, -Math.log(angle) - 2)) / (1 + angle / 2));
        }
        return shifts;
    }

    /**
     * More shifts, at the Ritz values that the present ones serve worst, as the Blaschke product over these measures it.
     *
     * @param ritzValues the values in units of the radius, mirrored into the disc for the space of rows
     */
    static List<PolarShift> adapted(List<Complex> ritzValues, List<PolarShift> present, int count) {
        // Each round turns by another angle, since a repeated shift adds nothing.
        double turn = 0.1 + 0.3 * (present.size() * 0.618034 % 1);
        List<PolarShift> candidates = new ArrayList<>();
        for (Complex value : ritzValues) {
            if (value.getImaginary() >= 0) {
                // A little towards the circle and off the axis, so as not to hit a root.
                double depth = Math.min(DEEPEST_ADAPTED, Math.abs(0.9 * Math.log(value.norm()))) + 1e-15;
                double angle = Math.abs(value.getArgument());
                candidates.add(new PolarShift(angle + (angle < 2 ? turn : -turn) * Math.min(1, depth), depth, 1));
            }
        }
        List<PolarShift> all = new ArrayList<>(present);
        while (all.size() < present.size() + count && !candidates.isEmpty()) {
            PolarShift worst = candidates.get(0);
            double largest = 0;
            for (PolarShift candidate : candidates) {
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

    private static double neglect(PolarShift candidate, List<PolarShift> shifts) {
        Complex point = candidate.point(1, false);
        // As in the grading, a mode near the circle holds less of the residual.
        double product = Math.pow(Math.min(1, candidate.depth()), 0.25);
        for (PolarShift shift : shifts) {
            Complex inside = shift.point(1, false);
            Complex mirrored = shift.point(1, true);
            product *= distances(point, inside)
                    / (distances(point, mirrored) + Double.MIN_NORMAL)
                    * Math.exp(2 * shift.depth());
        }
        return product;
    }

    /** The product of the distances to a shift and to its conjugate. */
    private static double distances(Complex point, Complex shift) {
        double across = point.getReal() - shift.getReal();
        return Math.hypot(across, point.getImaginary() - shift.getImaginary())
                * Math.hypot(across, point.getImaginary() + shift.getImaginary());
    }
}

package org.quadrix.impl.iterate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.Shift;

/**
 * Chooses the shifts of a rational Krylov space: each goes where the shifts so far have damped least, among the mirrored
 * Ritz values and the points between them. With Ritz values θ and shifts σ, that is where ∏|z − σ|/∏|z − θ| is largest.
 * The rule is that of Druskin and Simoncini, <i>Adaptive rational Krylov subspaces for large-scale dynamical systems</i>.
 */
public final class RitzShifts {
    private final Dynamics dynamics;
    private final List<Shift> used = new ArrayList<>();
    private final List<Integer> widths = new ArrayList<>();
    private List<Shift> candidates;
    private double[] scores = {0};

    /** Starts at the fast end of the spectrum. */
    public RitzShifts(Dynamics dynamics) {
        this.dynamics = dynamics;
        candidates = List.of(dynamics.fastShift());
    }

    /** Takes in the current Ritz values. */
    public void observe(List<Complex> eigenvalues) {
        List<Complex> ritzValues =
                eigenvalues.stream().map(dynamics.region()::toHalfPlane).toList();
        List<Shift> mirrored = ritzValues.stream()
                .filter(value -> value.isFinite() && value.getImaginary() >= 0)
                .map(dynamics::shiftNear)
                .sorted(Comparator.comparingDouble(shift -> Math.hypot(shift.real(), shift.imaginary())))
                .toList();
        if (mirrored.isEmpty()) {
            return;
        }
        candidates = new ArrayList<>(mirrored);
        for (int index = 1; index < mirrored.size(); index++) {
            candidates.add(between(mirrored.get(index - 1), mirrored.get(index)));
        }
        // Ritz values approach the slow end of the spectrum from above.
        candidates.add(dynamics.shiftNear(new Complex(mirrored.get(0).real() / 3)));
        scores = candidates.stream()
                .mapToDouble(candidate -> score(candidate, ritzValues))
                .toArray();
    }

    /** The next shift, which is then taken to act on this many vectors. */
    public Shift next(int width) {
        Shift shift = candidates.get(Shift.heaviest(scores));
        used.add(shift);
        widths.add(width);
        for (int index = 0; index < scores.length; index++) {
            scores[index] += width * Math.log(shift.damping(candidates.get(index)));
        }
        return shift;
    }

    private Shift between(Shift lower, Shift upper) {
        double real = Math.sqrt(lower.real()) * Math.sqrt(upper.real());
        return dynamics.shiftNear(new Complex(real, (lower.imaginary() + upper.imaginary()) / 2));
    }

    private double score(Shift point, List<Complex> ritzValues) {
        double score = 0;
        for (int index = 0; index < used.size(); index++) {
            Shift shift = used.get(index);
            double distance = logDistance(point, shift.real(), shift.imaginary());
            score += widths.get(index)
                    * (shift.isComplex() ? distance + logDistance(point, shift.real(), -shift.imaginary()) : distance);
        }
        for (Complex value : ritzValues) {
            score -= value.isFinite() ? logDistance(point, -Math.abs(value.getReal()), value.getImaginary()) : 0;
        }
        // The space has one block more than it has shifts, and that block's shift lies at infinity.
        return score
                + (widths.isEmpty()
                        ? 0
                        : widths.get(0)
                                * logDistance(point, 2 * dynamics.region().step(), 0));
    }

    private static double logDistance(Shift point, double real, double imaginary) {
        double across = point.real() - real;
        double along = point.imaginary() - imaginary;
        return Math.log(across * across + along * along) / 2;
    }
}

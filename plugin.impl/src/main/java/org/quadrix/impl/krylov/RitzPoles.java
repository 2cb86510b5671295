package org.quadrix.impl.krylov;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * Chooses the poles of a rational Krylov space: each goes where the poles so far have damped least, among the mirrored
 * Ritz values and the points between them. With Ritz values θ and poles σ, that is where ∏|z − σ|/∏|z − θ| is largest.
 * The rule is that of Druskin and Simoncini, <i>Adaptive rational Krylov subspaces for large-scale dynamical systems</i>.
 */
public final class RitzPoles {
    private final Dynamics dynamics;
    private final List<Pole> used = new ArrayList<>();
    private final List<Integer> widths = new ArrayList<>();
    private List<Pole> candidates;
    private double[] scores = {0};

    /** Starts at the fast end of the spectrum. */
    public RitzPoles(Dynamics dynamics) {
        this.dynamics = dynamics;
        candidates = List.of(dynamics.fastPole());
    }

    /** Takes in the current Ritz values. */
    public void observe(List<Complex> eigenvalues) {
        List<Complex> ritzValues =
                eigenvalues.stream().map(dynamics.region()::toHalfPlane).toList();
        List<Pole> mirrored = ritzValues.stream()
                .filter(value -> value.isFinite() && value.getImaginary() >= 0)
                .map(dynamics::poleNear)
                .sorted(Comparator.comparingDouble(pole -> Math.hypot(pole.real(), pole.imaginary())))
                .toList();
        if (mirrored.isEmpty()) {
            return;
        }
        candidates = new ArrayList<>(mirrored);
        for (int index = 1; index < mirrored.size(); index++) {
            candidates.add(between(mirrored.get(index - 1), mirrored.get(index)));
        }
        // Ritz values approach the slow end of the spectrum from above.
        candidates.add(dynamics.poleNear(new Complex(mirrored.get(0).real() / 3)));
        scores = candidates.stream()
                .mapToDouble(candidate -> score(candidate, ritzValues))
                .toArray();
    }

    /** The next pole, which is then taken to act on this many vectors. */
    public Pole next(int width) {
        Pole pole = candidates.get(ResidualPoles.largest(scores));
        used.add(pole);
        widths.add(width);
        for (int index = 0; index < scores.length; index++) {
            scores[index] += width * Math.log(pole.damping(candidates.get(index)));
        }
        return pole;
    }

    private Pole between(Pole lower, Pole upper) {
        double real = Math.sqrt(lower.real()) * Math.sqrt(upper.real());
        return dynamics.poleNear(new Complex(real, (lower.imaginary() + upper.imaginary()) / 2));
    }

    private double score(Pole point, List<Complex> ritzValues) {
        double score = 0;
        for (int index = 0; index < used.size(); index++) {
            Pole pole = used.get(index);
            double distance = logDistance(point, pole.real(), pole.imaginary());
            score += widths.get(index)
                    * (pole.isComplex() ? distance + logDistance(point, pole.real(), -pole.imaginary()) : distance);
        }
        for (Complex value : ritzValues) {
            score -= value.isFinite() ? logDistance(point, -Math.abs(value.getReal()), value.getImaginary()) : 0;
        }
        // The space has one block more than it has poles, and that block's shift lies at infinity.
        return score
                + (widths.isEmpty()
                        ? 0
                        : widths.get(0)
                                * logDistance(point, 2 * dynamics.region().step(), 0));
    }

    private static double logDistance(Pole point, double real, double imaginary) {
        double across = point.real() - real;
        double along = point.imaginary() - imaginary;
        return Math.log(across * across + along * along) / 2;
    }
}

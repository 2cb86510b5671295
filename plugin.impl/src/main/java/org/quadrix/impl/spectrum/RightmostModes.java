package org.quadrix.impl.spectrum;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.krylov.Dynamics;
import org.quadrix.impl.krylov.Pole;
import org.quadrix.impl.spectrum.ShiftInvert.Estimate;

/**
 * Searches for the eigenvalues with the largest real parts. It looks near zero and near the modes that the
 * {@link Contraction} found hardest to damp, and moves each shift towards what has not converged yet.
 */
public final class RightmostModes {
    private static final int MOST_MOVES = 12;
    private static final int MORE_CENTRES = 3;
    private static final Comparator<Mode> RIGHT_TO_LEFT =
            Comparator.comparingDouble(mode -> -mode.value().getReal());

    private RightmostModes() {}

    /** Every mode, by a dense decomposition, from right to left. */
    public static List<Mode> all(Dynamics dynamics) {
        Dense identity = Dense.identity(dynamics.order());
        Dense mass = dynamics.massTimes(identity);
        Eigen eigen = Eigen.of(dynamics.times(identity), mass.equals(identity) ? null : mass);
        List<Mode> modes = new ArrayList<>();
        for (int index = 0; index < eigen.values().size(); index++) {
            if (eigen.values().get(index).getImaginary() >= 0) {
                modes.add(new Mode(eigen.values().get(index), eigen.vector(index)));
            }
        }
        modes.sort(RIGHT_TO_LEFT);
        return modes;
    }

    /** The modes that lie so close to the point i·frequency of the imaginary axis that a few solves isolate them. */
    public static List<Mode> nearAxis(Dynamics dynamics, double frequency) {
        try {
            return ShiftInvert.near(
                            dynamics, new Pole(100 * dynamics.resolution(), frequency), 4, frequency == 0 ? 8 : 24)
                    .stream()
                    .filter(Estimate::converged)
                    .map(Estimate::mode)
                    .toList();
        } catch (SingularException nothingToLearn) {
            return List.of();
        }
    }

    /** Converged modes from right to left. As a rule they hold the rightmost {@code count} eigenvalues. */
    public static List<Mode> search(Dynamics dynamics, int count) {
        List<Mode> modes = new ArrayList<>();
        for (Pole centre : centres(Contraction.of(dynamics), dynamics)) {
            merge(modes, around(dynamics, centre, count), dynamics);
        }
        modes.sort(RIGHT_TO_LEFT);
        return modes;
    }

    private static List<Pole> centres(Contraction contraction, Dynamics dynamics) {
        List<Pole> poles = contraction.poles();
        double slowest = poles.stream().mapToDouble(Pole::real).min().orElse(dynamics.resolution());
        List<Pole> hard = new ArrayList<>(poles.stream()
                .filter(pole -> pole.isComplex() && pole.real() < 30 * slowest)
                .sorted(Comparator.comparingDouble(Pole::real))
                .map(pole -> new Pole(slowest / 2, pole.imaginary()))
                .limit(MORE_CENTRES)
                .toList());
        if (!contraction.stable()) {
            poles.subList(Math.max(0, poles.size() - MORE_CENTRES), poles.size())
                    .forEach(pole -> hard.add(new Pole(1.01 * pole.real(), pole.imaginary())));
        }
        hard.add(0, new Pole(slowest / 2, 0));
        return hard;
    }

    private static List<Mode> around(Dynamics dynamics, Pole centre, int count) {
        List<Mode> found = new ArrayList<>();
        Pole shift = centre;
        for (int move = 0; move < MOST_MOVES; move++) {
            List<Estimate> estimates;
            try {
                estimates = ShiftInvert.near(dynamics, shift, count + 2, 48 + 4 * count);
            } catch (SingularException nothingToLearn) {
                break;
            }
            List<Estimate> wanted = estimates.stream()
                    .sorted(Comparator.comparing(Estimate::mode, RIGHT_TO_LEFT))
                    .limit(count)
                    .toList();
            Optional<Estimate> open = wanted.stream()
                    .filter(estimate -> !estimate.converged() && !isKnown(estimate, found))
                    .findFirst();
            merge(
                    found,
                    estimates.stream()
                            .filter(Estimate::converged)
                            .map(Estimate::mode)
                            .toList(),
                    dynamics);
            if (open.isEmpty()) {
                break;
            }
            Complex value = open.get().mode().value();
            double offset = Math.max(open.get().error(), dynamics.resolution());
            shift = new Pole(value.getReal() + offset, value.getImaginary() > offset ? value.getImaginary() : 0);
        }
        return found;
    }

    private static boolean isKnown(Estimate estimate, List<Mode> found) {
        return found.stream()
                .anyMatch(mode -> mode.value().subtract(estimate.mode().value()).norm() <= estimate.error()
                        && mode.vector()
                                        .transposeTimes(estimate.mode().vector())
                                        .normFrobenius()
                                > 0.6);
    }

    /** Adds the modes of one search. Each earlier mode cancels one copy of itself, so multiplicities survive. */
    private static void merge(List<Mode> modes, List<Mode> more, Dynamics dynamics) {
        List<Mode> unmatched = new ArrayList<>(modes);
        for (Mode mode : more) {
            double near = 1e-7 * mode.value().norm() + 200 * dynamics.resolution();
            Comparator<Mode> byDistance = Comparator.comparingDouble(
                    old -> old.value().subtract(mode.value()).norm());
            Optional<Mode> twin = unmatched.stream()
                    .min(byDistance)
                    .filter(old -> old.value().subtract(mode.value()).norm() <= near);
            if (twin.isPresent()) {
                unmatched.remove(twin.get());
            } else {
                modes.add(mode);
            }
        }
    }
}

package org.quadrix.impl.spectrum;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.spectrum.ShiftInvert.Estimate;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.system.Shift;

/**
 * Searches for the modes that grow fastest or die out last: the rightmost eigenvalues in continuous time, and the largest
 * in discrete time. It looks where the region's boundary meets the real axis and near the modes that the
 * {@link Contraction} found hardest to damp, and moves each shift towards what has not converged yet.
 */
public final class DominantModes {
    /** Each move at least squares the error of one eigenvalue, so more would only chase a cluster. */
    private static final int MOST_MOVES = 12;

    /** Each centre costs a search of its own. */
    private static final int MORE_CENTRES = 3;

    /** A shift keeps this share of an estimate's growth from it, so that its matrix is not singular. */
    private static final double BESIDE = 1e-3;

    /** The relative distance within which two converged eigenvalues are one. */
    private static final double SAME = 1e-7;

    private DominantModes() {}

    /** The {@link Region#growth} of the dominant mode, from all eigenvalues. */
    public static double largestGrowth(Dynamics dynamics) {
        Dense identity = Dense.identity(dynamics.order());
        Dense mass = dynamics.massTimes(identity);
        return Eigen.valuesOf(dynamics.times(identity), mass.equals(identity) ? null : mass).stream()
                .mapToDouble(dynamics.region()::growth)
                .max()
                .orElseThrow();
    }

    /** Every mode, by a dense decomposition, the dominant one first. */
    public static List<Mode> all(Dynamics dynamics) {
        Dense identity = Dense.identity(dynamics.order());
        Dense mass = dynamics.massTimes(identity);
        Eigen eigen = Eigen.of(dynamics.times(identity), mass.equals(identity) ? null : mass);
        return IntStream.range(0, eigen.values().size())
                .filter(index -> eigen.values().get(index).getImaginary() >= 0)
                .mapToObj(index -> new Mode(eigen.values().get(index), eigen.vector(index)))
                .sorted(dominantFirst(dynamics))
                .toList();
    }

    /** The modes that lie so close to a point of the region's boundary that a few solves isolate them. */
    public static List<Mode> near(Dynamics dynamics, Complex point) {
        Complex shift = dynamics.region().withGrowth(point, 100 * dynamics.resolution());
        return converged(ShiftInvert.near(dynamics, shift, 4, point.getImaginary() == 0 ? 8 : 24));
    }

    /** Converged modes, the dominant one first. As a rule they hold the dominant {@code count} eigenvalues. */
    public static List<Mode> search(Dynamics dynamics, int count) {
        return search(dynamics, centres(dynamics), count);
    }

    /** The same around the {@link #centres} of these dynamics or of their transpose. */
    public static List<Mode> search(Dynamics dynamics, List<Complex> centres, int count) {
        List<Mode> modes = new ArrayList<>();
        for (Complex centre : centres) {
            merge(modes, around(dynamics, centre, count), dynamics);
        }
        modes.sort(dominantFirst(dynamics));
        return modes;
    }

    /** The same from estimates of the eigenvalues, each so good that a few solves beside it give its mode. */
    public static List<Mode> refine(Dynamics dynamics, List<Complex> estimates, int count) {
        Region region = dynamics.region();
        List<Complex> dominant = estimates.stream()
                .sorted(Comparator.comparingDouble(value -> -region.growth(value)))
                .limit(count + 1)
                .filter(value -> value.getImaginary() >= 0)
                .toList();
        List<Mode> modes = new ArrayList<>();
        for (Complex value : dominant) {
            List<Estimate> found = ShiftInvert.near(dynamics, beside(dynamics, value), 2, 12);
            // So near to one eigenvalue, a second Ritz value is rounding, unless it is a copy of the first.
            List<Mode> copies = converged(found).stream()
                    .filter(mode ->
                            mode.value().subtract(found.get(0).mode().value()).norm()
                                    <= SAME * mode.value().norm())
                    .toList();
            merge(modes, copies, dynamics);
        }
        modes.sort(dominantFirst(dynamics));
        return modes;
    }

    /** The y with yᵀM = λ·yᵀN for a mode, of any length and in two columns like its own vector, by one step of inverse iteration. */
    public static Dense leftVector(Dynamics dynamics, Mode mode) {
        Complex pole = dynamics.region().toHalfPlane(beside(dynamics, mode.value()));
        Dense conjugate = mode.vector().copy().scaleColumns(new double[] {1, -1});
        Dense solved = dynamics.factor(new Shift(pole.getReal(), pole.getImaginary()))
                .transpose()
                .times(conjugate);
        return solved.columns() == 2
                ? solved
                : solved.columnRange(0, 2).add(1, Mode.times(solved.columnRange(2, 4), Complex.I));
    }

    private static Complex beside(Dynamics dynamics, Complex value) {
        double growth = dynamics.region().growth(value);
        return dynamics.region().withGrowth(value, growth + BESIDE * Math.abs(growth) + dynamics.resolution());
    }

    private static Comparator<Mode> dominantFirst(Dynamics dynamics) {
        return Comparator.comparingDouble(mode -> -dynamics.region().growth(mode.value()));
    }

    private static List<Mode> converged(List<Estimate> estimates) {
        return estimates.stream()
                .filter(Estimate::converged)
                .map(Estimate::mode)
                .toList();
    }

    /** The places at which a search starts. */
    public static List<Complex> centres(Dynamics dynamics) {
        Contraction contraction = Contraction.of(dynamics);
        Region region = dynamics.region();
        List<Complex> shifts = contraction.shifts().stream()
                .map(pole -> region.fromHalfPlane(pole.value()))
                .toList();
        double slowest = shifts.stream().mapToDouble(region::growth).min().orElse(dynamics.resolution());
        Stream<Complex> light = shifts.stream()
                .filter(shift -> shift.getImaginary() != 0 && region.growth(shift) < 30 * slowest)
                .sorted(Comparator.comparingDouble(region::growth))
                .limit(MORE_CENTRES);
        Stream<Complex> unstable = shifts.stream()
                .skip(Math.max(0, shifts.size() - (contraction.stable() ? 0 : MORE_CENTRES)))
                .map(shift -> region.withGrowth(shift, 1.01 * region.growth(shift)));
        Stream<Complex> onBoundary = Stream.concat(region.realBoundary().stream(), light);
        return Stream.concat(onBoundary.map(point -> region.withGrowth(point, slowest / 2)), unstable)
                .toList();
    }

    private static List<Mode> around(Dynamics dynamics, Complex centre, int count) {
        List<Mode> found = new ArrayList<>();
        Complex shift = centre;
        for (int move = 0; move < MOST_MOVES; move++) {
            List<Estimate> estimates = ShiftInvert.near(dynamics, shift, count + 2, 48 + 4 * count);
            Optional<Estimate> open = estimates.stream()
                    .sorted(Comparator.comparing(Estimate::mode, dominantFirst(dynamics)))
                    .limit(count)
                    .filter(estimate -> !estimate.converged() && !isKnown(estimate, found))
                    .findFirst();
            merge(found, converged(estimates), dynamics);
            if (open.isEmpty()) {
                break;
            }
            Complex value = open.get().mode().value();
            double offset = Math.max(open.get().error(), dynamics.resolution());
            shift = dynamics.region()
                    .withGrowth(
                            value.getImaginary() > offset ? value : new Complex(value.getReal()),
                            dynamics.region().growth(value) + offset);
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
            double near = SAME * mode.value().norm() + 200 * dynamics.resolution();
            ToDoubleFunction<Mode> distance =
                    old -> old.value().subtract(mode.value()).norm();
            unmatched.stream()
                    .min(Comparator.comparingDouble(distance))
                    .filter(old -> distance.applyAsDouble(old) <= near)
                    .ifPresentOrElse(unmatched::remove, () -> modes.add(mode));
        }
    }
}

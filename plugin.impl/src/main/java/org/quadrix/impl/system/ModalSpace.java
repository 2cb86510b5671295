package org.quadrix.impl.system;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.PowersOfTwo;

/**
 * A projection that holds the lightly damped modes of a structure which stand apart, and the response of its inputs. The poles
 * of its small closed loop show which shifts the whole one needs.
 *
 * <p>A mode that stands apart gets the shift that mirrors it, which removes it in one step. Where modes crowd, a step damps
 * them by as much in all whatever its width, so there a few wide shifts take many steps each.
 *
 * @param cutoff the frequency from which each mode overlaps with the next
 */
public record ModalSpace(Projection projection, double cutoff) {
    /** A shift is rounded to this share of its real part, so that gains which differ by little share their factorizations. */
    private static final double GRID = 0x1p-20;

    /** The least ratio of a wide shift's real part to its frequency. */
    private static final double WIDE = 0.2;

    /** A crowded pole stands for its neighbours, which one step damps by no more than this. */
    private static final double NEIGHBOURS = 0.3;

    /** What one pass through the shifts leaves of the crowded modes. */
    private static final double LEFT = 1e-7;

    /** The eigenvalues of the small closed loop, under the feedback B·K. */
    public List<Complex> poles(Dense b, Dense gain) {
        Dense loop = projection.a().gemm(-1, projection.ofInputs(b), false, projection.ofOutputs(gain), true, 1);
        return Eigen.valuesOf(Lu.of(projection.e()).solve(loop));
    }

    /** The closed loop with its shifts, under the feedback B·K. */
    public Dynamics plan(Dynamics closed, Dense b, Dense gain) {
        return plan(closed, poles(b, gain));
    }

    /** A closed loop with its shifts, where it has these poles on this space. */
    public Dynamics plan(Dynamics closed, List<Complex> poles) {
        List<Shift> shifts = new ArrayList<>();
        List<Shift> crowded = new ArrayList<>();
        poles.stream()
                .map(closed.region()::toHalfPlane)
                .filter(pole -> pole.getReal() < 0 && pole.getImaginary() >= 0)
                .sorted(Comparator.comparingDouble(Complex::norm))
                .map(pole -> new Shift(-pole.getReal(), pole.getImaginary()))
                .forEach(mode -> (isApart(mode) ? shifts : crowded).add(rounded(mode)));
        addWide(shifts, crowded, closed);
        return closed.planning(shifts);
    }

    /** Below the cutoff, even a mode that the feedback has damped well has no neighbours. */
    private boolean isApart(Shift mode) {
        return mode.imaginary() > 2 * mode.real()
                ? mode.imaginary() <= cutoff
                : 2 * mode.real() < cutoff && Double.isFinite(cutoff);
    }

    /** Adds wide shifts one by one, each the one that leaves least of the crowded modes. */
    private static void addWide(List<Shift> shifts, List<Shift> crowded, Dynamics closed) {
        List<Shift> candidates = crowded.stream()
                .map(mode ->
                        closed.shiftNear(new Complex(Math.max(mode.real(), WIDE * mode.imaginary()), mode.imaginary())))
                .distinct()
                .toList();
        Dense damping = Dense.of(
                crowded.size(),
                candidates.size(),
                (mode, shift) -> Math.max(candidates.get(shift).damping(crowded.get(mode)), NEIGHBOURS));
        Dense left = Dense.zeros(crowded.size(), 1).fill(1);
        while (left.maxAbs() > LEFT) {
            if (shifts.size() > LowestModes.LARGEST) {
                throw LowestModes.allLight();
            }
            int best = Shift.heaviest(damping.transposeTimes(left).scale(-1).data());
            shifts.add(candidates.get(best));
            left.scaleRows(damping.columnRange(best, best + 1).toArray());
        }
    }

    private static Shift rounded(Shift mode) {
        double unit = GRID * PowersOfTwo.nearest(mode.real());
        return new Shift(unit * Math.rint(mode.real() / unit), unit * Math.rint(mode.imaginary() / unit));
    }
}

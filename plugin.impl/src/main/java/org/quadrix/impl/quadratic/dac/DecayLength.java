package org.quadrix.impl.quadratic.dac;

import org.hipparchus.complex.ComplexUtils;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.structure.polynomial.Polynomial;
import org.quadrix.impl.structure.polynomial.Resolvent;

/**
 * Finds how far into a banded block a correction reaches from the cut. It decays as the rows and columns of φ(z)⁻¹ do on
 * the splitting circle, and for a queue these decay most slowly at z = 1.
 */
final class DecayLength {
    /** The first stretch that is tried. A shorter one would save next to nothing. */
    private static final int SMALLEST = 128;

    /** A usual correction has decayed within this many bandwidths. */
    private static final int USUAL = 32;

    /** The correction is about the inverse times the coupling, and may be some times larger than one column shows. */
    private static final double SAFETY = 20;

    private static final double[] QUEUE_ANGLES = {0};

    /** Both ends of the real axis, just missed since a root may lie there, and the imaginary axis. */
    private static final double[] ANGLES = {1e-3, Math.PI / 2, Math.PI - 1e-3};

    private DecayLength() {}

    /** The number of rows that matter on one side of the cut. */
    static int of(Polynomial block, int cut, boolean cutAtEnd, int bandwidth, double radius, Tolerances tolerances) {
        int order = cutAtEnd ? cut : block.order() - cut;
        for (int trial = Math.max(SMALLEST, USUAL * bandwidth); trial < order; trial *= 2) {
            Polynomial part = cutAtEnd ? block.block(cut - trial, cut) : block.block(cut, cut + trial);
            int reach = reachInside(part, cutAtEnd, bandwidth, radius, tolerances);
            // The far end of the part damps the solves, so only a decay well before it counts. The window gets
            // half of that margin, since widening it afterwards would double the work.
            if (reach + reach / 4 + 4 * bandwidth <= trial) {
                return reach + reach / 8 + 4 * bandwidth;
            }
        }
        return order;
    }

    private static int reachInside(
            Polynomial part, boolean cutAtEnd, int bandwidth, double radius, Tolerances tolerances) {
        int order = part.order();
        Resolvent resolvent = part.resolvent();
        Dense start = Dense.zeros(order, 1);
        for (int distance = 0; distance < bandwidth; distance++) {
            start.set(cutAtEnd ? order - 1 - distance : distance, 0, 1 / (1.0 + distance));
        }
        double floor = tolerances.tolerance() / (SAFETY * tolerances.polynomialNorm(radius));
        int reach = bandwidth;
        for (double angle : tolerances.queue() ? QUEUE_ANGLES : ANGLES) {
            for (int side = 0; side < 2; side++) {
                ComplexDense solved = ComplexDense.of(start).copy(true);
                resolvent.at(ComplexUtils.polar2Complex(radius, angle)).solveInPlace(solved, side == 1);
                for (int distance = order; distance > reach; distance--) {
                    int row = cutAtEnd ? order - distance : distance - 1;
                    if (!(Math.abs(solved.real().get(row, 0))
                                    + Math.abs(solved.imaginary().get(row, 0))
                            <= floor)) {
                        reach = distance;
                    }
                }
                if (reach + reach / 4 > order) {
                    return order;
                }
            }
        }
        return reach;
    }
}

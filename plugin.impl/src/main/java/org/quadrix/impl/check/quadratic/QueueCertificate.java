package org.quadrix.impl.check.quadratic;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;

/**
 * Shows that a solution X of a queue's equation is G. If X is nonnegative and substochastic, its eigenvalues lie in the
 * unit disc. If also some positive y makes (zA + M)·y negative, with M = AX + B, then −(zA + M) is an M-matrix, and no other root has
 * a modulus up to z. Here z lies just below 1, since 1 itself may be a root.
 *
 * @param a A, with the sign of a rate
 * @param b B, likewise
 * @param leftInverse for a point z, multiplies by an approximation to (zA + M)⁻¹, which need not be trusted
 * @param certain whether the sign of every entry of the coefficients has been seen
 */
record QueueCertificate(
        Operator a, Operator b, Operator x, DoubleFunction<UnaryOperator<Dense>> leftInverse, boolean certain) {
    /** At null recurrence, a residual at the default tolerance leaves G this uncertain. */
    private static final double LEAST_SLACK = 1e-6;

    /** Steps that mend an inexact solve. Only the signs of the result matter, so few are needed. */
    private static final int REFINEMENTS = 3;

    /** How far below 1 the point z lies, in units of the slack. Another is tried where one is too near a root. */
    private static final double[] DISTANCES = {0.1, 1, 0.01, 10};

    /** Up to this order every entry of X is seen, and beyond it sums over every so-manyth column. */
    private static final int ENTRYWISE_ORDER = 256;

    /** A prime, so that the cells of a periodic model seldom hide a negative entry in a sum. */
    private static final int COLUMN_GROUPS = 5;

    /** No row cancels on this many random vectors at once. */
    private static final int PROBES = 4;

    /** The words for the check that X has passed, or nothing. */
    Optional<String> prove(double tolerance) {
        int order = x.rows();
        boolean entrywise = x instanceof Dense || order <= ENTRYWISE_ORDER;
        Dense sums = entrywise
                ? x.toDense()
                : x.times(Dense.of(order, COLUMN_GROUPS, (row, group) -> row % COLUMN_GROUPS == group ? 1 : 0));
        double slack = Math.max(LEAST_SLACK, Math.sqrt(tolerance));
        if (!isSubstochastic(sums, slack)) {
            return Optional.empty();
        }
        for (double share : DISTANCES) {
            double point = 1 - share * slack;
            UnaryOperator<Dense> left =
                    block -> a.times(x.times(block).add(point, block)).add(1, b.times(block));
            if (hasPositiveWitness(left, leftInverse.apply(point), totalRates())) {
                return Optional.of("G being nonnegative" + (entrywise ? "" : " on probes")
                        + " and substochastic, and an M-matrix certificate that no other root lies inside the unit"
                        + " circle by more than " + (float) (share * slack)
                        + (certain ? "" : "; the signs of the coefficients were sampled"));
            }
        }
        return Optional.empty();
    }

    private static boolean isSubstochastic(Dense sums, double slack) {
        double[] totals = new double[sums.rows()];
        double[] entries = sums.data();
        for (int column = 0; column < sums.columns(); column++) {
            int start = sums.index(0, column);
            for (int row = 0; row < totals.length; row++) {
                totals[row] += entries[start + row];
                if (!(entries[start + row] >= -slack && totals[row] <= 1 + slack)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** A negative right-hand side on the scale of each row, or the rounding of a stiff row would decide its sign. */
    private Dense totalRates() {
        Dense probes = Dense.random(a.rows(), PROBES, 1);
        return a.times(probes)
                .abs()
                .add(1, b.times(probes).abs())
                .times(Dense.zeros(PROBES, 1).fill(-1));
    }

    private static boolean hasPositiveWitness(UnaryOperator<Dense> left, UnaryOperator<Dense> inverse, Dense wanted) {
        Dense witness = inverse.apply(wanted);
        for (int step = 0; step < REFINEMENTS; step++) {
            Dense image = left.apply(witness);
            if (hasSign(witness, 1) && hasSign(image, -1)) {
                return true;
            }
            witness.add(1, inverse.apply(wanted.minus(image)));
        }
        return false;
    }

    private static boolean hasSign(Dense column, int sign) {
        double[] entries = column.data();
        for (int at = column.offset(); at < column.offset() + column.rows(); at++) {
            if (!(sign * entries[at] > 0)) {
                return false;
            }
        }
        return true;
    }
}

package org.quadrix.impl.markov;

import java.util.Arrays;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.SingularException;

/**
 * Arithmetic on nonnegative matrices that never subtracts, so that each entry of a result is accurate to its own size.
 * An M-matrix is given by its rates and row sums, as in Alfa, Xue and Ye, "Accurate computation of the smallest
 * eigenvalue of a diagonally dominant M-matrix", Mathematics of Computation 71 (2002).
 */
public final class Nonnegative {
    /** Smaller entries of a product become zero, before they turn into slow subnormal numbers. */
    static final double UNDERFLOW = 1e-290;

    /** A product is formed at this power of two, where no sum overflows and no term of it underflows. */
    private static final int WORKING_EXPONENT = 990;

    /** Up to this order, a call of the kernel costs more than it saves. */
    private static final int LEAF = 24;

    private Nonnegative() {}

    /**
     * The relative error of an entry after eliminations of this order. Where rates repeat, so do their rounding errors, and
     * they add up along a path through all states.
     */
    public static double rounding(int order) {
        return Math.ulp(1.0) * (16 + order);
    }

    /** A column of ones. */
    public static Dense ones(int rows) {
        return Dense.zeros(rows, 1).fill(1);
    }

    /** The column of row sums. */
    public static Dense rowSums(Dense matrix) {
        return matrix.times(ones(matrix.columns()));
    }

    /** The sum of all entries. */
    public static double sum(Dense matrix) {
        return Arrays.stream(matrix.toArray()).sum();
    }

    /** The product, at full speed however far its entries have decayed. */
    public static Dense product(Dense left, Dense right) {
        int exponent = Math.max(0, Math.getExponent(left.maxAbs())) + Math.max(0, Math.getExponent(right.maxAbs()));
        double scale = Math.scalb(1.0, Math.max(0, WORKING_EXPONENT - exponent));
        Dense product = left.scaled(scale).times(right);
        double floor = UNDERFLOW * scale;
        double back = 1 / scale;
        double[] entries = product.data();
        for (int at = 0; at < entries.length; at++) {
            entries[at] = entries[at] < floor ? 0 : entries[at] * back;
        }
        return product;
    }

    /**
     * The inverse of the M-matrix with these negated entries off its diagonal, and these row sums. Its entry (i, j) is the
     * mean time that a chain which starts in i spends in j before it exits.
     *
     * @param rates the rates between states; the diagonal is ignored
     * @param exits the column of the rates at which each state leaves the chain
     * @throws SingularException if from some state the chain never exits
     */
    public static Dense inverse(Dense rates, Dense exits) {
        Dense moves = withoutDiagonal(rates);
        double[] scales = reciprocals(rowSums(moves).add(1, exits));
        return byHalves(moves.scaleRows(scales), exits.copy().scaleRows(scales)).scaleColumns(scales);
    }

    /** A copy with zeros on its diagonal, and wherever rounded input has left a negative entry. */
    public static Dense withoutDiagonal(Dense rates) {
        Dense copy = clipped(rates);
        for (int state = 0; state < copy.rows(); state++) {
            copy.set(state, state, 0);
        }
        return copy;
    }

    /** A copy with zeros in the place of negative entries. */
    public static Dense clipped(Dense matrix) {
        double[] entries = matrix.toArray();
        for (int at = 0; at < entries.length; at++) {
            entries[at] = entries[at] < 0 ? 0 : entries[at];
        }
        return Dense.wrap(entries, matrix.rows(), matrix.columns());
    }

    /** Powers of two near the reciprocals of a column of total rates. They scale without rounding. */
    static double[] reciprocals(Dense totals) {
        double[] scales = totals.toArray();
        for (int state = 0; state < scales.length; state++) {
            scales[state] = Math.scalb(1.0, -Math.getExponent(requirePivot(scales[state])));
        }
        return scales;
    }

    /** The chain, watched only in its second half, has the rates and exits of the Schur complement. */
    private static Dense byHalves(Dense rates, Dense exits) {
        int order = rates.rows();
        if (order <= LEAF) {
            return byStates(rates, exits.toArray());
        }
        int cut = order / 2;
        int rest = order - cut;
        Dense forth = rates.block(0, cut, cut, rest);
        Dense back = rates.block(cut, 0, rest, cut);
        Dense first = byHalves(rates.block(0, 0, cut, cut), rowSums(forth).add(1, exits.rowRange(0, cut)));
        Dense arrivals = product(first, forth);
        Dense visits = product(back, first);
        Dense second = byHalves(
                product(back, arrivals).add(1, rates.block(cut, cut, rest, rest)),
                visits.times(exits.rowRange(0, cut)).add(1, exits.rowRange(cut, order)));
        Dense lower = product(second, visits);
        Dense inverse = Dense.zeros(order, order);
        inverse.block(0, 0, cut, cut).set(product(arrivals, lower).add(1, first));
        inverse.block(0, cut, cut, rest).set(product(arrivals, second));
        inverse.block(cut, 0, rest, cut).set(lower);
        inverse.block(cut, cut, rest, rest).set(second);
        return inverse;
    }

    /** Gauss–Jordan elimination in place, in which each pivot is the sum of what leaves its state. */
    private static Dense byStates(Dense rates, double[] exits) {
        int order = exits.length;
        double[] table = rates.toArray();
        for (int state = 0; state < order; state++) {
            double leaving = exits[state];
            for (int later = state + 1; later < order; later++) {
                leaving += table[state + later * order];
            }
            double stay = 1 / requirePivot(leaving);
            int pivotColumn = state * order;
            for (int column = 0; column < order; column++) {
                double share = table[state + column * order] * stay;
                if (column != state && share != 0) {
                    for (int row = 0; row < order; row++) {
                        table[row + column * order] += table[pivotColumn + row] * share;
                    }
                    table[state + column * order] = share;
                }
            }
            for (int row = 0; row < order; row++) {
                table[pivotColumn + row] *= stay;
                exits[row] += row > state ? table[pivotColumn + row] * exits[state] : 0;
            }
            table[pivotColumn + state] = stay;
        }
        return Dense.wrap(table, order, order);
    }

    private static double requirePivot(double rate) {
        if (!(rate >= Double.MIN_NORMAL && rate < Double.POSITIVE_INFINITY)) {
            throw new SingularException();
        }
        return rate;
    }
}

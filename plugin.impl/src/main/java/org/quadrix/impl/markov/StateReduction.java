package org.quadrix.impl.markov;

import java.util.Arrays;
import java.util.List;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.work.Heap;
import org.quadrix.impl.work.Workers;

/**
 * The elimination of Grassmann, Taksar and Heyman (1985) over a band. It takes each pivot from the sum of a row, so even a
 * tiny probability has full relative accuracy.
 */
public final class StateReduction {

    private final int order;
    private final int width;

    /** The rates, row after row. The diagonal ends as the rate towards earlier states. */
    private final double[] band;

    /** A chain without moves, with room for this bandwidth. */
    public StateReduction(int order, int width) {
        Heap.requireArray(order * (2.0 * width + 1), "The elimination of " + order + " states", "use fewer states");
        this.order = order;
        this.width = width;
        band = new double[order * (2 * width + 1)];
    }

    /** Adds a multiple of these rates, whose diagonal is ignored. */
    public StateReduction add(double factor, Sparse rates) {
        for (int column = 0; column < order; column++) {
            for (int entry = rates.start(column); entry < rates.start(column + 1); entry++) {
                band[at(rates.row(entry), column)] += factor * Math.max(0, rates.value(entry));
            }
        }
        return this;
    }

    /** The stationary probabilities of an irreducible chain with these rates, whose diagonal is ignored. */
    public static double[] stationary(Sparse rates) {
        int order = rates.rows();
        Ordering ordering = Ordering.narrowing(order, List.of(rates));
        Sparse narrow = ordering.apply(rates);
        // Rates below 1 keep a weight finite even where the rate out of its state has underflowed.
        double scale = Math.scalb(1.0, -Math.getExponent(Double.MIN_NORMAL + order * narrow.normBound()) - 1);
        StateReduction reduction = new StateReduction(order, narrow.bandwidth()).add(scale, narrow);
        double[] exits = new double[order];
        for (int state = order - 1; state > 0; state--) {
            reduction.eliminate(state, reduction.leaving(state) + Double.MIN_NORMAL, exits);
        }
        return ordering.restoreRows(Dense.wrap(reduction.substitute(), order, 1))
                .toArray();
    }

    /** Whether the negated rates, with these row sums of either sign, are a nonsingular M-matrix. It uses up both. */
    public boolean hasPositivePivots(double[] rowSums) {
        for (int state = order - 1; state >= 0; state--) {
            double pivot = leaving(state) + rowSums[state];
            if (!(pivot > 0)) {
                return false;
            }
            eliminate(state, pivot, rowSums);
        }
        return true;
    }

    private int at(int row, int column) {
        return row * 2 * width + column + width;
    }

    private double leaving(int state) {
        double total = 0;
        for (int to = Math.max(0, state - width); to < state; to++) {
            total += band[at(state, to)];
        }
        return total;
    }

    private void eliminate(int state, double pivot, double[] exits) {
        Workers.checkpoint();
        int first = Math.max(0, state - width);
        int leaving = at(state, first);
        band[at(state, state)] = pivot;
        for (int from = first; from < state; from++) {
            double share = band[at(from, state)] / pivot;
            int earlier = at(from, first);
            for (int to = 0; share != 0 && to < state - first; to++) {
                band[earlier + to] += share * band[leaving + to];
            }
            exits[from] += share * exits[state];
        }
    }

    /** Each weight keeps an exponent of its own, since they can span more than the range of a double. */
    private double[] substitute() {
        double[] weights = new double[order];
        int[] exponents = new int[order];
        weights[0] = 1;
        for (int state = 1; state < order; state++) {
            int first = Math.max(0, state - width);
            int common = Integer.MIN_VALUE / 2;
            for (int from = first; from < state; from++) {
                common = band[at(from, state)] > 0 ? Math.max(common, exponents[from]) : common;
            }
            double inflow = 0;
            for (int from = first; from < state; from++) {
                double rate = band[at(from, state)];
                inflow += rate > 0 ? Math.scalb(weights[from], exponents[from] - common) * rate : 0;
            }
            double weight = inflow / band[at(state, state)];
            int exponent = Math.getExponent(weight);
            weights[state] = Math.scalb(weight, -exponent);
            exponents[state] = common + exponent;
        }
        int largest = Arrays.stream(exponents).max().orElseThrow();
        Arrays.setAll(weights, state -> Math.scalb(weights[state], exponents[state] - largest));
        double sum = Arrays.stream(weights).sum();
        Arrays.setAll(weights, state -> weights[state] / sum);
        return weights;
    }
}

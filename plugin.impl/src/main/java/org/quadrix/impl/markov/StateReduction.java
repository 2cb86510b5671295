package org.quadrix.impl.markov;

import java.util.Arrays;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.work.Workers;

/**
 * The stationary probabilities of an irreducible chain, by the elimination of Grassmann, Taksar and Heyman over a band.
 * It never subtracts, so even a tiny probability has full relative accuracy.
 */
final class StateReduction {
    private final int width;

    /** Entry (i, j) of the rates lies at [i][j − i + width]. The diagonal ends as the rate towards earlier states. */
    private final double[][] band;

    private StateReduction(Sparse rates) {
        width = rates.bandwidth();
        band = new double[rates.rows()][2 * width + 1];
        for (int column = 0; column < band.length; column++) {
            for (int entry = rates.start(column); entry < rates.start(column + 1); entry++) {
                band[rates.row(entry)][column - rates.row(entry) + width] = Math.max(0, rates.value(entry));
            }
        }
    }

    /** The probabilities for these rates, whose diagonal is ignored. */
    static double[] stationary(Sparse rates) {
        StateReduction reduction = new StateReduction(rates);
        for (int state = rates.rows() - 1; state > 0; state--) {
            reduction.eliminate(state);
        }
        return reduction.substitute();
    }

    private void eliminate(int state) {
        Workers.checkpoint();
        double[] leaving = band[state];
        double total = Double.MIN_NORMAL;
        for (int at = 0; at < width; at++) {
            total += leaving[at];
        }
        leaving[width] = total;
        for (int distance = 1; distance <= Math.min(width, state); distance++) {
            double[] earlier = band[state - distance];
            double share = earlier[width + distance] / total;
            for (int at = Math.max(0, width - state); share != 0 && at < width; at++) {
                earlier[at + distance] += share * leaving[at];
            }
        }
    }

    /** Each weight keeps an exponent of its own, since they can span more than the range of a double. */
    private double[] substitute() {
        double[] weights = new double[band.length];
        int[] exponents = new int[band.length];
        weights[0] = 1;
        for (int state = 1; state < band.length; state++) {
            int first = Math.max(0, state - width);
            int common = Arrays.stream(exponents, first, state).max().orElseThrow();
            double inflow = 0;
            for (int from = first; from < state; from++) {
                inflow += Math.scalb(weights[from], exponents[from] - common) * band[from][state - from + width];
            }
            double weight = inflow / band[state][width];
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

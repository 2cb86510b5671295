package org.quadrix.impl.dense;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Powers of two for the equations and the states of a pencil (A, E), which round nothing and change no eigenvalue.
 *
 * @param equations the factor of each row
 * @param states the factor of each column
 */
public record Balancing(double[] equations, double[] states) {
    /** Most plants settle in a few sweeps. A long chain creeps on, and gains little by it. */
    private static final int MAX_SWEEPS = 30;

    /** The factors that balance a pencil, where null stands for E = I. */
    public static Balancing of(Dense a, @Nullable Dense e) {
        Dense none = Dense.zeros(a.rows(), a.rows());
        Balancing even = ofMass(a.rows(), e);
        return even.withSimilarity(even.apply(a), e == null ? null : even.apply(e), none, none);
    }

    /**
     * The factors that bring the sum of each row and column of |E| near 1: Sinkhorn and Knopp, <i>Concerning nonnegative
     * matrices and doubly stochastic matrices</i>. A row and a column end with one factor if E is symmetric.
     */
    public static Balancing ofMass(int order, @Nullable Dense e) {
        double[] rows = ones(order);
        double[] columns = ones(order);
        if (e == null) {
            return new Balancing(rows, columns);
        }
        Dense transposed = e.transpose();
        boolean changed = true;
        for (int sweep = 0; sweep < MAX_SWEEPS && changed; sweep++) {
            changed = false;
            for (int at = 0; at < order; at++) {
                double row = rows[at] * weightedSum(transposed, at, columns);
                double column = columns[at] * weightedSum(e, at, rows);
                changed |= PowersOfTwo.nearest(row) != 1 || PowersOfTwo.nearest(column) != 1;
                rows[at] /= row > 0 ? Math.sqrt(row) : 1;
                columns[at] /= column > 0 ? Math.sqrt(column) : 1;
            }
        }
        Arrays.setAll(rows, at -> PowersOfTwo.nearest(rows[at]));
        Arrays.setAll(columns, at -> PowersOfTwo.nearest(columns[at]));
        return new Balancing(rows, columns);
    }

    /**
     * These factors and the diagonal D that about minimizes the sum of the magnitudes in D⁻¹AD, D⁻¹FD⁻¹ and DQD, by
     * Osborne's iteration. The diagonal of A counts on both sides, so that a state is not scaled for the sake of entries
     * that are small anyway. All matrices come in the present units.
     */
    public Balancing withSimilarity(Dense a, @Nullable Dense e, Dense f, Dense q) {
        Dense columns = magnitudes(a, e);
        Dense rows = columns.transpose();
        double[] scales = ones(states.length);
        double[] inverses = ones(states.length);
        boolean changed = true;
        for (int sweep = 0; sweep < MAX_SWEEPS && changed; sweep++) {
            changed = false;
            for (int at = 0; at < states.length; at++) {
                double growing = scales[at] * (weightedSum(columns, at, inverses) + weightedSum(q, at, scales));
                double shrinking = inverses[at] * (weightedSum(rows, at, scales) + weightedSum(f, at, inverses));
                double factor = PowersOfTwo.inverseRoot(Math.sqrt(growing) / Math.sqrt(shrinking));
                changed |= factor != 1;
                scales[at] *= factor;
                inverses[at] /= factor;
            }
        }
        for (int at = 0; at < states.length; at++) {
            inverses[at] *= equations[at];
            scales[at] *= states[at];
        }
        return new Balancing(inverses, scales);
    }

    /** Multiplies by the inverse of a matrix, whose pivots are chosen in balanced units. */
    public static UnaryOperator<Dense> inverse(Dense matrix) {
        Balancing units = ofMass(matrix.rows(), matrix);
        Lu factors = Lu.overwriting(units.apply(matrix));
        return block -> factors.solveInPlace(block.copy().scaleRows(units.equations), false)
                .scaleRows(units.states);
    }

    /** An A or E in the new units. */
    public Dense apply(Dense matrix) {
        return matrix.scaled(equations, states);
    }

    /** A, with the couplings of E at the rate of A, since a similarity changes those too. */
    private static Dense magnitudes(Dense a, @Nullable Dense e) {
        if (e == null) {
            return a;
        }
        double rate = a.norm1();
        return Dense.of(
                a.rows(),
                a.rows(),
                (row, column) ->
                        Math.abs(a.get(row, column)) + (row == column ? 0 : rate * Math.abs(e.get(row, column))));
    }

    private static double[] ones(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return ones;
    }

    private static double weightedSum(Dense matrix, int column, double[] weights) {
        double[] data = matrix.data();
        int start = matrix.index(0, column);
        double sum = 0;
        for (int row = 0; row < weights.length; row++) {
            sum += Math.abs(data[start + row]) * weights[row];
        }
        return sum;
    }
}

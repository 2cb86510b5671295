package org.quadrix.impl.equation.descriptor;

import java.util.Arrays;
import java.util.BitSet;
import org.quadrix.impl.dense.Dense;

/**
 * A row in an elimination, with the evidence of which entries are only rounding.
 *
 * @param sizes the largest term that each entry was summed from
 * @param drifts for each entry in turn, its derivatives along a few random relative changes of the user's matrices
 */
record Line(double[] values, double[] sizes, double[] drifts) {
    /** All three are a thousand times too small once in a billion entries. */
    private static final int SAMPLES = 3;

    /** The rows of a matrix, whose entries drift by this multiple of themselves. */
    static Line[] rowsOf(Dense matrix, double drift, long seed) {
        Dense noise = Dense.random(SAMPLES * matrix.columns(), matrix.rows(), seed);
        Line[] lines = new Line[matrix.rows()];
        Arrays.setAll(lines, row -> {
            Dense entries = matrix.rowRange(row, row + 1);
            double[] drifts = new double[noise.rows()];
            Arrays.setAll(drifts, at -> drift * entries.get(0, at / SAMPLES) * noise.get(at, row));
            return new Line(entries.toArray(), entries.abs().toArray(), drifts);
        });
        return lines;
    }

    /** An entry, with its drifts. */
    static final class Factor {
        final double value;
        private final double[] drifts;

        private Factor(double value, double[] drifts) {
            this.value = value;
            this.drifts = drifts;
        }

        Factor over(Factor pivot) {
            double ratio = value / pivot.value;
            double[] moved = new double[SAMPLES];
            Arrays.setAll(moved, sample -> (drifts[sample] - ratio * pivot.drifts[sample]) / pivot.value);
            return new Factor(ratio, moved);
        }
    }

    Factor at(int column) {
        return new Factor(values[column], Arrays.copyOfRange(drifts, SAMPLES * column, SAMPLES * (column + 1)));
    }

    /** Whether an entry is more than the rounding of the user's matrices could have made of a zero. */
    boolean isSignificant(int column) {
        double drift = 0;
        for (int at = SAMPLES * column; at < SAMPLES * (column + 1); at++) {
            drift = Math.max(drift, Math.abs(drifts[at]));
        }
        return Math.abs(values[column]) > Cancellation.ROUNDING * drift;
    }

    void clear(int column) {
        values[column] = 0;
        sizes[column] = 0;
        Arrays.fill(drifts, SAMPLES * column, SAMPLES * (column + 1), 0);
    }

    /** Some entries over the one in the pivot's column, with zeros for all others. */
    Line over(int pivot, BitSet columns) {
        Line ratios = new Line(new double[values.length], new double[values.length], new double[drifts.length]);
        columns.stream().forEach(column -> {
            Factor ratio = at(column).over(at(pivot));
            ratios.values[column] = ratio.value;
            System.arraycopy(ratio.drifts, 0, ratios.drifts, SAMPLES * column, SAMPLES);
        });
        return ratios;
    }

    /** Subtracts a multiple of another line. */
    void subtract(Factor factor, Line other) {
        if (factor.value != 0) {
            for (int column = 0; column < values.length; column++) {
                if (other.values[column] != 0) {
                    subtract(column, factor, other, column);
                }
            }
        }
    }

    /** Subtracts from one entry a multiple of an entry of any line. */
    void subtract(int column, Factor factor, Line other, int source) {
        double term = other.values[source];
        double product = factor.value * term;
        values[column] -= product;
        if (Math.abs(product) > sizes[column]) {
            sizes[column] = Math.abs(product);
        }
        for (int sample = 0; sample < SAMPLES; sample++) {
            drifts[SAMPLES * column + sample] -=
                    factor.value * other.drifts[SAMPLES * source + sample] + factor.drifts[sample] * term;
        }
        if (Math.abs(values[column]) <= Cancellation.ROUNDING * sizes[column]) {
            clear(column);
        }
    }
}

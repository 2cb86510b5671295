package org.quadrix.quadratic;

import java.util.Arrays;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.SparseMatrix;
import org.quadrix.quadratic.QueueModel.Time;
import org.quadrix.solve.InvalidInputException;

/** Checks that the blocks of a queue hold probabilities or rates. */
final class Rates {
    private static final double SUM_TOLERANCE = 1e-10;
    private static final double ROUNDING = 1e-14;

    /** A diagonal entry this near to its row's total differs from it by the order of summation alone. */
    private static final double LAST_DIGITS = 1e-15;

    /** A matrix that is neither sparse nor dense shows its entries only through products; this many are looked at. */
    private static final int EXPANDED_ENTRIES = 1 << 22;

    private Rates() {}

    /** Goes by the majority of rows, so that a faulty row is reported against the sum that was meant. */
    static Time detectTime(Matrix moves, Matrix local) {
        double[] leaving = rowSums(moves);
        double[] staying = rowSums(local);
        int votesForRates = 0;
        for (int row = 0; row < leaving.length; row++) {
            votesForRates += staying[row] < -ROUNDING || leaving[row] + staying[row] < 0.5 ? 1 : -1;
        }
        return votesForRates >= 0 ? Time.CONTINUOUS : Time.DISCRETE;
    }

    static void requireRowSums(String name, Matrix local, Time time, Matrix... moves) {
        double[] leaving = rowSums(moves);
        double[] staying = rowSums(local);
        boolean discrete = time == Time.DISCRETE;
        int expected = discrete ? 1 : 0;
        boolean readable = local instanceof SparseMatrix || local instanceof DenseMatrix;
        double typical = readable ? 0 : magnitude(local);
        for (int row = 0; row < leaving.length; row++) {
            double sum = leaving[row] + staying[row];
            double total = discrete ? 1 : Math.max(leaving[row], readable ? -local.entry(row, row) : typical);
            if (Math.abs(sum - expected) > SUM_TOLERANCE * total) {
                throw new InvalidInputException("Row " + (row + 1) + " of " + name + " sums to " + sum
                        + ", but must sum"
                        + " to " + expected + " in " + (discrete ? "discrete" : "continuous") + " time. Probabilities"
                        + " sum to 1 in every row, and rates to 0, with the negated total on the local diagonal.");
            }
        }
    }

    /**
     * A local block with rows that sum to zero together with the moves. A diagonal next to 1 cannot hold small
     * probabilities, and one that was typed with twelve digits would make the queue leak.
     */
    static Matrix generator(Matrix local, Time time, Matrix... moves) {
        double shift = time == Time.DISCRETE ? 1 : 0;
        int order = local.rows();
        double[] leaving = rowSums(moves);
        if (local instanceof DenseMatrix dense) {
            double[] entries = dense.toColumnMajor();
            for (int at = 0; at < entries.length; at++) {
                leaving[at % order] += at % order == at / order ? 0 : entries[at];
            }
            for (int row = 0; row < order; row++) {
                entries[row * (order + 1)] = diagonal(entries[row * (order + 1)] - shift, leaving[row]);
            }
            return Matrix.adopt(order, order, entries);
        }
        if (local instanceof SparseMatrix sparse) {
            return generator(sparse, shift, leaving);
        }
        return shift == 0 ? local : local.minus(Matrix.identity(order));
    }

    private static Matrix generator(SparseMatrix local, double shift, double[] leaving) {
        int order = local.rows();
        int stored = local.nonzeros();
        int[] starts = local.columnStarts();
        int[] rows = Arrays.copyOf(local.rowIndices(), stored + order);
        int[] columns = new int[rows.length];
        double[] values = Arrays.copyOf(local.values(), rows.length);
        for (int column = 0; column < order; column++) {
            rows[stored + column] = column;
            columns[stored + column] = column;
            for (int at = starts[column]; at < starts[column + 1]; at++) {
                columns[at] = column;
                if (rows[at] == column) {
                    values[stored + column] = values[at];
                    values[at] = 0;
                }
                leaving[rows[at]] += values[at];
            }
        }
        boolean changed = shift != 0;
        for (int row = 0; row < order; row++) {
            double given = values[stored + row];
            values[stored + row] = diagonal(given - shift, leaving[row]);
            changed |= values[stored + row] != given;
        }
        return changed ? Matrix.sparse(order, order, rows, columns, values) : local;
    }

    private static double diagonal(double given, double leaving) {
        return Math.abs(given + leaving) <= LAST_DIGITS * leaving ? given : -leaving;
    }

    static void requireNonnegative(String name, Matrix block, boolean offDiagonalOnly) {
        int order = block.columns();
        if (block instanceof SparseMatrix sparse) {
            int[] starts = sparse.columnStarts();
            int[] rows = sparse.rowIndices();
            double[] values = sparse.values();
            double floor = -ROUNDING * largest(values);
            for (int column = 0; column < order; column++) {
                for (int position = starts[column]; position < starts[column + 1]; position++) {
                    if (values[position] < floor && !(offDiagonalOnly && rows[position] == column)) {
                        throw negative(name, values[position], rows[position], column);
                    }
                }
            }
            return;
        }
        long stride = block instanceof DenseMatrix ? 1 : 1 + (long) order * block.rows() / EXPANDED_ENTRIES;
        double floor = -ROUNDING * magnitude(block);
        for (long next = 0; next < order; next += stride) {
            int column = (int) next;
            double[] unit = new double[order];
            unit[column] = 1;
            double[] values = block.times(unit);
            for (int row = 0; row < values.length; row++) {
                if (values[row] < floor && !(offDiagonalOnly && row == column)) {
                    throw negative(name, values[row], row, column);
                }
            }
        }
    }

    private static InvalidInputException negative(String name, double value, int row, int column) {
        return new InvalidInputException(name + " holds " + value + " in row " + (row + 1) + ", column " + (column + 1)
                + ", but a probability or a rate cannot be negative.");
    }

    /** The size of the entries, from a product with a vector that no row's sum can cancel. */
    private static double magnitude(Matrix block) {
        double[] probe = new double[block.columns()];
        Arrays.setAll(probe, index -> Math.cos(2.0 * index));
        return largest(block.times(probe));
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }

    private static double[] rowSums(Matrix... blocks) {
        double[] sums = new double[blocks[0].rows()];
        for (Matrix block : blocks) {
            double[] ones = new double[block.columns()];
            Arrays.fill(ones, 1);
            double[] own = block.times(ones);
            Arrays.setAll(sums, row -> sums[row] + own[row]);
        }
        return sums;
    }
}

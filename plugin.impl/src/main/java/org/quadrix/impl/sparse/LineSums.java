package org.quadrix.impl.sparse;

import java.util.Arrays;

/** The sums of the magnitudes in each row and each column of a sparse matrix, in any units. */
public record LineSums(double[] rows, double[] columns) {
    /** Those of a matrix as it is. */
    public static LineSums of(Sparse matrix) {
        return of(ones(matrix.rows()), matrix, ones(matrix.columns()));
    }

    /** Those of diag(left)·matrix·diag(right), for positive factors. */
    public static LineSums of(double[] left, Sparse matrix, double[] right) {
        double[] rows = new double[left.length];
        double[] columns = new double[right.length];
        for (int column = 0; column < columns.length; column++) {
            for (int entry = matrix.start(column); entry < matrix.start(column + 1); entry++) {
                int row = matrix.row(entry);
                double size = Math.abs(matrix.value(entry)) * left[row] * right[column];
                rows[row] += size;
                columns[column] += size;
            }
        }
        return new LineSums(rows, columns);
    }

    /** The sum over all entries. */
    public double total() {
        double total = 0;
        for (double sum : columns) {
            total += sum;
        }
        return total;
    }

    private static double[] ones(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return ones;
    }
}

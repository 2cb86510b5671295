package org.quadrix.matrix;

import java.util.Arrays;

/** A matrix that stores its nonzero entries in compressed columns, each sorted by row. Banded matrices are of this kind. */
public final class SparseMatrix extends Matrix {
    private final int[] columnStarts;
    private final int[] rowIndices;
    private final double[] values;

    SparseMatrix(int rows, int columns, int[] columnStarts, int[] rowIndices, double[] values) {
        super(rows, columns);
        this.columnStarts = columnStarts;
        this.rowIndices = rowIndices;
        this.values = values;
    }

    /** The number of stored entries. */
    public int nonzeros() {
        return values.length;
    }

    /** A copy of the positions at which each column starts in the other two arrays, followed by their length. */
    public int[] columnStarts() {
        return columnStarts.clone();
    }

    /** A copy of the row of each stored entry. */
    public int[] rowIndices() {
        return rowIndices.clone();
    }

    /** A copy of the stored entries. */
    public double[] values() {
        return values.clone();
    }

    @Override
    public double entry(int row, int column) {
        requireInside(row, column);
        int position = Arrays.binarySearch(rowIndices, columnStarts[column], columnStarts[column + 1], row);
        return position < 0 ? 0 : values[position];
    }

    @Override
    public DenseMatrix toDense() {
        Panel result = Panel.zeros(rows(), columns());
        for (int column = 0; column < columns(); column++) {
            for (int position = columnStarts[column]; position < columnStarts[column + 1]; position++) {
                result.values()[result.start(column) + rowIndices[position]] = values[position];
            }
        }
        return new DenseMatrix(rows(), columns(), result.values());
    }

    @Override
    public SparseMatrix transpose() {
        return SparseAssembly.grouped(columns(), rows(), columnIndices(), rowIndices, values);
    }

    @Override
    public SparseMatrix scaledBy(double factor) {
        return SparseAssembly.merged(rows(), columns(), columnStarts, rowIndices(), scaled(values, factor));
    }

    int[] columnIndices() {
        int[] indices = new int[values.length];
        for (int column = 0; column < columns(); column++) {
            Arrays.fill(indices, columnStarts[column], columnStarts[column + 1], column);
        }
        return indices;
    }

    @Override
    void addProduct(Panel input, Panel output) {
        double[] target = output.values();
        for (int vector = 0; vector < input.width(); vector++) {
            int from = input.start(vector);
            int to = output.start(vector);
            for (int column = 0; column < columns(); column++) {
                double factor = input.values()[from + column];
                for (int position = columnStarts[column]; position < columnStarts[column + 1]; position++) {
                    target[to + rowIndices[position]] += factor * values[position];
                }
            }
        }
    }

    @Override
    void checkFinite(String name) {
        for (int position = 0; position < values.length; position++) {
            if (!Double.isFinite(values[position])) {
                throw notFinite(name, values[position], rowIndices[position], columnIndices()[position]);
            }
        }
    }
}

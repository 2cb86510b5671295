package org.quadrix.impl.sparse;

import java.util.Arrays;

/** Assembles a {@link Sparse} column by column. Entries come in any order; repeats are summed and zeros dropped. */
public final class SparseBuilder {
    private final int rows;
    private final int[] starts;
    private final double[] sums;
    private final int[] seenInColumn;
    private int[] rowIndices;
    private double[] values;
    private int column;
    private int count;

    /** Starts at column 0, with room for the expected number of entries. */
    public SparseBuilder(int rows, int columns, int expectedEntries) {
        this.rows = rows;
        starts = new int[columns + 1];
        sums = new double[rows];
        seenInColumn = new int[rows];
        rowIndices = new int[Math.max(expectedEntries, 4)];
        values = new double[rowIndices.length];
    }

    /** Adds to one entry of the current column. */
    public void add(int row, double value) {
        if (seenInColumn[row] == column + 1) {
            sums[row] += value;
            return;
        }
        if (count == rowIndices.length) {
            rowIndices = Arrays.copyOf(rowIndices, count + count / 2);
            values = Arrays.copyOf(values, rowIndices.length);
        }
        seenInColumn[row] = column + 1;
        sums[row] = value;
        rowIndices[count++] = row;
    }

    /** Adds a multiple of a column of another matrix to the current column. */
    public void addColumn(double factor, Sparse source, int sourceColumn) {
        for (int entry = source.start(sourceColumn); entry < source.start(sourceColumn + 1); entry++) {
            add(source.row(entry), factor * source.value(entry));
        }
    }

    /** Moves on to the next column. */
    public void endColumn() {
        int kept = starts[column];
        Arrays.sort(rowIndices, kept, count);
        for (int entry = kept; entry < count; entry++) {
            int row = rowIndices[entry];
            if (sums[row] != 0) {
                rowIndices[kept] = row;
                values[kept++] = sums[row];
            }
        }
        count = kept;
        starts[++column] = count;
    }

    /** The matrix, once every column is ended. */
    public Sparse build() {
        return Sparse.trimmed(rows, starts, rowIndices, values);
    }
}

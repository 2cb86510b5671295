package org.quadrix.host.files.input;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/** The entries of a sparse matrix as a file lists them, each checked against the matrix's size. */
public final class Triplets {
    private static final int FIRST_CAPACITY = 1024;

    private final int rows;
    private final int columns;
    private int expected;
    private int[] rowIndices = new int[0];
    private int[] columnIndices = new int[0];
    private double[] values = new double[0];
    private int size;

    /** Starts a matrix that will get at most {@code expected} entries. */
    public Triplets(long rows, long columns, long expected) {
        Limits.requireSparse(rows, columns, expected);
        this.rows = (int) rows;
        this.columns = (int) columns;
        this.expected = (int) expected;
    }

    /** The entries of compressed columns with indices from 0, as MAT files hold them. The arrays may have spare room. */
    public static Triplets ofColumns(long rows, long columns, double[] starts, double[] indices, double[] values) {
        if (starts.length - 1 != columns || starts[0] != 0) {
            throw Failures.damaged("a sparse matrix's column starts do not fit its " + columns + " columns");
        }
        double count = starts[starts.length - 1];
        if (count > Math.min(indices.length, values.length)) {
            throw Failures.damaged("a sparse matrix holds fewer than the " + (long) count + " entries that it claims");
        }
        Triplets triplets = new Triplets(rows, columns, (long) count);
        triplets.resize(triplets.expected);
        for (int column = 0; column < columns; column++) {
            if (!(starts[column] <= starts[column + 1] && starts[column + 1] <= count)) {
                throw Failures.damaged("a sparse matrix's column starts are out of order");
            }
            for (int position = (int) starts[column]; position < (int) starts[column + 1]; position++) {
                triplets.addStored(indices[position] + 1, column + 1, values[position]);
            }
        }
        return triplets;
    }

    /** Adds an entry of a binary file. Indices count from 1. */
    public void addStored(double row, double column, double value) {
        if (!contains(row, column)) {
            throw Failures.damaged(outside((long) row, (long) column));
        }
        add((int) row - 1, (int) column - 1, value);
    }

    /** Adds the entry on a line of a text file. Indices count from 1. */
    public void addListed(long row, long column, double value, long line) {
        if (!contains((double) row, (double) column)) {
            throw Failures.atLine(line, outside(row, column) + ". Indices count from 1.");
        }
        add((int) row - 1, (int) column - 1, value);
    }

    /**
     * Adds the mirror image of each entry off the diagonal, times a sign.
     *
     * @throws InvalidInputException if an entry and its image are both listed, which would count it twice
     */
    public void mirror(double sign) {
        int listed = size;
        Limits.requireSparse(rows, columns, 2L * listed);
        expected = 2 * listed;
        long[] upper = IntStream.range(0, listed)
                .filter(index -> rowIndices[index] < columnIndices[index])
                .mapToLong(index -> (long) rowIndices[index] * columns + columnIndices[index])
                .sorted()
                .toArray();
        for (int index = 0; index < listed; index++) {
            int row = rowIndices[index];
            int column = columnIndices[index];
            if (row > column && Arrays.binarySearch(upper, (long) column * columns + row) >= 0) {
                throw new InvalidInputException("the file is ambiguous: its header says that it lists one triangle, but"
                        + " it lists both (" + (row + 1) + ", " + (column + 1) + ") and (" + (column + 1) + ", "
                        + (row + 1) + "). If it lists every entry, mark it as \"general\" or unsymmetric.");
            }
            if (row != column) {
                add(column, row, sign * values[index]);
            }
        }
    }

    public Matrix toMatrix() {
        resize(size);
        return Matrix.sparse(rows, columns, rowIndices, columnIndices, values);
    }

    private boolean contains(double row, double column) {
        boolean whole = row == (int) row && column == (int) column;
        return whole && row >= 1 && row <= rows && column >= 1 && column <= columns;
    }

    private String outside(long row, long column) {
        return "entry (" + row + ", " + column + ") lies outside the " + rows + "x" + columns + " matrix";
    }

    private void add(int row, int column, double value) {
        if (size == values.length) {
            resize(Math.min(expected, Math.max(FIRST_CAPACITY, 2 * size)));
        }
        rowIndices[size] = row;
        columnIndices[size] = column;
        values[size++] = value;
    }

    private void resize(int capacity) {
        if (capacity != values.length) {
            rowIndices = Arrays.copyOf(rowIndices, capacity);
            columnIndices = Arrays.copyOf(columnIndices, capacity);
            values = Arrays.copyOf(values, capacity);
        }
    }
}

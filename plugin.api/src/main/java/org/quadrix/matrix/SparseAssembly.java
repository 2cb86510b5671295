package org.quadrix.matrix;

import java.util.Arrays;
import org.quadrix.solve.InvalidInputException;

/** Builds compressed columns from triplets or diagonals, in time proportional to their number. */
final class SparseAssembly {
    private SparseAssembly() {}

    static SparseMatrix fromDiagonals(int order, int[] offsets, double[][] diagonals) {
        if (offsets.length != diagonals.length) {
            throw new InvalidInputException(
                    "A banded matrix got " + offsets.length + " offsets but " + diagonals.length + " diagonals.");
        }
        int count = Arrays.stream(offsets).map(offset -> length(order, offset)).reduce(0, Math::addExact);
        int[] rows = new int[count];
        int[] columns = new int[count];
        double[] values = new double[count];
        int position = 0;
        for (int band = 0; band < offsets.length; band++) {
            int length = length(order, offsets[band]);
            double[] diagonal = diagonals[band];
            if (diagonal.length != length && diagonal.length != 1) {
                throw new InvalidInputException("The diagonal at offset " + offsets[band] + " of a matrix of order "
                        + order + " needs " + length + " entries, or one to repeat, but has " + diagonal.length + ".");
            }
            for (int index = 0; index < length; index++, position++) {
                rows[position] = index + Math.max(0, -offsets[band]);
                columns[position] = index + Math.max(0, offsets[band]);
                values[position] = diagonal[diagonal.length == 1 ? 0 : index];
            }
        }
        return fromTriplets(order, order, rows, columns, values);
    }

    private static int length(int order, int offset) {
        return (int) Math.max(0, order - Math.abs((long) offset));
    }

    static SparseMatrix fromTriplets(int rows, int columns, int[] rowIndices, int[] columnIndices, double[] values) {
        if (rows < 0 || columns < 0) {
            throw new InvalidInputException("A matrix cannot be " + rows + "x" + columns + ".");
        }
        if (rowIndices.length != values.length || columnIndices.length != values.length) {
            throw new InvalidInputException("A sparse matrix got " + rowIndices.length + " row indices, "
                    + columnIndices.length + " column indices and " + values.length + " values.");
        }
        for (int index = 0; index < values.length; index++) {
            int row = rowIndices[index];
            int column = columnIndices[index];
            if (row < 0 || row >= rows || column < 0 || column >= columns) {
                throw new InvalidInputException("Index (" + row + ", " + column + ") lies outside a " + rows + "x"
                        + columns + " matrix; indices count from 0.");
            }
        }
        // Grouping by row and then by column leaves each column sorted.
        SparseMatrix sorted =
                grouped(columns, rows, columnIndices, rowIndices, values).transpose();
        return merged(rows, columns, sorted.columnStarts(), sorted.rowIndices(), sorted.values());
    }

    /** Groups the entries by column, and keeps their order inside each. */
    static SparseMatrix grouped(int height, int width, int[] within, int[] groups, double[] values) {
        int[] starts = new int[width + 1];
        for (int group : groups) {
            starts[group + 1]++;
        }
        for (int group = 0; group < width; group++) {
            starts[group + 1] += starts[group];
        }
        int[] next = starts.clone();
        int[] placedIndices = new int[values.length];
        double[] placedValues = new double[values.length];
        for (int index = 0; index < values.length; index++) {
            int position = next[groups[index]]++;
            placedIndices[position] = within[index];
            placedValues[position] = values[index];
        }
        return new SparseMatrix(height, width, starts, placedIndices, placedValues);
    }

    /** Adds repeated entries of sorted columns and drops zeros. Overwrites the last two arrays. */
    static SparseMatrix merged(int rows, int columns, int[] starts, int[] indices, double[] values) {
        int[] keptStarts = new int[columns + 1];
        int kept = 0;
        int position = 0;
        for (int column = 0; column < columns; column++) {
            while (position < starts[column + 1]) {
                int row = indices[position];
                double sum = 0;
                while (position < starts[column + 1] && indices[position] == row) {
                    sum += values[position++];
                }
                if (sum != 0) {
                    indices[kept] = row;
                    values[kept++] = sum;
                }
            }
            keptStarts[column + 1] = kept;
        }
        return new SparseMatrix(rows, columns, keptStarts, Arrays.copyOf(indices, kept), Arrays.copyOf(values, kept));
    }
}

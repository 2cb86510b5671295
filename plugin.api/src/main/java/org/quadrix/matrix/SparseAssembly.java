package org.quadrix.matrix;

import java.util.Arrays;
import org.quadrix.solve.InvalidInputException;

/** Builds compressed columns from triplets or diagonals, in time proportional to their number. */
final class SparseAssembly {
    /** Up to this length, sorting by insertion is the fastest. */
    private static final int SHORT_COLUMN = 64;

    private SparseAssembly() {}

    /** Every equation starts from two of these, so they skip the sorting. */
    static SparseMatrix identity(int order) {
        requireShape(order, order);
        int[] starts = new int[order + 1];
        Arrays.setAll(starts, column -> column);
        double[] ones = new double[order];
        Arrays.fill(ones, 1);
        return new SparseMatrix(order, order, starts, Arrays.copyOf(starts, order), ones);
    }

    private static void requireShape(int rows, int columns) {
        if (rows < 0 || columns < 0) {
            throw new InvalidInputException("A matrix cannot be " + rows + "x" + columns + ".");
        }
    }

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
        requireShape(rows, columns);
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
        int[] starts = starts(columns, columnIndices);
        int[] placedIndices = new int[values.length];
        double[] placedValues = new double[values.length];
        place(starts, rowIndices, columnIndices, values, placedIndices, placedValues);
        for (int column = 0; column < columns; column++) {
            sort(placedIndices, placedValues, starts[column], starts[column + 1]);
        }
        return merged(rows, columns, starts, placedIndices, placedValues);
    }

    /** Groups the entries by column, and keeps their order inside each. */
    static SparseMatrix grouped(int height, int width, int[] within, int[] groups, double[] values) {
        int[] starts = starts(width, groups);
        int[] placedIndices = new int[values.length];
        double[] placedValues = new double[values.length];
        place(starts, within, groups, values, placedIndices, placedValues);
        return new SparseMatrix(height, width, starts, placedIndices, placedValues);
    }

    private static int[] starts(int width, int[] groups) {
        int[] starts = new int[width + 1];
        for (int group : groups) {
            starts[group + 1]++;
        }
        for (int group = 0; group < width; group++) {
            starts[group + 1] += starts[group];
        }
        return starts;
    }

    private static void place(
            int[] starts, int[] within, int[] groups, double[] values, int[] placedIndices, double[] placedValues) {
        int[] next = starts.clone();
        for (int index = 0; index < values.length; index++) {
            int position = next[groups[index]]++;
            placedIndices[position] = within[index];
            placedValues[position] = values[index];
        }
    }

    /** Sorts a column by rows, and keeps the order of repeated entries. Most columns are short or sorted already. */
    private static void sort(int[] indices, double[] values, int from, int to) {
        for (int next = from + 1; next < to; next++) {
            int row = indices[next];
            if (indices[next - 1] <= row) {
                continue;
            }
            if (to - from > SHORT_COLUMN) {
                sortLong(indices, values, from, to);
                return;
            }
            double value = values[next];
            int position = next;
            for (; position > from && indices[position - 1] > row; position--) {
                indices[position] = indices[position - 1];
                values[position] = values[position - 1];
            }
            indices[position] = row;
            values[position] = value;
        }
    }

    private static void sortLong(int[] indices, double[] values, int from, int to) {
        long[] rowsAndPlaces = new long[to - from];
        Arrays.setAll(rowsAndPlaces, place -> (long) indices[from + place] << Integer.SIZE | place);
        Arrays.sort(rowsAndPlaces);
        double[] unsorted = Arrays.copyOfRange(values, from, to);
        for (int place = 0; place < rowsAndPlaces.length; place++) {
            indices[from + place] = (int) (rowsAndPlaces[place] >> Integer.SIZE);
            values[from + place] = unsorted[(int) rowsAndPlaces[place]];
        }
    }

    /** Adds repeated entries of sorted columns and drops zeros. Takes over the last two arrays. */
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
        return kept == values.length
                ? new SparseMatrix(rows, columns, keptStarts, indices, values)
                : new SparseMatrix(
                        rows, columns, keptStarts, Arrays.copyOf(indices, kept), Arrays.copyOf(values, kept));
    }
}

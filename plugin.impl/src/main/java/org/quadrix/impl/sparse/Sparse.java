package org.quadrix.impl.sparse;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;

/** An immutable matrix in compressed columns, each sorted by row and free of zeros. Equal content means equal. */
public final class Sparse implements Operator {
    private final int rows;
    private final int[] starts;
    private final int[] rowIndices;
    private final double[] values;
    private int hash;
    private @Nullable Boolean identity;
    private volatile @Nullable SoftReference<Sparse> transposed;

    Sparse(int rows, int[] starts, int[] rowIndices, double[] values) {
        this.rows = rows;
        this.starts = starts;
        this.rowIndices = rowIndices;
        this.values = values;
    }

    /** Adopts compressed columns that are sorted by row and hold no zeros. */
    public static Sparse wrap(int rows, int[] columnStarts, int[] rowIndices, double[] values) {
        return new Sparse(rows, columnStarts, rowIndices, values);
    }

    /** The same from arrays that may have room to spare. */
    static Sparse trimmed(int rows, int[] columnStarts, int[] rowIndices, double[] values) {
        int count = columnStarts[columnStarts.length - 1];
        return count == values.length
                ? new Sparse(rows, columnStarts, rowIndices, values)
                : new Sparse(rows, columnStarts, Arrays.copyOf(rowIndices, count), Arrays.copyOf(values, count));
    }

    public static Sparse zero(int rows, int columns) {
        return new Sparse(rows, new int[columns + 1], new int[0], new double[0]);
    }

    public static Sparse identity(int size) {
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        return diagonal(ones);
    }

    public static Sparse diagonal(double[] entries) {
        var builder = new SparseBuilder(entries.length, entries.length, entries.length);
        for (int index = 0; index < entries.length; index++) {
            builder.add(index, entries[index]);
            builder.endColumn();
        }
        return builder.build();
    }

    /** The nonzero entries of a dense matrix. */
    public static Sparse of(Dense dense) {
        var builder = new SparseBuilder(dense.rows(), dense.columns(), dense.columns());
        for (int column = 0; column < dense.columns(); column++) {
            for (int row = 0; row < dense.rows(); row++) {
                if (dense.get(row, column) != 0) {
                    builder.add(row, dense.get(row, column));
                }
            }
            builder.endColumn();
        }
        return builder.build();
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public int columns() {
        return starts.length - 1;
    }

    public int nonzeros() {
        return values.length;
    }

    /** The first entry of a column; its entries end where the next column starts. */
    public int start(int column) {
        return starts[column];
    }

    /** The row of a stored entry. */
    public int row(int entry) {
        return rowIndices[entry];
    }

    /** The value of a stored entry. */
    public double value(int entry) {
        return values[entry];
    }

    public double get(int row, int column) {
        int entry = Arrays.binarySearch(rowIndices, starts[column], starts[column + 1], row);
        return entry < 0 ? 0 : values[entry];
    }

    public double[] diagonalEntries() {
        double[] entries = new double[Math.min(rows, columns())];
        Arrays.setAll(entries, at -> get(at, at));
        return entries;
    }

    @Override
    public Dense times(Dense right) {
        return byRows().transposeTimes(right);
    }

    @Override
    public Dense transposeTimes(Dense right) {
        if (right.rows() != rows) {
            throw new IllegalArgumentException("a block of " + right + " does not fit " + rows + " columns");
        }
        return isIdentity() ? right.copy() : new SparseProducts(starts, rowIndices, values).transposeTimes(right);
    }

    /** The transpose, which is kept for products while there is room, and is this matrix itself if that is symmetric. */
    Sparse byRows() {
        SoftReference<Sparse> kept = transposed;
        Sparse known = kept == null ? null : kept.get();
        if (known == null) {
            Sparse fresh = transpose();
            known = equals(fresh) ? this : fresh;
            transposed = new SoftReference<>(known);
        }
        return known;
    }

    public Sparse times(Sparse right) {
        var builder = new SparseBuilder(rows, right.columns(), nonzeros() + right.nonzeros());
        for (int column = 0; column < right.columns(); column++) {
            for (int entry = right.starts[column]; entry < right.starts[column + 1]; entry++) {
                builder.addColumn(right.values[entry], this, right.rowIndices[entry]);
            }
            builder.endColumn();
        }
        return builder.build();
    }

    public Sparse plus(Sparse other) {
        return plus(1, other);
    }

    /** Returns this + factor·other. */
    public Sparse plus(double factor, Sparse other) {
        if (other.nonzeros() == 0) {
            return this;
        }
        int[] sumStarts = new int[starts.length];
        int[] sumRows = new int[Math.addExact(nonzeros(), other.nonzeros())];
        double[] sums = new double[sumRows.length];
        int count = 0;
        for (int column = 1, mine = 0, theirs = 0; column < starts.length; column++) {
            while (mine < starts[column] || theirs < other.starts[column]) {
                int myRow = mine < starts[column] ? rowIndices[mine] : rows;
                int theirRow = theirs < other.starts[column] ? other.rowIndices[theirs] : rows;
                sumRows[count] = Math.min(myRow, theirRow);
                sums[count] = (myRow <= theirRow ? values[mine++] : 0)
                        + (theirRow <= myRow ? factor * other.values[theirs++] : 0);
                count += sums[count] == 0 ? 0 : 1;
            }
            sumStarts[column] = count;
        }
        return trimmed(rows, sumStarts, sumRows, sums);
    }

    public Sparse scaled(double factor) {
        return zero(rows, columns()).plus(factor, this);
    }

    /** diag(left)·this·diag(right). */
    public Sparse scaled(double[] left, double[] right) {
        int[] scaledStarts = new int[starts.length];
        int[] scaledRows = new int[values.length];
        double[] products = new double[values.length];
        int count = 0;
        for (int column = 0; column < columns(); column++) {
            for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
                scaledRows[count] = rowIndices[entry];
                products[count] = left[rowIndices[entry]] * values[entry] * right[column];
                count += products[count] == 0 ? 0 : 1;
            }
            scaledStarts[column + 1] = count;
        }
        return trimmed(rows, scaledStarts, scaledRows, products);
    }

    public Sparse transpose() {
        int[] newStarts = new int[rows + 1];
        for (int row : rowIndices) {
            newStarts[row + 1]++;
        }
        for (int row = 0; row < rows; row++) {
            newStarts[row + 1] += newStarts[row];
        }
        int[] next = Arrays.copyOf(newStarts, rows);
        int[] newRows = new int[values.length];
        double[] newValues = new double[values.length];
        for (int column = 0; column < columns(); column++) {
            for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
                int target = next[rowIndices[entry]]++;
                newRows[target] = column;
                newValues[target] = values[entry];
            }
        }
        return new Sparse(columns(), newStarts, newRows, newValues);
    }

    /** The block of the given height and width whose first entry is (firstRow, firstColumn). */
    public Sparse block(int firstRow, int firstColumn, int height, int width) {
        int count = 0;
        for (int entry = starts[firstColumn]; entry < starts[firstColumn + width]; entry++) {
            count += rowIndices[entry] >= firstRow && rowIndices[entry] < firstRow + height ? 1 : 0;
        }
        var block = new Sparse(height, new int[width + 1], new int[count], new double[count]);
        int kept = 0;
        for (int column = 0; column < width; column++) {
            for (int entry = starts[firstColumn + column]; entry < starts[firstColumn + column + 1]; entry++) {
                int row = rowIndices[entry] - firstRow;
                if (row >= 0 && row < height) {
                    block.rowIndices[kept] = row;
                    block.values[kept++] = values[entry];
                }
            }
            block.starts[column + 1] = kept;
        }
        return block;
    }

    /** The given rows, which must be distinct, and the given columns, both in the order given. */
    public Sparse select(int[] keptRows, int[] keptColumns) {
        int[] position = new int[rows];
        for (int index = 0; index < keptRows.length; index++) {
            position[keptRows[index]] = index + 1;
        }
        var builder = new SparseBuilder(keptRows.length, keptColumns.length, nonzeros());
        for (int column : keptColumns) {
            for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
                if (position[rowIndices[entry]] > 0) {
                    builder.add(position[rowIndices[entry]] - 1, values[entry]);
                }
            }
            builder.endColumn();
        }
        return builder.build();
    }

    /** The rows that hold an entry, in rising order. */
    public int[] occupiedRows() {
        var occupied = new BitSet();
        for (int row : rowIndices) {
            occupied.set(row);
        }
        return occupied.stream().toArray();
    }

    /** The columns that hold an entry, in rising order. */
    public int[] occupiedColumns() {
        return IntStream.range(0, columns())
                .filter(column -> starts[column] < starts[column + 1])
                .toArray();
    }

    /** The number of diagonals below the main one, up to the last that holds an entry. */
    public int lowerBandwidth() {
        int width = 0;
        for (int column = 0; column < columns(); column++) {
            if (starts[column] < starts[column + 1]) {
                width = Math.max(width, rowIndices[starts[column + 1] - 1] - column);
            }
        }
        return width;
    }

    /** The number of diagonals above the main one, up to the last that holds an entry. */
    public int upperBandwidth() {
        int width = 0;
        for (int column = 0; column < columns(); column++) {
            if (starts[column] < starts[column + 1]) {
                width = Math.max(width, column - rowIndices[starts[column]]);
            }
        }
        return width;
    }

    /** The larger of the two bandwidths. */
    public int bandwidth() {
        return Math.max(lowerBandwidth(), upperBandwidth());
    }

    /** The geometric mean of the 1-norm and the ∞-norm, which bounds the 2-norm from above. */
    public double normBound() {
        LineSums sums = LineSums.of(this);
        return Math.sqrt(Dense.wrap(sums.columns(), columns(), 1).maxAbs())
                * Math.sqrt(Dense.wrap(sums.rows(), rows, 1).maxAbs());
    }

    public boolean isSymmetric() {
        return equals(byRows());
    }

    public boolean isIdentity() {
        Boolean known = identity;
        if (known == null) {
            known = rows == columns()
                    && values.length == rows
                    && IntStream.range(0, rows)
                            .allMatch(at -> starts[at] == at && rowIndices[at] == at && values[at] == 1);
            identity = known;
        }
        return known;
    }

    /** The same matrix with as few columns as its rank allows; V is orthonormal. Meant for a few occupied columns. */
    public LowRank toLowRank() {
        return Corners.factor(this);
    }

    @Override
    public Dense toDense() {
        Dense dense = Dense.zeros(rows, columns());
        for (int column = 0; column < columns(); column++) {
            for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
                dense.set(rowIndices[entry], column, values[entry]);
            }
        }
        return dense;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Sparse that
                        && rows == that.rows
                        && Arrays.equals(values, that.values)
                        && Arrays.equals(rowIndices, that.rowIndices)
                        && Arrays.equals(starts, that.starts));
    }

    @Override
    public int hashCode() {
        if (hash == 0) {
            hash = 31 * (31 * rows + Arrays.hashCode(rowIndices)) + Arrays.hashCode(values);
        }
        return hash;
    }
}

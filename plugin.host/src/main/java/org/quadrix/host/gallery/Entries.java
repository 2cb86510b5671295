package org.quadrix.host.gallery;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.SparseMatrix;

/** Collects the entries of one sparse matrix. Entries at the same place are added. */
final class Entries {
    private final IntStream.Builder rows = IntStream.builder();
    private final IntStream.Builder columns = IntStream.builder();
    private final DoubleStream.Builder values = DoubleStream.builder();

    Entries add(int row, int column, double value) {
        rows.add(row);
        columns.add(column);
        values.add(value);
        return this;
    }

    /** Adds a multiple of a matrix, with its first entry at this row and column. */
    Entries add(Matrix block, int top, int left, double factor) {
        if (block instanceof SparseMatrix sparse) {
            int[] starts = sparse.columnStarts();
            int[] places = sparse.rowIndices();
            double[] entries = sparse.values();
            for (int column = 0; column < block.columns(); column++) {
                for (int index = starts[column]; index < starts[column + 1]; index++) {
                    add(top + places[index], left + column, factor * entries[index]);
                }
            }
        } else {
            double[] entries = block.toDense().toColumnMajor();
            for (int index = 0; index < entries.length; index++) {
                add(top + index % block.rows(), left + index / block.rows(), factor * entries[index]);
            }
        }
        return this;
    }

    Matrix toMatrix(int height, int width) {
        return Matrix.sparse(
                height,
                width,
                rows.build().toArray(),
                columns.build().toArray(),
                values.build().toArray());
    }
}

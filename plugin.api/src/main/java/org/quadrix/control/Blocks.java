package org.quadrix.control;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrix.matrix.LowRankMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.SparseMatrix;
import org.quadrix.matrix.SumMatrix;

/** Assembles a matrix from blocks, as one sparse matrix plus their terms of low rank. */
final class Blocks {
    private final int rows;
    private final int columns;
    private final IntStream.Builder rowIndices = IntStream.builder();
    private final IntStream.Builder columnIndices = IntStream.builder();
    private final DoubleStream.Builder values = DoubleStream.builder();
    private final List<Matrix> terms = new ArrayList<>();

    Blocks(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
    }

    /** Adds a block whose first entry lies at (top, left). */
    Blocks put(Matrix block, int top, int left) {
        if (block instanceof SumMatrix sum) {
            sum.terms().forEach(term -> put(term, top, left));
        } else if (block instanceof SparseMatrix sparse) {
            int[] starts = sparse.columnStarts();
            int[] indices = sparse.rowIndices();
            double[] stored = sparse.values();
            for (int column = 0; column < block.columns(); column++) {
                for (int position = starts[column]; position < starts[column + 1]; position++) {
                    add(top + indices[position], left + column, stored[position]);
                }
            }
        } else if (block instanceof LowRankMatrix term) {
            Matrix weighted = term.left().times(Matrix.diagonal(term.weights()));
            terms.add(Matrix.lowRank(
                    new Blocks(rows, term.rank()).put(weighted, top, 0).build(),
                    new Blocks(columns, term.rank()).put(term.right(), left, 0).build()));
        } else {
            Matrix dense = block.toDense();
            for (int column = 0; column < block.columns(); column++) {
                for (int row = 0; row < block.rows(); row++) {
                    add(top + row, left + column, dense.entry(row, column));
                }
            }
        }
        return this;
    }

    Matrix build() {
        Matrix entries = Matrix.sparse(
                rows,
                columns,
                rowIndices.build().toArray(),
                columnIndices.build().toArray(),
                values.build().toArray());
        return terms.stream().reduce(entries, Matrix::plus);
    }

    private void add(int row, int column, double value) {
        if (value != 0) {
            rowIndices.add(row);
            columnIndices.add(column);
            values.add(value);
        }
    }
}

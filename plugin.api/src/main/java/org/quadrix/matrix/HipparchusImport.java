package org.quadrix.matrix;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.DiagonalMatrix;
import org.hipparchus.linear.RealMatrix;

/** Copies a Hipparchus matrix without forming a dense array for a sparse one. */
final class HipparchusImport {
    private static final int DENSE_ABOVE_ONE_IN = 8;

    private HipparchusImport() {}

    static Matrix copy(RealMatrix matrix) {
        if (matrix instanceof DiagonalMatrix diagonal) {
            return Matrix.diagonal(diagonal.getDataRef());
        }
        int rows = matrix.getRowDimension();
        int columns = matrix.getColumnDimension();
        long room = (long) rows * columns / DENSE_ABOVE_ONE_IN;
        IntStream.Builder rowIndices = IntStream.builder();
        IntStream.Builder columnIndices = IntStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                double value = matrix.getEntry(row, column);
                if (value != 0) {
                    if (--room < 0) {
                        return Matrix.dense(matrix.getData());
                    }
                    rowIndices.add(row);
                    columnIndices.add(column);
                    values.add(value);
                }
            }
        }
        return Matrix.sparse(
                rows,
                columns,
                rowIndices.build().toArray(),
                columnIndices.build().toArray(),
                values.build().toArray());
    }
}

package org.quadrix.host.gallery;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrix.matrix.Matrix;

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

    Matrix toMatrix(int height, int width) {
        return Matrix.sparse(
                height,
                width,
                rows.build().toArray(),
                columns.build().toArray(),
                values.build().toArray());
    }
}

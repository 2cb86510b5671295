package org.quadrix.matrix;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** The norms of a matrix, gathered in one pass over its entries. A NaN among them makes each norm NaN. */
final class Norms {
    /** From a random start, this many steps of the power method leave an error of a few percent, whatever the gaps. */
    private static final int POWER_STEPS = 30;

    private final double[] rowSums;
    private final double[] columnSums;

    /** The sum of squares is largest²·squares, as in LAPACK's dlassq, so that it neither overflows nor underflows. */
    private double largest;

    private double squares;

    private Norms(int rows, int columns) {
        rowSums = new double[rows];
        columnSums = new double[columns];
    }

    static Norms of(Matrix matrix) {
        Norms norms = new Norms(matrix.rows(), matrix.columns());
        List<Matrix> terms = matrix instanceof SumMatrix sum ? sum.terms() : List.of(matrix);
        if (matrix instanceof DenseMatrix dense) {
            norms.add(dense.panel(), 0);
        } else if (terms.stream().allMatch(SparseMatrix.class::isInstance)) {
            norms.add(sparseSum(terms.stream().map(SparseMatrix.class::cast).toList()));
        } else {
            for (int start = 0; start < matrix.columns(); ) {
                Panel columns = matrix.product(matrix.units(start));
                norms.add(columns, start);
                start += columns.width();
            }
        }
        return norms;
    }

    /** The power method on AᵀA. */
    static double estimateSpectral(Matrix matrix) {
        Random random = new Random(0);
        double[] vector = new double[matrix.columns()];
        Arrays.setAll(vector, index -> random.nextGaussian());
        Matrix[] factors = {matrix, matrix.transpose()};
        double length = length(vector);
        for (int step = 0; step < 2 * POWER_STEPS && length > 0 && Double.isFinite(length); step++) {
            for (int index = 0; index < vector.length; index++) {
                vector[index] /= length;
            }
            vector = factors[step % 2].times(vector);
            length = length(vector);
        }
        return length;
    }

    double largestColumnSum() {
        return Arrays.stream(columnSums).max().orElse(0);
    }

    double largestRowSum() {
        return Arrays.stream(rowSums).max().orElse(0);
    }

    double frobenius() {
        return largest * Math.sqrt(squares);
    }

    private static double length(double[] vector) {
        return Matrix.adopt(vector.length, 1, vector).normFrobenius();
    }

    private static SparseMatrix sparseSum(List<SparseMatrix> terms) {
        SparseMatrix first = terms.get(0);
        if (terms.size() == 1) {
            return first;
        }
        return Matrix.sparse(
                first.rows(),
                first.columns(),
                terms.stream()
                        .flatMapToInt(term -> Arrays.stream(term.rowIndices()))
                        .toArray(),
                terms.stream()
                        .flatMapToInt(term -> Arrays.stream(term.columnIndices()))
                        .toArray(),
                terms.stream()
                        .flatMapToDouble(term -> Arrays.stream(term.values()))
                        .toArray());
    }

    private void add(SparseMatrix sparse) {
        int[] rows = sparse.rowIndices();
        int[] columns = sparse.columnIndices();
        double[] values = sparse.values();
        for (int entry = 0; entry < values.length; entry++) {
            add(rows[entry], columns[entry], values[entry]);
        }
    }

    private void add(Panel columns, int firstColumn) {
        for (int column = 0; column < columns.width(); column++) {
            for (int row = 0; row < rowSums.length; row++) {
                add(row, firstColumn + column, columns.values()[columns.start(column) + row]);
            }
        }
    }

    private void add(int row, int column, double entry) {
        double size = Math.abs(entry);
        rowSums[row] += size;
        columnSums[column] += size;
        if (size > largest) {
            squares = 1 + squares * (largest / size) * (largest / size);
            largest = size;
        } else if (size != 0) {
            squares += size == largest ? 1 : (size / largest) * (size / largest);
        }
    }
}

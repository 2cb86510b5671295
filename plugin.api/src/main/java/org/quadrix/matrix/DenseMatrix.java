package org.quadrix.matrix;

import java.nio.DoubleBuffer;
import org.quadrix.solve.InvalidInputException;

/** A matrix that stores every entry, column after column. */
public final class DenseMatrix extends Matrix {
    private static final int GROUP = 4;

    private final double[] values;

    DenseMatrix(int rows, int columns, double[] values) {
        super(rows, columns);
        if (values.length != (long) rows * columns) {
            throw new InvalidInputException("A " + shape() + " matrix needs " + (long) rows * columns + " entries, but "
                    + values.length + " were given.");
        }
        this.values = values;
    }

    static DenseMatrix ofRows(double[][] rows) {
        int columns = rows.length == 0 ? 0 : rows[0].length;
        double[] values = Panel.zeros(rows.length, columns).values();
        for (int row = 0; row < rows.length; row++) {
            if (rows[row].length != columns) {
                throw new InvalidInputException(
                        "Row " + (row + 1) + " has " + rows[row].length + " entries, but row 1 has " + columns + ".");
            }
            for (int column = 0; column < columns; column++) {
                values[row + column * rows.length] = rows[row][column];
            }
        }
        return new DenseMatrix(rows.length, columns, values);
    }

    /** A read-only view of the entries, column after column. Nothing is copied. */
    public DoubleBuffer values() {
        return DoubleBuffer.wrap(values).asReadOnlyBuffer();
    }

    /** A copy of the entries, column after column. */
    public double[] toColumnMajor() {
        return values.clone();
    }

    /** A copy of the entries, as an array of rows. */
    public double[][] toRows() {
        double[][] result = new double[rows()][columns()];
        for (int row = 0; row < rows(); row++) {
            for (int column = 0; column < columns(); column++) {
                result[row][column] = values[row + column * rows()];
            }
        }
        return result;
    }

    @Override
    public double entry(int row, int column) {
        requireInside(row, column);
        return values[row + column * rows()];
    }

    @Override
    public DenseMatrix toDense() {
        return this;
    }

    @Override
    public DenseMatrix transpose() {
        double[] result = new double[values.length];
        for (int column = 0; column < columns(); column++) {
            for (int row = 0; row < rows(); row++) {
                result[column + row * columns()] = values[row + column * rows()];
            }
        }
        return new DenseMatrix(columns(), rows(), result);
    }

    @Override
    public DenseMatrix scaledBy(double factor) {
        return new DenseMatrix(rows(), columns(), scaled(values, factor));
    }

    Panel panel() {
        return new Panel(values, 0, rows(), columns());
    }

    /** Takes four columns at a time, so that each entry of the output is loaded and stored a quarter as often. */
    @Override
    void addProduct(Panel input, Panel output) {
        for (int column = 0; column < columns(); column += GROUP) {
            for (int vector = 0; vector < input.width(); vector++) {
                addCombination(column, input.values(), input.start(vector), output.values(), output.start(vector));
            }
        }
    }

    private void addCombination(int column, double[] source, int from, double[] target, int to) {
        int rows = rows();
        int last = columns() - 1;
        int start0 = column * rows;
        int start1 = Math.min(column + 1, last) * rows;
        int start2 = Math.min(column + 2, last) * rows;
        int start3 = Math.min(column + 3, last) * rows;
        double factor0 = source[from + column];
        double factor1 = column + 1 <= last ? source[from + column + 1] : 0;
        double factor2 = column + 2 <= last ? source[from + column + 2] : 0;
        double factor3 = column + 3 <= last ? source[from + column + 3] : 0;
        if (factor0 == 0 && factor1 == 0 && factor2 == 0 && factor3 == 0) {
            return;
        }
        for (int row = 0; row < rows; row++) {
            target[to + row] += (factor0 * values[start0 + row] + factor1 * values[start1 + row])
                    + (factor2 * values[start2 + row] + factor3 * values[start3 + row]);
        }
    }

    /** Returns thisᵀ·input. Takes four columns at a time, so that their sums don't wait for each other. */
    Panel transposeProduct(Panel input) {
        Panel output = Panel.zeros(columns(), input.width());
        for (int column = 0; column < columns(); column += GROUP) {
            for (int vector = 0; vector < input.width(); vector++) {
                storeDots(column, input.values(), input.start(vector), output.values(), output.start(vector));
            }
        }
        return output;
    }

    private void storeDots(int column, double[] source, int from, double[] target, int to) {
        int rows = rows();
        int column1 = Math.min(column + 1, columns() - 1);
        int column2 = Math.min(column + 2, columns() - 1);
        int column3 = Math.min(column + 3, columns() - 1);
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        for (int row = 0; row < rows; row++) {
            double entry = source[from + row];
            sum0 += entry * values[column * rows + row];
            sum1 += entry * values[column1 * rows + row];
            sum2 += entry * values[column2 * rows + row];
            sum3 += entry * values[column3 * rows + row];
        }
        target[to + column] = sum0;
        target[to + column1] = sum1;
        target[to + column2] = sum2;
        target[to + column3] = sum3;
    }

    @Override
    void checkFinite(String name) {
        for (int index = 0; index < values.length; index++) {
            if (!Double.isFinite(values[index])) {
                throw notFinite(name, values[index], index % rows(), index / rows());
            }
        }
    }
}

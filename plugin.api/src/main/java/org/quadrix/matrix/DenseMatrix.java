package org.quadrix.matrix;

import java.nio.DoubleBuffer;
import org.quadrix.solve.InvalidInputException;

/** A matrix that stores every entry, column after column. */
public final class DenseMatrix extends Matrix {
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

    @Override
    void addProduct(Panel input, Panel output) {
        int rows = rows();
        double[] target = output.values();
        for (int column = 0; column < columns(); column++) {
            int from = column * rows;
            for (int vector = 0; vector < input.width(); vector++) {
                double factor = input.values()[input.start(vector) + column];
                if (factor != 0) {
                    int to = output.start(vector);
                    for (int row = 0; row < rows; row++) {
                        target[to + row] += factor * values[from + row];
                    }
                }
            }
        }
    }

    /** Returns thisᵀ·input. */
    Panel transposeProduct(Panel input) {
        int rows = rows();
        double[] source = input.values();
        Panel output = Panel.zeros(columns(), input.width());
        for (int column = 0; column < columns(); column++) {
            int own = column * rows;
            for (int vector = 0; vector < input.width(); vector++) {
                int from = input.start(vector);
                double sum = 0;
                for (int row = 0; row < rows; row++) {
                    sum += values[own + row] * source[from + row];
                }
                output.values()[output.start(vector) + column] = sum;
            }
        }
        return output;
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

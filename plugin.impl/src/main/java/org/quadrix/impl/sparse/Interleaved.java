package org.quadrix.impl.sparse;

import org.quadrix.impl.dense.Dense;

/**
 * Complex matrices that hold each real part above its imaginary one. A·B is then one real product, of B with the matrix that
 * has i times each column of A beside it: Van Zee, <i>Implementing high-performance complex matrix multiplication via the 1m
 * method</i> (2020).
 */
final class Interleaved {
    private Interleaved() {}

    /** The real matrix with twice the columns that multiplies as this one does. */
    static Dense asFactor(Dense matrix) {
        Dense factor = Dense.zeros(matrix.rows(), 2 * matrix.columns());
        for (int column = 0; column < matrix.columns(); column++) {
            expand(matrix.data(), matrix.index(0, column), matrix.rows(), factor.data(), factor.index(0, 2 * column));
        }
        return factor;
    }

    /** Writes a column of so many real numbers, and behind it i times that column. */
    static void expand(double[] source, int from, int length, double[] target, int to) {
        for (int at = 0; at < length; at += 2) {
            double real = source[from + at];
            double imaginary = source[from + at + 1];
            target[to + at] = real;
            target[to + at + 1] = imaginary;
            target[to + length + at] = -imaginary;
            target[to + length + at + 1] = real;
        }
    }

    /** Writes the sum of a column and i times the column behind it. */
    static void fold(double[] source, int from, int length, double[] target, int to) {
        for (int at = 0; at < length; at += 2) {
            target[to + at] = source[from + at] - source[from + length + at + 1];
            target[to + at + 1] = source[from + at + 1] + source[from + length + at];
        }
    }
}

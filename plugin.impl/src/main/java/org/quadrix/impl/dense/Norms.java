package org.quadrix.impl.dense;

/** The norms of a dense matrix. */
final class Norms {
    /** The power method gains so little in a step once it is within a few percent, even in a dense spectrum. */
    private static final double SETTLED = 1.002;

    private Norms() {}

    static double frobenius(Dense matrix) {
        double squares = squares(matrix, 1);
        if (squares > 1e-280 && squares < Double.POSITIVE_INFINITY) {
            return Math.sqrt(squares);
        }
        double largest = max(matrix);
        if (largest == 0 || !Double.isFinite(largest)) {
            return largest;
        }
        double scale = Math.scalb(1.0, -Math.getExponent(largest));
        return Math.sqrt(squares(matrix, scale)) / scale;
    }

    private static double squares(Dense matrix, double scale) {
        double[] data = matrix.data();
        double even = 0;
        double odd = 0;
        int joined = matrix.stride() == matrix.rows() ? matrix.columns() : 1;
        for (int column = 0; column < matrix.columns(); column += joined) {
            int at = matrix.index(0, column);
            int end = at + joined * matrix.rows();
            for (; at < end - 1; at += 2) {
                double first = scale * data[at];
                double second = scale * data[at + 1];
                even += first * first;
                odd += second * second;
            }
            if (at < end) {
                double last = scale * data[at];
                even += last * last;
            }
        }
        return even + odd;
    }

    static double one(Dense matrix) {
        double[] data = matrix.data();
        double largest = 0;
        for (int column = 0; column < matrix.columns(); column++) {
            double sum = 0;
            int end = matrix.index(matrix.rows(), column);
            for (int at = matrix.index(0, column); at < end; at++) {
                sum += Math.abs(data[at]);
            }
            largest = Math.max(largest, sum);
        }
        return largest;
    }

    static double two(Dense matrix) {
        double largest = max(matrix);
        if (largest == 0 || !Double.isFinite(largest)) {
            return largest == 0 ? 0 : Double.POSITIVE_INFINITY;
        }
        double scale = Math.scalb(1.0, -Math.getExponent(largest));
        Dense scaled = matrix.scaled(scale);
        Dense gram = matrix.rows() < matrix.columns() ? scaled.timesTranspose(scaled) : scaled.transposeTimes(scaled);
        return Math.sqrt(SymmetricEigen.valuesOf(gram)[gram.rows() - 1]) / scale;
    }

    /** The power method, from a start too irregular to lie in an invariant subspace. */
    static double symmetric(Dense matrix) {
        int order = matrix.rows();
        double largest = max(matrix);
        if (largest == 0 || !Double.isFinite(largest)) {
            return largest == 0 ? 0 : Double.POSITIVE_INFINITY;
        }
        Dense vector = Dense.zeros(order, 1);
        for (int row = 1; row <= order; row++) {
            double irregular = 0.618034 * row * row;
            vector.set(row - 1, 0, 0.25 + (irregular - Math.floor(irregular)));
        }
        double estimate = 0;
        double previous;
        double length = frobenius(vector);
        do {
            previous = estimate;
            vector = matrix.times(vector.scale(1 / length));
            length = frobenius(vector);
            estimate = length;
        } while (estimate > SETTLED * previous);
        return Math.max(estimate, largest);
    }

    static double max(Dense matrix) {
        double[] data = matrix.data();
        double largest = 0;
        for (int column = 0; column < matrix.columns(); column++) {
            int end = matrix.index(matrix.rows(), column);
            for (int at = matrix.index(0, column); at < end; at++) {
                double magnitude = Math.abs(data[at]);
                if (!(magnitude <= largest)) {
                    largest = Math.max(largest, magnitude);
                }
            }
        }
        return largest;
    }
}

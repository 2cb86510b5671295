package org.quadrix.impl.dense;

/**
 * A matrix in about one and a half times the working precision, as the sum of two, for residuals that cancel.
 *
 * <p>A product splits each factor into its leading bits and the rest, after Ozaki, Ogita, Oishi and Rump. The leading
 * parts multiply without any rounding, so three ordinary products gain about 20 bits.
 */
public record Extended(Dense high, Dense low) {
    /** Up to this many multiplications, twice the working precision costs a few microseconds more at most. */
    private static final int SMALL = 16 * 16 * 16;

    /** Veltkamp's factor, which splits a double into two halves whose products are exact. */
    private static final double SPLITTER = 0x1p27 + 1;

    /** An ordinary matrix, which is shared. */
    public static Extended of(Dense matrix) {
        return new Extended(matrix, Dense.zeros(matrix.rows(), matrix.columns()));
    }

    /** AᵀB. */
    public static Extended transposeProduct(Dense a, Dense b) {
        if ((long) a.rows() * a.columns() * b.columns() <= SMALL) {
            return compensated(a, b);
        }
        int bits = (52 - (Integer.SIZE - Integer.numberOfLeadingZeros(a.rows()))) / 2;
        Dense leadingA = leading(a, bits);
        Dense leadingB = leading(b, bits);
        Dense exact = leadingA.transposeTimes(leadingB);
        // The leading parts become the negated rests, in their place.
        Dense rest = leadingA.transposeTimes(leadingB.add(-1, b)).gemm(1, leadingA.add(-1, a), true, b, false, 1);
        return new Extended(exact, Dense.zeros(rest.rows(), rest.columns())).absorb(-1, rest);
    }

    /** AᵀB in twice the working precision: Ogita, Rump and Oishi, <i>Accurate sum and dot product</i>, Dot2. */
    private static Extended compensated(Dense a, Dense b) {
        int rows = a.columns();
        double[] left = a.transpose().data();
        double[] heads = new double[left.length];
        for (int at = 0; at < left.length; at++) {
            heads[at] = head(left[at]);
        }
        double[] sums = new double[rows * b.columns()];
        double[] errors = new double[sums.length];
        for (int column = 0; column < b.columns(); column++) {
            for (int inner = 0; inner < b.rows(); inner++) {
                double factor = b.get(inner, column);
                double head = head(factor);
                double tail = factor - head;
                for (int from = inner * rows, to = column * rows; to < (column + 1) * rows; from++, to++) {
                    double product = left[from] * factor;
                    double rest = left[from] - heads[from];
                    double lost = ((heads[from] * head - product) + heads[from] * tail + rest * head) + rest * tail;
                    double sum = sums[to] + product;
                    double absorbed = sum - sums[to];
                    errors[to] += lost + ((sums[to] - (sum - absorbed)) + (product - absorbed));
                    sums[to] = sum;
                }
            }
        }
        return new Extended(Dense.wrap(sums, rows, b.columns()), Dense.wrap(errors, rows, b.columns()));
    }

    private static double head(double value) {
        double scaled = SPLITTER * value;
        return scaled - (scaled - value);
    }

    /** The transpose of this matrix times another. */
    public Extended transposeTimes(Dense other) {
        Extended product = transposeProduct(high, other);
        if (low.maxAbs() != 0) {
            product.low.gemm(1, low, true, other, false, 1);
        }
        return product;
    }

    /** The transpose of this matrix times another. */
    public Extended transposeTimes(Extended other) {
        Extended product = transposeTimes(other.high);
        if (other.low.maxAbs() != 0) {
            product.low.gemm(1, high, true, other.low, false, 1);
        }
        return product;
    }

    /** The transpose. */
    public Extended transpose() {
        return new Extended(high.transpose(), low.transpose());
    }

    /** This matrix plus a multiple of another, where the factor is plus or minus a power of two. */
    public Extended plus(double factor, Extended other) {
        Extended sum = plus(factor, other.high);
        sum.low.add(factor, other.low);
        return sum;
    }

    /** This matrix plus a multiple of an ordinary one, where the factor is plus or minus a power of two. */
    public Extended plus(double factor, Dense other) {
        Layout.requireSameShape(high, other);
        return new Extended(high.copy(), low.copy()).absorb(factor, other);
    }

    /** Adds to the high part, and Knuth's exact error of that sum to the low part. Both must be packed. */
    private Extended absorb(double factor, Dense other) {
        double[] sums = high.data();
        double[] errors = low.data();
        double[] addends = other.data();
        int rows = high.rows();
        for (int column = 0; column < high.columns(); column++) {
            int source = other.index(0, column);
            for (int at = column * rows; at < (column + 1) * rows; at++) {
                double addend = factor * addends[source++];
                double sum = sums[at] + addend;
                double absorbed = sum - sums[at];
                errors[at] += (sums[at] - (sum - absorbed)) + (addend - absorbed);
                sums[at] = sum;
            }
        }
        return this;
    }

    /** The nearest matrix in working precision. */
    public Dense rounded() {
        return high.plus(low);
    }

    /** Each column rounded to this many bits below its largest entry. */
    private static Dense leading(Dense matrix, int bits) {
        Dense leading = matrix.copy();
        double[] data = leading.data();
        for (int column = 0; column < leading.columns(); column++) {
            double lever = Math.scalb(
                    1.5,
                    Math.getExponent(leading.columnRange(column, column + 1).maxAbs()) + 53 - bits);
            for (int at = leading.index(0, column); at < leading.index(leading.rows(), column); at++) {
                data[at] = (data[at] + lever) - lever;
            }
        }
        return leading;
    }
}

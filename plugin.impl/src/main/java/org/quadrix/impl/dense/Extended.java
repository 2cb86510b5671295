package org.quadrix.impl.dense;

/**
 * A matrix in about one and a half times the working precision, as the sum of two, for residuals that cancel.
 *
 * <p>A product splits each factor into its leading bits and the rest, after Ozaki, Ogita, Oishi and Rump. The leading
 * parts multiply without any rounding, so three ordinary products gain about 20 bits.
 */
public record Extended(Dense high, Dense low) {
    /** The same matrix, exactly. */
    public static Extended of(Dense matrix) {
        return new Extended(matrix, Dense.zeros(matrix.rows(), matrix.columns()));
    }

    /** AᵀB. */
    public static Extended transposeProduct(Dense a, Dense b) {
        int bits = (52 - (Integer.SIZE - Integer.numberOfLeadingZeros(a.rows()))) / 2;
        Dense leadingA = leading(a, bits);
        Dense leadingB = leading(b, bits);
        Dense rest = leadingA.transposeTimes(b.minus(leadingB)).gemm(1, a.minus(leadingA), true, b, false, 1);
        return of(leadingA.transposeTimes(leadingB)).plus(1, of(rest));
    }

    /** The transpose of this matrix times another. */
    public Extended transposeTimes(Dense other) {
        Extended product = transposeProduct(high, other);
        product.low.gemm(1, low, true, other, false, 1);
        return product;
    }

    /** The transpose. */
    public Extended transpose() {
        return new Extended(high.transpose(), low.transpose());
    }

    /** This matrix plus a multiple of another, where the factor is plus or minus a power of two. */
    public Extended plus(double factor, Extended other) {
        double[] sums = high.toArray();
        double[] addends = other.high.toArray();
        double[] errors = low.copy().add(factor, other.low).data();
        for (int at = 0; at < sums.length; at++) {
            double addend = factor * addends[at];
            double sum = sums[at] + addend;
            double absorbed = sum - sums[at];
            errors[at] += (sums[at] - (sum - absorbed)) + (addend - absorbed);
            sums[at] = sum;
        }
        return new Extended(
                Dense.wrap(sums, high.rows(), high.columns()), Dense.wrap(errors, high.rows(), high.columns()));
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

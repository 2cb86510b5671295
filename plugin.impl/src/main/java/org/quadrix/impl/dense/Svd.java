package org.quadrix.impl.dense;

import java.util.Arrays;

/** The thin singular value decomposition A = U·diag(values)·Vᵀ, with descending values. */
public final class Svd {
    /** With fewer samples, a range would save only milliseconds. */
    private static final int FIRST_SAMPLES = 192;

    /** Samples beyond the rank make it all but certain that the range misses nothing. */
    private static final int SPARE_SAMPLES = 16;

    private final Dense u;
    private final double[] values;
    private final Dense v;

    private Svd(Dense u, double[] values, Dense v) {
        this.u = u;
        this.values = values;
        this.v = v;
    }

    /** Decomposes a matrix, which is left as it was. */
    public static Svd of(Dense matrix) {
        if (matrix.columns() > matrix.rows()) {
            Svd transposed = of(matrix.transpose());
            return new Svd(transposed.v, transposed.values, transposed.u);
        }
        if (matrix.rows() > 2 * matrix.columns()) {
            Qr reduction = Qr.of(matrix);
            Svd small = of(reduction.r());
            return new Svd(reduction.qTimes(small.u), small.values, small.v);
        }
        double[] values = new double[matrix.columns()];
        Dense u = Dense.zeros(matrix.rows(), values.length);
        Dense vt = Dense.zeros(values.length, values.length);
        Iterations.run(
                "the singular values",
                kernel -> kernel.svd(matrix.copy().storage(), values, u.storage(), vt.storage()),
                matrix);
        return new Svd(u, values, vt.transpose());
    }

    /** The part of the decomposition whose values exceed an absolute threshold; the lower its rank, the cheaper. */
    public static Svd above(Dense matrix, double threshold) {
        PivotedQr range = PivotedQr.of(matrix, threshold / (4 * Math.sqrt(matrix.columns() + 1.0)));
        Svd small = of(range.coefficients());
        int rank = small.rank(threshold);
        return new Svd(
                range.q().times(small.u.columnRange(0, rank)),
                Arrays.copyOf(small.values, rank),
                small.v.columnRange(0, rank));
    }

    /**
     * A part of the decomposition that holds all values above a share of the largest, from the range of random vectors: Halko,
     * Martinsson and Tropp, <i>Finding structure with randomness</i>.
     */
    public static Svd leading(Dense matrix, double share) {
        for (int samples = FIRST_SAMPLES; 2 * samples <= Math.min(matrix.rows(), matrix.columns()); samples *= 2) {
            Dense range = Qr.of(matrix.times(Dense.random(matrix.columns(), samples, samples)))
                    .q();
            Svd small = of(range.transposeTimes(matrix));
            if (small.rank(share * small.values[0]) + SPARE_SAMPLES <= samples) {
                return new Svd(range.times(small.u), small.values, small.v);
            }
        }
        return of(matrix);
    }

    /** The left singular vectors. */
    public Dense u() {
        return u;
    }

    /** The singular values, not copied. */
    public double[] values() {
        return values;
    }

    /** The right singular vectors. */
    public Dense v() {
        return v;
    }

    /** How many values exceed an absolute threshold. */
    public int rank(double threshold) {
        int rank = 0;
        while (rank < values.length && values[rank] > threshold) {
            rank++;
        }
        return rank;
    }
}

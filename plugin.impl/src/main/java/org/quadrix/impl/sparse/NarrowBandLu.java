package org.quadrix.impl.sparse;

import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.ShiftedFactorization;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.work.Workers;

/**
 * The factors L·D·U of a narrow band matrix, with unit triangles and row exchanges inside L. A solve sweeps forward
 * through L and backward through U; a transposed solve makes the same two sweeps with the triangles' roles exchanged.
 * Solutions often decay exponentially, so values far below the largest are flushed to zero before they turn denormal.
 */
abstract class NarrowBandLu implements ShiftedFactorization {
    /** Rows, over all groups of lanes, that are not worth sharing between workers. */
    private static final int SMALL = 1 << 14;

    final int size;
    final double[] lower;
    final double[] upper;
    final double[] inverses;
    int upperWidth;

    private final int lowerWidth;
    private final int span;
    private final boolean complex;
    private byte[] exchanges = Triangle.NO_EXCHANGES;

    NarrowBandLu(Band band, int parts) {
        size = band.size;
        lowerWidth = band.lower;
        span = band.span;
        complex = parts == 2;
        lower = new double[parts * size * lowerWidth];
        upper = new double[parts * size * (span - 1)];
        inverses = new double[parts * size];
    }

    /** Substitutes forward from a row above which all is zero, and divides by D. */
    abstract void forward(Triangle factor, double[] work, int firstRow, double floor);

    /** Substitutes backward. */
    abstract void backward(Triangle factor, double[] work, double floor);

    final void recordExchange(int step, int distance) {
        if (exchanges.length == 0) {
            exchanges = new byte[size];
        }
        exchanges[step] = (byte) distance;
    }

    static void requireRegular(double inversePivot) {
        if (!Double.isFinite(inversePivot)) {
            throw new SingularException();
        }
    }

    @Override
    public final boolean isComplex() {
        return complex;
    }

    @Override
    public final void solveInPlace(ComplexDense block, boolean transposed) {
        if (block.real().rows() != size) {
            throw new IllegalArgumentException("a block of " + block.real() + " does not fit order " + size);
        }
        var left = new Triangle(lower, lowerWidth, lowerWidth, exchanges);
        var right = new Triangle(upper, span - 1, upperWidth, Triangle.NO_EXCHANGES);
        int groups = Lanes.groups(block);
        int grain = Math.max(SMALL / (size + 1), (groups + 1) / 2);
        Workers.forRanges(size == 0 ? 0 : groups, grain, (from, to) -> {
            var lanes = new Lanes(block, span);
            for (int group = from; group < to; group++) {
                Workers.checkpoint();
                double floor = Band.NEGLIGIBLE * lanes.load(group);
                int firstRow = Math.max(0, lanes.leadingZeros() - lowerWidth);
                forward(transposed ? right : left, lanes.work, firstRow, floor);
                backward(transposed ? left : right, lanes.work, floor * smallestSampledInverse());
                lanes.store(group);
            }
        });
    }

    /** The scale of a solution beside its right-hand side, roughly. */
    private double smallestSampledInverse() {
        double smallest = Double.MAX_VALUE;
        for (int step : new int[] {0, size / 2, size - 1}) {
            double magnitude = complex
                    ? Math.abs(inverses[2 * step]) + Math.abs(inverses[2 * step + 1])
                    : Math.abs(inverses[step]);
            smallest = Math.min(smallest, magnitude);
        }
        return smallest;
    }
}

package org.quadrix.impl.sparse;

import org.quadrix.impl.dense.Arena;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.ShiftedFactorization;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.work.Workers;

/**
 * The factors L·D·U of a narrow band matrix in its place, with unit triangles, row exchanges inside L, and D inverted. A
 * solve sweeps forward through L and backward through U; a transposed solve makes the same two sweeps with the
 * triangles' roles exchanged. Solutions often decay exponentially, so values far below the largest are flushed to zero
 * before they turn denormal.
 */
abstract class NarrowBandLu implements ShiftedFactorization {
    final Band band;
    final double[] real;

    /** Empty for a real matrix. */
    final double[] imaginary;

    private int reach;
    private int upperWidth;
    private byte[] exchanges = Triangle.NO_EXCHANGES;

    NarrowBandLu(Band band, double[] real, double[] imaginary) {
        this.band = band;
        this.real = real;
        this.imaginary = imaginary;
        upperWidth = band.upper;
    }

    /** Substitutes forward from a row above which all is zero, and divides by D. */
    abstract void forward(Triangle factor, double[] work, int firstRow, double floor);

    /** Substitutes backward. */
    abstract void backward(Triangle factor, double[] work, double floor);

    /** About the magnitude of a stored entry. */
    final double magnitude(int at) {
        return imaginary.length == 0 ? Math.abs(real[at]) : Math.abs(real[at]) + Math.abs(imaginary[at]);
    }

    /**
     * How many rows below a diagonal entry its column's pivot lies. An entry that dominates its row lets nothing grow
     * either, and keeping it keeps the signs of an M-matrix, and so the digits of a nearly singular one.
     */
    final int bestRow(int pivot) {
        int best = 0;
        double bound = Band.EXCHANGE_GAIN * magnitude(pivot);
        double largest = bound;
        for (int row = 1; row <= band.lower; row++) {
            double size = magnitude(pivot + row * band.down);
            if (size > largest) {
                largest = size;
                best = row;
            }
        }
        for (int column = 1; best > 0 && column <= band.lower + band.upper; column++) {
            if (!(magnitude(pivot + column) < bound)) {
                return best;
            }
        }
        return 0;
    }

    /** Notes which row gives a step its pivot, and returns how many columns beyond the diagonal that row reaches. */
    final int takePivot(int step, int distance) {
        if (distance > 0) {
            if (exchanges.length == 0) {
                exchanges = new byte[band.size];
            }
            exchanges[step] = (byte) distance;
            reach = Math.max(reach, step + distance + band.upper);
            upperWidth = Math.max(upperWidth, reach - step);
        }
        return Math.max(band.upper, reach - step);
    }

    @Override
    public final boolean isComplex() {
        return imaginary.length > 0;
    }

    static void requireRegular(double inversePivot) {
        if (!Double.isFinite(inversePivot)) {
            throw new SingularException();
        }
    }

    @Override
    public final void solveInPlace(ComplexDense block, boolean transposed) {
        int size = band.size;
        if (block.real().rows() != size) {
            throw new IllegalArgumentException("a block of " + block.real() + " does not fit order " + size);
        }
        var left = new Triangle(band.down, band.lower, exchanges);
        var right = new Triangle(1, upperWidth, Triangle.NO_EXCHANGES);
        Lanes.share(block, (from, to) -> {
            try (Arena room = new Arena()) {
                var lanes = new Lanes(block, band.stride, room);
                for (int group = from; group < to; group++) {
                    Workers.checkpoint();
                    double floor = Band.NEGLIGIBLE * lanes.load(group);
                    int firstRow = Math.max(0, lanes.leadingZeros() - band.lower);
                    forward(transposed ? right : left, lanes.work, firstRow, floor);
                    backward(transposed ? left : right, lanes.work, floor * solutionScale());
                    lanes.store(group);
                }
            }
        });
    }

    /** The scale of a solution beside its right-hand side, roughly. */
    private double solutionScale() {
        double ends = Math.min(magnitude(band.diagonal(0)), magnitude(band.diagonal(band.size - 1)));
        return Math.min(ends, magnitude(band.diagonal(band.size / 2)));
    }
}

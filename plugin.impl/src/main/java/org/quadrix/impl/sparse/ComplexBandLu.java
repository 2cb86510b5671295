package org.quadrix.impl.sparse;

import static org.quadrix.impl.sparse.Band.flushed;
import static org.quadrix.impl.sparse.Lanes.COUNT;

/** The pivoted factorization of a narrow complex band matrix, applied to two vectors at once. */
final class ComplexBandLu extends NarrowBandLu {
    /** A squared modulus between this and its reciprocal has neither overflowed nor underflowed. */
    private static final double SAFE_SQUARE = 1e-280;

    /** Factors the entries of a band in their place. */
    ComplexBandLu(Band band, double[] real, double[] imaginary) {
        super(band, real, imaginary);
        for (int step = 0; step < band.size; step++) {
            eliminate(step);
        }
    }

    private void eliminate(int step) {
        int down = band.down;
        int pivot = band.diagonal(step);
        int best = bestRow(pivot);
        int width = takePivot(step, best);
        if (best > 0) {
            band.exchange(real, pivot, best, width);
            band.exchange(imaginary, pivot, best, width);
        }
        invert(pivot);
        for (int at = pivot + 1; at <= pivot + width; at++) {
            multiply(at, pivot);
        }
        for (int row = 1, at = pivot + down; row <= band.lower; row++, at += down) {
            double leadingReal = real[at];
            double leadingImaginary = imaginary[at];
            if (leadingReal != 0 || leadingImaginary != 0) {
                multiply(at, pivot);
                for (int column = 1; column <= width; column++) {
                    double aboveReal = real[pivot + column];
                    double aboveImaginary = imaginary[pivot + column];
                    real[at + column] -= leadingReal * aboveReal - leadingImaginary * aboveImaginary;
                    imaginary[at + column] -= leadingReal * aboveImaginary + leadingImaginary * aboveReal;
                }
            }
        }
    }

    private void invert(int at) {
        double square = real[at] * real[at] + imaginary[at] * imaginary[at];
        if (square > SAFE_SQUARE && square < 1 / SAFE_SQUARE) {
            double weight = 1 / square;
            real[at] *= weight;
            imaginary[at] *= -weight;
        } else {
            double modulus = Math.hypot(real[at], imaginary[at]);
            real[at] = real[at] / modulus / modulus;
            imaginary[at] = -imaginary[at] / modulus / modulus;
            requireRegular(magnitude(at));
        }
    }

    /** Multiplies one entry by another. */
    private void multiply(int at, int factor) {
        double productReal = real[at] * real[factor] - imaginary[at] * imaginary[factor];
        double productImaginary = real[at] * imaginary[factor] + imaginary[at] * real[factor];
        real[at] = flushed(productReal, Band.NEGLIGIBLE);
        imaginary[at] = flushed(productImaginary, Band.NEGLIGIBLE);
    }

    @Override
    void forward(Triangle factor, double[] work, int firstRow, double floor) {
        for (int step = firstRow; step < band.size; step++) {
            if (factor.exchanges(step)) {
                factor.exchange(work, step);
            }
            int at = step * COUNT;
            double firstReal = flushed(work[at], floor);
            double firstImaginary = flushed(work[at + 1], floor);
            double secondReal = flushed(work[at + 2], floor);
            double secondImaginary = flushed(work[at + 3], floor);
            int pivot = band.diagonal(step);
            int to = at;
            for (int place = pivot, last = factor.last(pivot); place != last; ) {
                place += factor.gap();
                to += COUNT;
                double entryReal = real[place];
                double entryImaginary = imaginary[place];
                work[to] -= entryReal * firstReal - entryImaginary * firstImaginary;
                work[to + 1] -= entryReal * firstImaginary + entryImaginary * firstReal;
                work[to + 2] -= entryReal * secondReal - entryImaginary * secondImaginary;
                work[to + 3] -= entryReal * secondImaginary + entryImaginary * secondReal;
            }
            double inverseReal = real[pivot];
            double inverseImaginary = imaginary[pivot];
            work[at] = inverseReal * firstReal - inverseImaginary * firstImaginary;
            work[at + 1] = inverseReal * firstImaginary + inverseImaginary * firstReal;
            work[at + 2] = inverseReal * secondReal - inverseImaginary * secondImaginary;
            work[at + 3] = inverseReal * secondImaginary + inverseImaginary * secondReal;
        }
    }

    @Override
    void backward(Triangle factor, double[] work, double floor) {
        for (int step = band.size - 1; step >= 0; step--) {
            int at = step * COUNT;
            double firstReal = work[at];
            double firstImaginary = work[at + 1];
            double secondReal = work[at + 2];
            double secondImaginary = work[at + 3];
            int pivot = band.diagonal(step);
            int known = at + (factor.width() + 1) * COUNT;
            for (int place = factor.last(pivot); place != pivot; place -= factor.gap()) {
                known -= COUNT;
                double entryReal = real[place];
                double entryImaginary = imaginary[place];
                firstReal -= entryReal * work[known] - entryImaginary * work[known + 1];
                firstImaginary -= entryReal * work[known + 1] + entryImaginary * work[known];
                secondReal -= entryReal * work[known + 2] - entryImaginary * work[known + 3];
                secondImaginary -= entryReal * work[known + 3] + entryImaginary * work[known + 2];
            }
            work[at] = flushed(firstReal, floor);
            work[at + 1] = flushed(firstImaginary, floor);
            work[at + 2] = flushed(secondReal, floor);
            work[at + 3] = flushed(secondImaginary, floor);
            if (factor.exchanges(step)) {
                factor.exchange(work, step);
            }
        }
    }
}

package org.quadrix.impl.sparse;

import static org.quadrix.impl.sparse.Band.flushed;
import static org.quadrix.impl.sparse.Lanes.COUNT;

/** The pivoted factorization L·D·U of a narrow band matrix A − σE with complex σ, applied to two vectors at once. */
final class ComplexBandLu extends NarrowBandLu {
    private ComplexBandLu(Band band) {
        super(band, 2);
    }

    /** Eliminates in a window that slides down the band, with its real and imaginary parts apart. */
    static ComplexBandLu of(Band band, double realShift, double imaginaryShift) {
        var lu = new ComplexBandLu(band);
        double[] real = band.firstRows(1, realShift);
        double[] imaginary = band.firstRows(0, imaginaryShift);
        int last = band.lower * band.span;
        for (int step = 0; step < band.size; step++) {
            lu.choosePivot(band, real, imaginary, step);
            lu.storePivotRow(band.span, real, imaginary, step);
            lu.eliminate(band, real, imaginary, step);
            int source = (step + band.lower + 1) * band.span;
            for (int column = 0; column < band.span; column++) {
                real[last + column] = band.a[source + column] - realShift * band.e[source + column];
                imaginary[last + column] = -imaginaryShift * band.e[source + column];
            }
        }
        return lu;
    }

    private void choosePivot(Band band, double[] real, double[] imaginary, int step) {
        int best = 0;
        double largest = Band.EXCHANGE_GAIN * (Math.abs(real[0]) + Math.abs(imaginary[0]));
        for (int row = 1; row <= band.lower; row++) {
            double magnitude = Math.abs(real[row * band.span]) + Math.abs(imaginary[row * band.span]);
            if (magnitude > largest) {
                largest = magnitude;
                best = row;
            }
        }
        if (best != 0) {
            band.exchange(real, best);
            band.exchange(imaginary, best);
            recordExchange(step, best);
        }
    }

    private void storePivotRow(int span, double[] real, double[] imaginary, int step) {
        double square = real[0] * real[0] + imaginary[0] * imaginary[0];
        double scale = square > 1e-280 && square < 1e280 ? 1 : 1 / (Math.abs(real[0]) + Math.abs(imaginary[0]));
        double pivotReal = real[0] * scale;
        double pivotImaginary = imaginary[0] * scale;
        double weight = scale / (pivotReal * pivotReal + pivotImaginary * pivotImaginary);
        double inverseReal = pivotReal * weight;
        double inverseImaginary = -pivotImaginary * weight;
        requireRegular(Math.abs(inverseReal) + Math.abs(inverseImaginary));
        inverses[2 * step] = inverseReal;
        inverses[2 * step + 1] = inverseImaginary;
        for (int column = 1; column < span; column++) {
            int at = 2 * (step * (span - 1) + column - 1);
            upper[at] = flushed(real[column] * inverseReal - imaginary[column] * inverseImaginary, Band.NEGLIGIBLE);
            upper[at + 1] = flushed(real[column] * inverseImaginary + imaginary[column] * inverseReal, Band.NEGLIGIBLE);
            if (column > upperWidth && (upper[at] != 0 || upper[at + 1] != 0)) {
                upperWidth = column;
            }
        }
    }

    private void eliminate(Band band, double[] real, double[] imaginary, int step) {
        int span = band.span;
        double inverseReal = inverses[2 * step];
        double inverseImaginary = inverses[2 * step + 1];
        for (int row = 1; row <= band.lower; row++) {
            int from = row * span;
            int to = from - span - 1;
            double leadingReal = real[from];
            double leadingImaginary = imaginary[from];
            int lowerAt = 2 * (step * band.lower + row - 1);
            lower[lowerAt] = flushed(leadingReal * inverseReal - leadingImaginary * inverseImaginary, Band.NEGLIGIBLE);
            lower[lowerAt + 1] =
                    flushed(leadingReal * inverseImaginary + leadingImaginary * inverseReal, Band.NEGLIGIBLE);
            for (int column = 1; column < span; column++) {
                int at = 2 * (step * (span - 1) + column - 1);
                real[to + column] = real[from + column] - (leadingReal * upper[at] - leadingImaginary * upper[at + 1]);
                imaginary[to + column] =
                        imaginary[from + column] - (leadingReal * upper[at + 1] + leadingImaginary * upper[at]);
            }
            real[to + span] = 0;
            imaginary[to + span] = 0;
        }
    }

    @Override
    void forward(Triangle factor, double[] work, int firstRow, double floor) {
        double[] entries = factor.entries();
        byte[] exchanges = factor.exchanges();
        int width = factor.width();
        for (int step = firstRow; step < size; step++) {
            int at = step * COUNT;
            if (exchanges.length > 0 && exchanges[step] != 0) {
                Lanes.exchange(work, step, exchanges[step]);
            }
            double firstReal = flushed(work[at], floor);
            double firstImaginary = flushed(work[at + 1], floor);
            double secondReal = flushed(work[at + 2], floor);
            double secondImaginary = flushed(work[at + 3], floor);
            int from = 2 * step * factor.stride();
            for (int index = 0; index < width; index++) {
                double real = entries[from + 2 * index];
                double imaginary = entries[from + 2 * index + 1];
                int to = at + (index + 1) * COUNT;
                work[to] -= real * firstReal - imaginary * firstImaginary;
                work[to + 1] -= real * firstImaginary + imaginary * firstReal;
                work[to + 2] -= real * secondReal - imaginary * secondImaginary;
                work[to + 3] -= real * secondImaginary + imaginary * secondReal;
            }
            double inverseReal = inverses[2 * step];
            double inverseImaginary = inverses[2 * step + 1];
            work[at] = inverseReal * firstReal - inverseImaginary * firstImaginary;
            work[at + 1] = inverseReal * firstImaginary + inverseImaginary * firstReal;
            work[at + 2] = inverseReal * secondReal - inverseImaginary * secondImaginary;
            work[at + 3] = inverseReal * secondImaginary + inverseImaginary * secondReal;
        }
    }

    @Override
    void backward(Triangle factor, double[] work, double floor) {
        double[] entries = factor.entries();
        byte[] exchanges = factor.exchanges();
        for (int step = size - 1; step >= 0; step--) {
            int at = step * COUNT;
            double firstReal = work[at];
            double firstImaginary = work[at + 1];
            double secondReal = work[at + 2];
            double secondImaginary = work[at + 3];
            int from = 2 * step * factor.stride();
            for (int index = factor.width() - 1; index >= 0; index--) {
                double real = entries[from + 2 * index];
                double imaginary = entries[from + 2 * index + 1];
                int known = at + (index + 1) * COUNT;
                firstReal -= real * work[known] - imaginary * work[known + 1];
                firstImaginary -= real * work[known + 1] + imaginary * work[known];
                secondReal -= real * work[known + 2] - imaginary * work[known + 3];
                secondImaginary -= real * work[known + 3] + imaginary * work[known + 2];
            }
            work[at] = flushed(firstReal, floor);
            work[at + 1] = flushed(firstImaginary, floor);
            work[at + 2] = flushed(secondReal, floor);
            work[at + 3] = flushed(secondImaginary, floor);
            if (exchanges.length > 0 && exchanges[step] != 0) {
                Lanes.exchange(work, step, exchanges[step]);
            }
        }
    }
}

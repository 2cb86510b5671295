package org.quadrix.impl.sparse;

import static org.quadrix.impl.sparse.Band.flushed;
import static org.quadrix.impl.sparse.Lanes.COUNT;

/** The pivoted factorization L·D·U of a narrow real band matrix A − σE, applied to four vectors at once. */
final class RealBandLu extends NarrowBandLu {
    private RealBandLu(Band band) {
        super(band, 1);
    }

    /** Eliminates in a window that slides down the band, so the shifted matrix itself is never stored. */
    static RealBandLu of(Band band, double shift) {
        var lu = new RealBandLu(band);
        double[] window = band.firstRows(1, shift);
        for (int step = 0; step < band.size; step++) {
            lu.choosePivot(band, window, step);
            lu.eliminate(band, window, step, shift);
        }
        return lu;
    }

    private void choosePivot(Band band, double[] window, int step) {
        int best = 0;
        double largest = Band.EXCHANGE_GAIN * Math.abs(window[0]);
        for (int row = 1; row <= band.lower; row++) {
            if (Math.abs(window[row * band.span]) > largest) {
                largest = Math.abs(window[row * band.span]);
                best = row;
            }
        }
        if (best != 0) {
            band.exchange(window, best);
            recordExchange(step, best);
        }
    }

    private void eliminate(Band band, double[] window, int step, double shift) {
        int span = band.span;
        double inverse = 1 / window[0];
        requireRegular(inverse);
        inverses[step] = inverse;
        int upperAt = step * (span - 1) - 1;
        for (int column = 1; column < span; column++) {
            double entry = flushed(window[column] * inverse, Band.NEGLIGIBLE);
            upper[upperAt + column] = entry;
            if (column > upperWidth && entry != 0) {
                upperWidth = column;
            }
        }
        for (int row = 1; row <= band.lower; row++) {
            int from = row * span;
            int to = from - span - 1;
            double leading = window[from];
            lower[step * band.lower + row - 1] = flushed(leading * inverse, Band.NEGLIGIBLE);
            double next = window[from + 1];
            window[to + 1] = flushed(next - leading * upper[upperAt + 1], Band.CANCELLED * Math.abs(next));
            for (int column = 2; column < span; column++) {
                window[to + column] = window[from + column] - leading * upper[upperAt + column];
            }
            window[to + span] = 0;
        }
        int source = (step + band.lower + 1) * span;
        for (int column = 0; column < span; column++) {
            window[band.lower * span + column] = band.a[source + column] - shift * band.e[source + column];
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
            double first = flushed(work[at], floor);
            double second = flushed(work[at + 1], floor);
            double third = flushed(work[at + 2], floor);
            double fourth = flushed(work[at + 3], floor);
            int from = step * factor.stride();
            for (int index = 0; index < width; index++) {
                double entry = entries[from + index];
                int to = at + (index + 1) * COUNT;
                work[to] -= entry * first;
                work[to + 1] -= entry * second;
                work[to + 2] -= entry * third;
                work[to + 3] -= entry * fourth;
            }
            double inverse = inverses[step];
            work[at] = first * inverse;
            work[at + 1] = second * inverse;
            work[at + 2] = third * inverse;
            work[at + 3] = fourth * inverse;
        }
    }

    @Override
    void backward(Triangle factor, double[] work, double floor) {
        double[] entries = factor.entries();
        byte[] exchanges = factor.exchanges();
        for (int step = size - 1; step >= 0; step--) {
            int at = step * COUNT;
            double first = work[at];
            double second = work[at + 1];
            double third = work[at + 2];
            double fourth = work[at + 3];
            int from = step * factor.stride();
            for (int index = factor.width() - 1; index >= 0; index--) {
                double entry = entries[from + index];
                int known = at + (index + 1) * COUNT;
                first -= entry * work[known];
                second -= entry * work[known + 1];
                third -= entry * work[known + 2];
                fourth -= entry * work[known + 3];
            }
            work[at] = flushed(first, floor);
            work[at + 1] = flushed(second, floor);
            work[at + 2] = flushed(third, floor);
            work[at + 3] = flushed(fourth, floor);
            if (exchanges.length > 0 && exchanges[step] != 0) {
                Lanes.exchange(work, step, exchanges[step]);
            }
        }
    }
}

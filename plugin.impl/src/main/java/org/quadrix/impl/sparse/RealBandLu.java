package org.quadrix.impl.sparse;

import static org.quadrix.impl.sparse.Band.flushed;
import static org.quadrix.impl.sparse.Lanes.COUNT;

/** The pivoted factorization of a narrow real band matrix, applied to four vectors at once. */
final class RealBandLu extends NarrowBandLu {

    /** Factors the entries of a band in their place. */
    RealBandLu(Band band, double[] entries) {
        super(band, entries, new double[0]);
        for (int step = 0; step < band.size; step++) {
            eliminate(step);
        }
    }

    private void eliminate(int step) {
        double[] entries = real;
        int down = band.down;
        int pivot = band.diagonal(step);
        int best = bestRow(pivot);
        int width = takePivot(step, best);
        if (best > 0) {
            band.exchange(entries, pivot, best, width);
        }
        double inverse = 1 / entries[pivot];
        requireRegular(inverse);
        entries[pivot] = inverse;
        for (int at = pivot + 1; at <= pivot + width; at++) {
            entries[at] = flushed(entries[at] * inverse, Band.NEGLIGIBLE);
        }
        for (int row = 1, at = pivot + down; row <= band.lower; row++, at += down) {
            double leading = entries[at];
            if (leading != 0) {
                entries[at] = flushed(leading * inverse, Band.NEGLIGIBLE);
                double next = entries[at + 1];
                entries[at + 1] = flushed(next - leading * entries[pivot + 1], Band.CANCELLED * Math.abs(next));
                for (int column = 2; column <= width; column++) {
                    entries[at + column] -= leading * entries[pivot + column];
                }
            }
        }
    }

    @Override
    void forward(Triangle factor, double[] work, int firstRow, double floor) {
        double[] entries = real;

        for (int step = firstRow; step < band.size; step++) {
            if (factor.exchanges(step)) {
                factor.exchange(work, step);
            }
            int at = step * COUNT;
            double first = flushed(work[at], floor);
            double second = flushed(work[at + 1], floor);
            double third = flushed(work[at + 2], floor);
            double fourth = flushed(work[at + 3], floor);
            int pivot = band.diagonal(step);
            int to = at;
            for (int place = pivot, last = factor.last(pivot); place != last; ) {
                place += factor.gap();
                to += COUNT;
                double entry = entries[place];
                if (entry != 0) {
                    work[to] -= entry * first;
                    work[to + 1] -= entry * second;
                    work[to + 2] -= entry * third;
                    work[to + 3] -= entry * fourth;
                }
            }
            double inverse = entries[pivot];
            work[at] = first * inverse;
            work[at + 1] = second * inverse;
            work[at + 2] = third * inverse;
            work[at + 3] = fourth * inverse;
        }
    }

    @Override
    void backward(Triangle factor, double[] work, double floor) {
        double[] entries = real;

        for (int step = band.size - 1; step >= 0; step--) {
            int at = step * COUNT;
            double first = work[at];
            double second = work[at + 1];
            double third = work[at + 2];
            double fourth = work[at + 3];
            int pivot = band.diagonal(step);
            int known = at + (factor.width() + 1) * COUNT;
            for (int place = factor.last(pivot); place != pivot; place -= factor.gap()) {
                known -= COUNT;
                double entry = entries[place];
                if (entry != 0) {
                    first -= entry * work[known];
                    second -= entry * work[known + 1];
                    third -= entry * work[known + 2];
                    fourth -= entry * work[known + 3];
                }
            }
            work[at] = flushed(first, floor);
            work[at + 1] = flushed(second, floor);
            work[at + 2] = flushed(third, floor);
            work[at + 3] = flushed(fourth, floor);
            if (factor.exchanges(step)) {
                factor.exchange(work, step);
            }
        }
    }
}

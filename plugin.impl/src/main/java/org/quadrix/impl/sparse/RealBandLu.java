package org.quadrix.impl.sparse;

import static org.quadrix.impl.sparse.Band.flushed;
import static org.quadrix.impl.sparse.Lanes.COUNT;

/** The pivoted factorization of a narrow real band matrix, applied to four vectors at once. */
final class RealBandLu extends NarrowBandLu {
    private final double[] entries;

    /** Factors the entries of a band in their place. */
    RealBandLu(Band band, double[] entries) {
        super(band);
        this.entries = entries;
        for (int step = band.lower == 1 && band.upper == 1 ? eliminateTridiagonal() : 0; step < band.size; step++) {
            eliminate(step);
        }
    }

    /** Eliminates up to the first step that needs an exchange, and returns that step. */
    private int eliminateTridiagonal() {
        int down = band.down;
        int pivot = band.diagonal(0);
        double diagonal = entries[pivot];
        int step = 0;
        for (; step < band.size && Math.abs(entries[pivot + down]) < Band.EXCHANGE_GAIN * Math.abs(diagonal); step++) {
            double inverse = 1 / diagonal;
            requireRegular(inverse);
            double multiplier = entries[pivot + down] * inverse;
            double next = entries[pivot + down + 1];
            diagonal = flushed(next - multiplier * entries[pivot + 1], Band.CANCELLED * Math.abs(next));
            entries[pivot] = inverse;
            entries[pivot + 1] *= inverse;
            entries[pivot + down] = multiplier;
            pivot += down + 1;
        }
        entries[pivot] = diagonal;
        return step;
    }

    private void eliminate(int step) {
        int down = band.down;
        int pivot = band.diagonal(step);
        int best = 0;
        double largest = Band.EXCHANGE_GAIN * magnitude(pivot);
        for (int row = 1; row <= band.lower; row++) {
            if (magnitude(pivot + row * down) > largest) {
                largest = magnitude(pivot + row * down);
                best = row;
            }
        }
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
    public boolean isComplex() {
        return false;
    }

    @Override
    double magnitude(int at) {
        return Math.abs(entries[at]);
    }

    @Override
    void forward(Triangle factor, double[] work, int firstRow, double floor) {
        if (factor.isBidiagonal()) {
            forwardBidiagonal(factor.gap(), work, firstRow, floor);
            return;
        }
        for (int step = firstRow; step < band.size; step++) {
            factor.exchange(work, step);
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

    private void forwardBidiagonal(int gap, double[] work, int firstRow, double floor) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        double entry = 0;
        for (int step = firstRow; step < band.size; step++) {
            int at = step * COUNT;
            first = flushed(work[at] - entry * first, floor);
            second = flushed(work[at + 1] - entry * second, floor);
            third = flushed(work[at + 2] - entry * third, floor);
            fourth = flushed(work[at + 3] - entry * fourth, floor);
            double inverse = entries[band.diagonal(step)];
            entry = entries[band.diagonal(step) + gap];
            work[at] = first * inverse;
            work[at + 1] = second * inverse;
            work[at + 2] = third * inverse;
            work[at + 3] = fourth * inverse;
        }
    }

    @Override
    void backward(Triangle factor, double[] work, double floor) {
        if (factor.isBidiagonal()) {
            backwardBidiagonal(factor.gap(), work, floor);
            return;
        }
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
            factor.exchange(work, step);
        }
    }

    private void backwardBidiagonal(int gap, double[] work, double floor) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int step = band.size - 1; step >= 0; step--) {
            int at = step * COUNT;
            double entry = entries[band.diagonal(step) + gap];
            first = flushed(work[at] - entry * first, floor);
            second = flushed(work[at + 1] - entry * second, floor);
            third = flushed(work[at + 2] - entry * third, floor);
            fourth = flushed(work[at + 3] - entry * fourth, floor);
            work[at] = first;
            work[at + 1] = second;
            work[at + 2] = third;
            work[at + 3] = fourth;
        }
    }
}

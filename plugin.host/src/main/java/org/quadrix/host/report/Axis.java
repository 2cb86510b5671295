package org.quadrix.host.report;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The range of one axis of a chart, with round ticks. A logarithmic axis works on the exponents. */
record Axis(String label, double low, double high, double step, boolean logarithmic) {
    private static final int TICKS = 6;
    private static final double PADDING = 0.04;

    /** An axis that holds these values and zero. */
    static Axis linear(String label, DoubleStream values) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        range.accept(0);
        boolean flat = range.getMax() - range.getMin() < 1e-300;
        return padded(label, flat ? -1 : range.getMin(), flat ? 1 : range.getMax(), 0, false);
    }

    /** An axis for the whole numbers from {@code first} to {@code last}. */
    static Axis counting(String label, long first, long last) {
        return padded(label, first - 0.4, last + 0.4, 1, false);
    }

    /** An axis that holds these positive values. */
    static Axis logarithmic(String label, DoubleStream values) {
        DoubleSummaryStatistics range = values.map(Math::log10).summaryStatistics();
        double low = Math.floor(range.getMin());
        return padded(label, low, Math.max(low + 1, Math.ceil(range.getMax())), 1, true);
    }

    private static Axis padded(String label, double low, double high, double leastStep, boolean logarithmic) {
        double rough = (high - low) / TICKS;
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
        double padding = PADDING * (high - low);
        return new Axis(label, low - padding, high + padding, Math.max(step, leastStep), logarithmic);
    }

    /** Where a value lies: 0 at the axis's start and 1 at its end. */
    double fraction(double value) {
        return ((logarithmic ? Math.log10(value) : value) - low) / (high - low);
    }

    double[] ticks() {
        return IntStream.rangeClosed((int) Math.ceil(low / step), (int) Math.floor(high / step))
                .mapToDouble(index -> logarithmic ? Math.pow(10, index * step) : index * step)
                .toArray();
    }

    /** The axis over a wider range about the same middle. */
    Axis widenedTo(double span) {
        double middle = (low + high) / 2;
        double half = span / (2 + 4 * PADDING);
        return padded(label, middle - half, middle + half, 0, false);
    }

    double span() {
        return high - low;
    }
}

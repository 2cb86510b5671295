package org.quadrix.host.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.quadrix.matrix.Matrix;

/** The charts of a report, each with its caption. */
final class Figures {
    private static final int MOST_GAIN_ROWS = 6;

    private static final double NEGLIGIBLE = 1e-16;

    private Figures() {}

    /** Rows of the gain, evenly chosen if there are many. */
    static String gain(Matrix gain, List<String> names, String noun, String meaning) {
        int inputs = gain.rows();
        int shown = Math.min(inputs, MOST_GAIN_ROWS);
        if (shown == 0) {
            return Text.caption("The plant has no " + noun + "s.");
        }
        Matrix transposed = gain.transpose();
        List<double[]> rows = new ArrayList<>();
        StringBuilder legend = new StringBuilder();
        for (int index = 0; index < shown; index++) {
            int input = (int) (index * (inputs - 1L) / Math.max(1, shown - 1));
            double[] unit = new double[inputs];
            unit[input] = 1;
            rows.add(transposed.times(unit));
            legend.append(Text.key("class=\"c" + index + "\"", Text.signal(names, noun, input)));
        }
        Chart chart = new Chart(
                Axis.counting("state", 1, gain.columns()),
                Axis.linear("gain", rows.stream().flatMapToDouble(DoubleStream::of)));
        IntStream.range(0, shown).forEach(index -> chart.curve(index, 1, rows.get(index)));
        String which = shown == inputs
                ? "Each curve is"
                : "The curves are " + shown + " of " + Text.whole(inputs) + " " + noun + "s, each";
        return chart.svg() + legend + Text.caption(which + " " + meaning + ".");
    }

    static String convergence(List<Double> history) {
        double[] finite = history.stream()
                .mapToDouble(Double::doubleValue)
                .filter(Double::isFinite)
                .toArray();
        if (finite.length == 0) {
            return Text.caption("The solver recorded no iteration.");
        }
        double floor = NEGLIGIBLE
                * DoubleStream.of(finite).filter(value -> value > 0).max().orElse(1);
        double[] values =
                DoubleStream.of(finite).map(value -> value > 0 ? value : floor).toArray();
        Chart chart = new Chart(
                Axis.counting("step", 1, values.length), Axis.logarithmic("residual", DoubleStream.of(values)));
        return chart.curve(0, 1, values).svg()
                + Text.caption("The solver's last iteration, on its own scale: " + Text.count(values.length, "step")
                        + ", ending at " + Text.number(finite[finite.length - 1]) + ".");
    }

    static String eigenvalues(List<Complex> eigenvalues, int order) {
        if (eigenvalues.isEmpty()) {
            return Text.caption("No eigenvalues were computed.");
        }
        Complex largest = eigenvalues.stream()
                .max(Comparator.comparingDouble(Complex::norm))
                .orElseThrow();
        Axis imaginary = Axis.linear("imaginary part", DoubleStream.of(-largest.norm(), largest.norm()));
        Axis real = Axis.linear("real part", DoubleStream.of(-largest.norm(), largest.norm()));
        return new Chart(real.widenedTo(imaginary.span() * Chart.ASPECT), imaginary)
                        .circleGuide(largest.norm())
                        .points(eigenvalues)
                        .svg()
                + Text.caption(eigenvalues.size() + " of " + Text.count(order, "eigenvalue")
                        + ". The dashed circle passes through the largest, " + Text.complex(largest) + ".");
    }
}

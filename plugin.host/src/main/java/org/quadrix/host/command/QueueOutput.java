package org.quadrix.host.command;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quadrix.quadratic.Estimate;
import org.quadrix.quadratic.StationaryDistribution;

/**
 * Puts a queue's measures into the text, the JSON object and the solution file, each with its error. One that is unknown
 * is null in JSON and NaN in the file, and its error is then the most that it can be.
 */
final class QueueOutput {
    private final Outcome outcome;
    private boolean unknowns;

    QueueOutput(Outcome outcome) {
        this.outcome = outcome;
    }

    /** Whether a measure was shown as unknown. */
    boolean hasUnknowns() {
        return unknowns;
    }

    /** A drift of zero is a finding, whatever its error. */
    void drift(Estimate drift) {
        scalar("drift", drift.value(), drift.error());
        outcome.summary().line("Drift", drift.isKnown() ? Summary.withError(drift) : plainly(drift));
    }

    void distribution(StationaryDistribution stationary, int levels, List<Long> tails, List<Double> quantiles) {
        Estimate idle = stationary.probability(0);
        outcome.variable(file -> file.row("pi0", stationary.level(0)))
                .variable(file -> file.number("pi0Error", idle.error()))
                .summary()
                .put("pi0Error", idle.error());
        measure("meanLevel", "Mean level", stationary.moment(1));
        measure("variance", "Variance", stationary.variance());
        List<Integer> orders =
                IntStream.rangeClosed(1, StationaryDistribution.MOMENTS).boxed().toList();
        List<Estimate> moments = orders.stream().map(stationary::moment).toList();
        measures(
                "moment",
                "Moments",
                orders.stream().map(order -> "E[level^" + order + "]").toList(),
                moments);
        measure("decayRate", "Decay rate", stationary.decayRate());
        List<String> names = IntStream.range(0, levels)
                .mapToObj(level -> "P(level = " + level + ")")
                .toList();
        measures("level", "Levels from 0", names, stationary.probabilities(levels));
        list("tailLevels", tails);
        measures(
                "tail",
                "Tails",
                tails.stream().map(level -> "P(level > " + level + ")").toList(),
                tails.stream().map(stationary::tail).toList());
        quantiles(quantiles, quantiles.stream().map(stationary::quantile).toList());
    }

    /** A quantile is a level, which an error of a level or two leaves known. */
    private void quantiles(List<Double> probabilities, List<Estimate> levels) {
        list("quantileProbabilities", probabilities);
        Function<Estimate, Double> value = level -> Double.isFinite(level.error()) ? level.value() : Double.NaN;
        list("quantiles", levels.stream().map(value).toList());
        list("quantileErrors", levels.stream().map(Estimate::error).toList());
        unknowns |= levels.stream().anyMatch(level -> Double.isInfinite(level.error()));
        table(
                "Quantiles",
                probabilities.stream().map(String::valueOf).toList(),
                levels.stream()
                        .map(level -> Double.isFinite(level.error()) ? plainly(level) : "unknown")
                        .toList());
    }

    private void measure(String key, String label, Estimate estimate) {
        scalar(key, value(estimate), error(estimate));
        outcome.summary().line(label, Summary.withError(estimate));
    }

    private void measures(String singular, String label, List<String> names, List<Estimate> estimates) {
        list(singular + "s", estimates.stream().map(this::value).toList());
        list(singular + "Errors", estimates.stream().map(QueueOutput::error).toList());
        table(label, names, estimates.stream().map(Summary::withError).toList());
    }

    private void scalar(String key, double value, double error) {
        outcome.variable(file -> file.number(key, value))
                .variable(file -> file.number(key + "Error", error))
                .summary()
                .put(key, value)
                .put(key + "Error", error);
    }

    private void list(String key, List<? extends Number> values) {
        if (!values.isEmpty()) {
            outcome.summary().put(key, values);
            outcome.variable(file -> file.row(
                    key, values.stream().mapToDouble(Number::doubleValue).toArray()));
        }
    }

    private void table(String label, List<String> names, List<String> values) {
        int width = names.stream().mapToInt(String::length).max().orElse(0) + 2;
        outcome.summary()
                .line(
                        label,
                        IntStream.range(0, names.size())
                                .mapToObj(row -> String.format("%-" + width + "s%s", names.get(row), values.get(row)))
                                .collect(Collectors.joining("\n")));
    }

    private double value(Estimate estimate) {
        unknowns |= !estimate.isKnown();
        return estimate.isKnown() ? estimate.value() : Double.NaN;
    }

    private static double error(Estimate estimate) {
        return estimate.isKnown() ? estimate.error() : estimate.bound();
    }

    private static String plainly(Estimate estimate) {
        double value = estimate.value();
        return (value == Math.rint(value) ? Long.toString((long) value) : Summary.roughly(value))
                + (estimate.error() > 0 ? " +- " + Summary.upperBound(estimate.error()) : "");
    }
}

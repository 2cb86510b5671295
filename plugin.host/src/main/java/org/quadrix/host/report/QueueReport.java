package org.quadrix.host.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.quadratic.Estimate;
import org.quadrix.quadratic.QueueAnalysis;
import org.quadrix.quadratic.StationaryDistribution;
import org.quadrix.solve.Report;

/** The page of a queue: its measures with their errors, and its level distribution on a logarithmic scale. */
public final class QueueReport {
    private static final int FEWEST_LEVELS = 16;
    private static final int MOST_LEVELS = 400;

    /** Each level costs a product with R, so levels times phases is bounded. */
    private static final int LEVEL_WORK = 2_000_000;

    /** The plot ends where this much probability is left, unless more levels were asked for. */
    private static final double LEFT_OUT = 1e-6;

    /** A long tail is drawn through this many levels, each reached from level 0 by the powers of R. */
    private static final int SAMPLES = 64;

    private QueueReport() {}

    /**
     * The page.
     *
     * @param seconds the time of the solve and the analysis together
     * @param levels how many levels the plot shows at least
     */
    public static String of(Heading heading, QueueAnalysis analysis, double seconds, int levels) {
        Report report =
                analysis.solution().report().toBuilder().seconds(seconds).build();
        Optional<StationaryDistribution> stationary = analysis.findStationary();
        QueueAnalysis.Errors errors = analysis.errors();
        Page page = new Page(heading, "Up·G² + Local·G + Down = 0, which is AX² + BX + C = 0 with X = G");
        page.verdict("G is the minimal solution, with residual ‖Res‖ = " + Text.number(report.residual())
                + ". The queue is " + recurrence(analysis) + ".");
        page.fact("Size", Text.count(analysis.g().rows(), "phase"));
        page.fact("Drift", Text.precise(analysis.drift()) + error(errors.drift()));
        stationary.ifPresent(distribution -> addMeasures(page, distribution));
        page.fact("Error of G", inARow(errors.g()));
        page.fact("Error of R", inARow(errors.r()));
        HtmlReport.addFacts(page, report, "C");
        page.section(
                "Level distribution",
                stationary.map(found -> levels(found, analysis, levels)).orElseGet(() -> whyNoLevels(analysis)));
        stationary.ifPresent(distribution -> page.section("Phases at level 0", phases(distribution)));
        page.section("Rank map of G", RankMap.of(analysis.g()) + HtmlReport.tableIfSmall(analysis.g()));
        page.section("Convergence", Figures.convergence(report.history()));
        return page.html();
    }

    private static void addMeasures(Page page, StationaryDistribution distribution) {
        page.fact("Mean level", withError(distribution.moment(1)));
        page.fact("Variance", withError(distribution.variance()));
        for (int order = 3; order <= StationaryDistribution.MOMENTS; order++) {
            page.fact("Moment " + order, withError(distribution.moment(order)));
        }
        page.fact("Decay rate", withError(distribution.decayRate(), 14));
        page.fact("P(level = 0)", withError(distribution.probability(0)));
    }

    private static String levels(StationaryDistribution distribution, QueueAnalysis analysis, int asked) {
        int most = Math.max(
                FEWEST_LEVELS, Math.min(MOST_LEVELS, LEVEL_WORK / analysis.r().rows()));
        boolean quick = analysis.r() instanceof DenseMatrix;
        double reach =
                quick ? distribution.quantile(1 - LEFT_OUT).value() : -Math.log(LEFT_OUT) * distribution.meanLevel();
        long spacing = quick && reach > most && asked <= most ? (long) Math.ceil(reach / (SAMPLES - 1)) : 1;
        int count = Math.max(Math.max(FEWEST_LEVELS, asked), (int) Math.min(most, reach + 1));
        List<Estimate> all = spacing == 1
                ? distribution.probabilities(count)
                : LongStream.range(0, SAMPLES)
                        .mapToObj(point -> distribution.probability(point * spacing))
                        .toList();
        double[] known = all.stream()
                .takeWhile(level -> level.isKnown() && level.value() > 0)
                .mapToDouble(Estimate::value)
                .toArray();
        if (known.length == 0) {
            return Text.caption("The probability of level 0 is too small to be drawn.");
        }
        long last = (known.length - 1) * spacing;
        Chart chart =
                new Chart(Axis.counting("level", 0, last), Axis.logarithmic("probability", DoubleStream.of(known)));
        double mean = distribution.meanLevel();
        if (mean <= last) {
            chart.verticalGuide(mean);
        }
        return chart.curve(0, 0, (double) spacing, known).svg()
                + Text.caption(
                        "Levels 0 to " + Text.whole(last) + (spacing == 1 ? "" : ", in steps of " + Text.whole(spacing))
                                + ", on a logarithmic scale. The mean level, " + Text.precise(mean)
                                + (mean <= last ? ", is the dashed line." : ", lies beyond them.")
                                + (known.length == all.size()
                                        ? ""
                                        : " The next probability is " + withError(all.get(known.length)) + "."));
    }

    private static String phases(StationaryDistribution distribution) {
        double[] probabilities = distribution.level(0);
        Chart chart = new Chart(
                Axis.counting("phase", 1, probabilities.length),
                Axis.linear("probability", DoubleStream.of(probabilities)));
        double error = distribution.probability(0).error();
        return chart.curve(0, 1, probabilities).svg()
                + Text.caption("π₀, the probability of each phase together with level 0."
                        + (error > 0 ? " The errors add up to at most " + Text.rounded(error, 2) + "." : ""));
    }

    private static String withError(Estimate estimate) {
        return withError(estimate, 10);
    }

    private static String withError(Estimate estimate, int digits) {
        if (estimate.isKnown()) {
            return Text.rounded(estimate.value(), digits) + (estimate.value() == 0 ? "" : error(estimate.error()));
        }
        return Double.isFinite(estimate.bound()) ? "unknown, below " + Text.number(estimate.bound()) : "unknown";
    }

    private static String error(double error) {
        return error > 0 ? " (error " + Text.rounded(error, 2) + ")" : "";
    }

    private static String inARow(double error) {
        return Double.isNaN(error) ? "" : "at most " + Text.rounded(error, 2) + " in a row";
    }

    private static String recurrence(QueueAnalysis analysis) {
        return switch (analysis.recurrence()) {
            case POSITIVE_RECURRENT -> "stable (positive recurrent)";
            case NULL_RECURRENT -> "not stable (null recurrent)";
            case TRANSIENT -> "not stable (transient)";
        };
    }

    private static String whyNoLevels(QueueAnalysis analysis) {
        return Text.caption(
                analysis.recurrence() == QueueAnalysis.Recurrence.POSITIVE_RECURRENT
                        ? "The level distribution needs Local0, the local block of level 0."
                        : "A queue whose drift is not negative has no stationary distribution.");
    }
}

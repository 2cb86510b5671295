package org.quadrix.host.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;
import org.quadrix.control.Controller;
import org.quadrix.control.Margins;
import org.quadrix.control.Names;
import org.quadrix.control.ReducedModel;
import org.quadrix.control.Response;
import org.quadrix.control.StateSpace;
import org.quadrix.lyapunov.LyapunovEquation;
import org.quadrix.lyapunov.LyapunovSolution;

/** The pages of a controller, a reduced model and a Lyapunov equation. */
public final class ModelReport {
    /** The style sheet has so many colours. */
    private static final int MOST_CURVES = 6;

    private ModelReport() {}

    /** The page of a controller. */
    public static String controller(Heading heading, Controller controller) {
        StateSpace plant = controller.filter().plant();
        Margins margins = controller.margins();
        boolean tracking = !controller.tracked().isEmpty();
        Page page = new Page(
                heading,
                (plant.isDiscrete() ? "z⁺" : "z'") + " = Ac·z + Bc·y" + (tracking ? " + Br·r" : "")
                        + ",   u = Cc·z + Dc·y");
        page.verdict("The controller of order " + controller.order() + " stabilizes the whole plant, at "
                + Text.precise(controller.costRatio()) + " times the optimal cost.");
        page.fact(
                "Signals",
                Text.count(plant.inputs(), "input") + ", "
                        + Text.count(controller.bc().columns(), "measurement"));
        page.fact("Period", plant.isDiscrete() ? Text.precise(plant.period()) : "");
        page.fact(
                "Disk margins",
                "a factor of " + Text.number(margins.gainMargin()) + " in gain, or "
                        + Text.number(margins.phaseMargin()) + "° in phase");
        HtmlReport.addFacts(page, controller.report(), "Q");
        page.section("Sensitivity", sensitivity(margins));
        if (!controller.hankelValues().isEmpty()) {
            page.section(
                    "Hankel values",
                    hankelValues(
                            controller.hankelValues(),
                            controller.order() - controller.tracked().size(),
                            "the optimal controller's coprime factors"));
        }
        Names names = heading.names();
        for (int at = 0; at < controller.steps().size(); at++) {
            String signal = tracking
                    ? "the reference for "
                            + Text.signal(
                                    names.outputs(),
                                    "output",
                                    controller.tracked().get(at))
                    : "a disturbance at " + Text.signal(names.inputs(), "input", at);
            page.section(
                    "Step response",
                    step(controller.steps().get(at), names.outputs())
                            + Text.caption("The outputs after a unit step in " + signal + "."));
        }
        return page.html();
    }

    /** The page of a plant's reduced model. */
    public static String reduced(Heading heading, StateSpace plant, ReducedModel model) {
        String subject = model.ofCoprimeFactors() ? "the plant's normalized coprime factors" : "the plant";
        Page page = new Page(heading, (plant.isDiscrete() ? "x⁺" : "x'") + " = A·x + B·u,   y = C·x + D·u");
        page.verdict("With " + model.order() + " of " + Text.count(plant.states(), "state") + ", the response of "
                + subject + " changes by at most " + Text.number(model.errorBound()) + ".");
        HtmlReport.addFacts(page, model.report(), "Q");
        page.section("Hankel values", hankelValues(model.hankelValues(), model.order(), subject));
        return page.html();
    }

    /** The page of a Lyapunov equation, which was posed with the transposes of the user's A and E or with themselves. */
    public static String lyapunov(
            Heading heading, LyapunovEquation equation, boolean transposed, LyapunovSolution solution) {
        String continuous = transposed ? "AᵀXE + EᵀXA" : "AXEᵀ + EXAᵀ";
        String discrete = transposed ? "AᵀXA − EᵀXE" : "AXAᵀ − EXEᵀ";
        Page page = new Page(heading, (equation.isDiscrete() ? discrete : continuous) + " + Q = 0");
        page.verdict("X is the solution, with residual ‖Res‖/‖X‖ = "
                + Text.number(solution.report().residual()) + ".");
        page.fact("Size", Text.count(equation.order(), "state"));
        HtmlReport.addFacts(page, solution.report(), "Q");
        page.section("Rank map of X", RankMap.of(solution.x()) + HtmlReport.tableIfSmall(solution.x()));
        page.section("Convergence", Figures.convergence(solution.report().history()));
        return page.html();
    }

    private static String sensitivity(Margins margins) {
        double peak = margins.sensitivityPeak();
        List<Double> values = margins.sensitivities();
        Chart chart = new Chart(
                        Axis.logarithmic("frequency", numbers(margins.frequencies())),
                        Axis.linear("sensitivity", numbers(values)))
                .line(0, margins.frequencies(), values);
        if (margins.frequencies().contains(margins.peakFrequency())) {
            chart.verticalGuide(margins.peakFrequency())
                    .crosses(1, List.of(new Complex(margins.peakFrequency(), peak)));
        }
        return chart.svg()
                + Text.caption("The largest singular value of S at the plant's input. Its peak is " + Text.number(peak)
                        + ", at " + Text.number(margins.peakFrequency()) + " radians per unit of time.");
    }

    private static String hankelValues(List<Double> all, int order, String subject) {
        List<Double> values = all.stream().filter(value -> value > 0).toList();
        return new Chart(Axis.counting("state", 1, values.size()), Axis.logarithmic("Hankel value", numbers(values)))
                        .curve(0, 1, numbers(values).toArray())
                        .verticalGuide(order + 0.4)
                        .svg()
                + Text.caption("Those of " + subject + ". The " + order + " to the left of the dashed line are kept.");
    }

    private static String step(Response response, List<String> names) {
        double[][] all = response.samples().toDense().toRows();
        double[][] shown = Arrays.copyOf(all, Math.min(all.length, MOST_CURVES));
        Chart chart = new Chart(
                Axis.linear(
                        "time",
                        DoubleStream.of(
                                response.interval() * (response.samples().columns() - 1))),
                Axis.linear("output", Arrays.stream(shown).flatMapToDouble(Arrays::stream)));
        StringBuilder legend = new StringBuilder();
        for (int output = 0; output < shown.length; output++) {
            chart.curve(output, 0, response.interval(), shown[output]);
            legend.append(Text.key("class=\"c" + output + "\"", Text.signal(names, "output", output)));
        }
        return chart.svg() + legend;
    }

    private static DoubleStream numbers(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue);
    }
}

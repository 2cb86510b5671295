package org.quadrix.host.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.quadrix.control.StateSpace;

/** The charts of a closed loop, each with its caption. */
final class LoopFigures {
    /** Poles that are all nearer to 1 than this would be one blot beside the whole unit circle. */
    private static final double CLUSTER = 0.25;

    private static final int ARC_POINTS = 40;

    private LoopFigures() {}

    /** Whether the plant has a unit of time. A period of 1 stands for an unknown one too. */
    static boolean countsTime(StateSpace plant) {
        return plant.period() != 1;
    }

    static String poles(List<Complex> open, List<Complex> closed, StateSpace plant) {
        if (closed.isEmpty()) {
            return Text.caption("No poles were computed.");
        }
        List<Complex> all = Stream.concat(open.stream(), closed.stream()).toList();
        boolean near = plant.isDiscrete()
                && all.stream().allMatch(pole -> pole.subtract(1).norm() < CLUSTER);
        double origin = near ? 1 : 0;
        Chart chart = !plant.isDiscrete() ? halfPlane(all) : near ? nearOne(less(all, 1)) : unitCircle(all);
        Complex worst = closed.stream()
                .max(Comparator.comparingDouble(plant.isDiscrete() ? Complex::norm : Complex::getReal))
                .orElseThrow();
        String least = plant.isDiscrete() ? "largest" : "rightmost";
        String which = closed.size() >= plant.states()
                ? "All " + Text.count(plant.states(), "pole")
                : "The " + least + " " + closed.size() + " that were found of " + Text.count(plant.states(), "pole");
        String stable = !plant.isDiscrete()
                ? "left of the dashed line"
                : near ? "left of the dashed arc of the unit circle" : "inside the dashed unit circle";
        String margin = plant.isDiscrete() ? ", which is " + Text.number(1 - worst.norm()) + " inside" : "";
        return chart.crosses(1, less(open, origin)).points(less(closed, origin)).svg()
                + (open.isEmpty() ? "" : Text.key("class=\"c1\"", "× open loop"))
                + Text.key("class=\"c0\"", "• closed loop")
                + Text.caption(which + ". Stable ones lie " + stable + ". The " + least + " of the closed loop is "
                        + Text.complex(worst) + margin + ".");
    }

    static String states(Motion motion, StateSpace plant, List<String> names, String noun) {
        int shown = motion.states().indices().length;
        return curves(motion, motion.states(), plant, names, noun)
                + Text.caption((shown == plant.states() ? "The" : shown + " of the " + Text.whole(plant.states()))
                        + " " + noun + "s, "
                        + (motion.givenStart()
                                ? "from the given start."
                                : "when each starts at 1. --x0 gives another start."));
    }

    static String inputs(Motion motion, StateSpace plant, List<String> names, String noun, String meaning) {
        int shown = motion.inputs().indices().length;
        return shown == 0
                ? Text.caption("The plant has no " + noun + "s.")
                : curves(motion, motion.inputs(), plant, names, noun)
                        + Text.caption(meaning
                                + (shown == plant.inputs()
                                        ? ""
                                        : " The curves are " + shown + " of " + Text.whole(plant.inputs()) + "."));
    }

    private static String curves(
            Motion motion, Motion.Signals signals, StateSpace plant, List<String> names, String noun) {
        double[][] values = signals.values();
        Chart chart = new Chart(
                Axis.linear(countsTime(plant) ? "time" : "step", DoubleStream.of(motion.duration())),
                Axis.linear(noun, Arrays.stream(values).flatMapToDouble(Arrays::stream)));
        StringBuilder legend = new StringBuilder();
        for (int curve = 0; curve < values.length; curve++) {
            chart.curve(curve, 0, motion.interval(), values[curve]);
            legend.append(Text.key("class=\"c" + curve + "\"", Text.signal(names, noun, signals.indices()[curve])));
        }
        return chart.svg() + legend;
    }

    private static Chart halfPlane(List<Complex> poles) {
        return new Chart(Axis.linear("real part", realParts(poles)), imaginaryAxis(poles)).verticalGuide(0);
    }

    private static Chart unitCircle(List<Complex> poles) {
        double radius = poles.stream().mapToDouble(Complex::norm).reduce(1, Math::max);
        Axis imaginary = Axis.linear("imaginary part", DoubleStream.of(-radius, radius));
        Axis real = Axis.linear("real part", DoubleStream.of(-radius, radius));
        return new Chart(real.widenedTo(imaginary.span() * Chart.ASPECT), imaginary).circleGuide(1);
    }

    /** The surroundings of 1, where fast sampling puts all poles, which are given less 1. */
    private static Chart nearOne(List<Complex> poles) {
        double height = poles.stream()
                .mapToDouble(pole -> Math.abs(pole.getImaginary()))
                .reduce(0, Math::max);
        double reach =
                height > 0 ? height : poles.stream().mapToDouble(Complex::norm).reduce(0, Math::max);
        List<Complex> arc = IntStream.rangeClosed(-ARC_POINTS, ARC_POINTS)
                .mapToDouble(index -> reach * index / ARC_POINTS)
                .mapToObj(y -> new Complex(-y * y / (1 + Math.sqrt(1 - y * y)), y))
                .toList();
        Axis real = Axis.linear("real part − 1", DoubleStream.concat(realParts(poles), realParts(arc)));
        return new Chart(real, imaginaryAxis(arc)).pathGuide(arc);
    }

    private static Axis imaginaryAxis(List<Complex> points) {
        return Axis.linear(
                "imaginary part",
                points.stream().flatMapToDouble(point -> DoubleStream.of(point.getImaginary(), -point.getImaginary())));
    }

    private static DoubleStream realParts(List<Complex> points) {
        return points.stream().mapToDouble(Complex::getReal);
    }

    private static List<Complex> less(List<Complex> points, double origin) {
        return points.stream().map(point -> point.subtract(origin)).toList();
    }
}

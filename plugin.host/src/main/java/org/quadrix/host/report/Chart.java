package org.quadrix.host.report;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** A plot in SVG. However many values it is given, it draws no more than its width can show. */
final class Chart {
    private static final int LEFT = 72;
    private static final int TOP = 8;
    private static final int WIDTH = 440;
    private static final int HEIGHT = 290;
    private static final int MOST_MARKS = 64;

    /** The ratio of the plot's width to its height. */
    static final double ASPECT = (double) WIDTH / HEIGHT;

    private final Axis horizontal;
    private final Axis vertical;
    private final StringBuilder marks = new StringBuilder();

    Chart(Axis horizontal, Axis vertical) {
        this.horizontal = horizontal;
        this.vertical = vertical;
    }

    /** Joins values that stand at {@code first}, {@code first + 1} and so on. Each stretch keeps its two extremes. */
    Chart curve(int colour, int first, double[] values) {
        return curve(colour, first, 1, values);
    }

    /** The same for values that stand this far apart. */
    Chart curve(int colour, int first, double spacing, double[] values) {
        int stretch = (values.length + WIDTH - 1) / WIDTH;
        marks.append("<polyline class=\"curve c").append(colour).append("\" points=\"");
        for (int start = 0; start < values.length; start += stretch) {
            int least = start;
            int most = start;
            for (int index = start; index < Math.min(start + stretch, values.length); index++) {
                least = values[index] < values[least] ? index : least;
                most = values[index] > values[most] ? index : most;
            }
            IntStream.of(least, most)
                    .sorted()
                    .distinct()
                    .forEach(index -> marks.append(across(first + spacing * index))
                            .append(',')
                            .append(down(values[index]))
                            .append(' '));
        }
        marks.append("\"/>\n");
        for (int index = 0; values.length <= MOST_MARKS && index < values.length; index++) {
            marks.append(dot(colour, first + spacing * index, values[index]));
        }
        return this;
    }

    /** Joins a few hundred values, each at a position of its own. */
    Chart line(int colour, List<Double> positions, List<Double> values) {
        marks.append("<polyline class=\"curve c").append(colour).append("\" points=\"");
        IntStream.range(0, values.size())
                .forEach(at -> marks.append(across(positions.get(at)) + "," + down(values.get(at)) + " "));
        marks.append("\"/>\n");
        return this;
    }

    /** Marks points of the complex plane, and those that fall on one another only once. */
    Chart points(List<Complex> points) {
        points.stream()
                .map(point -> dot(0, point.getReal(), point.getImaginary()))
                .distinct()
                .forEach(marks::append);
        return this;
    }

    /** The same with crosses, which stay visible under a dot. */
    Chart crosses(int colour, List<Complex> points) {
        points.stream()
                .map(point -> "<path class=\"curve c%s\" d=\"M%s %sm-4 -4l8 8m0 -8l-8 8\"/>"
                        .formatted(colour, across(point.getReal()), down(point.getImaginary())))
                .distinct()
                .forEach(marks::append);
        return this;
    }

    Chart pathGuide(List<Complex> points) {
        marks.append("<polyline class=\"guide\" points=\"");
        points.forEach(point -> marks.append(across(point.getReal()) + "," + down(point.getImaginary()) + " "));
        marks.append("\"/>\n");
        return this;
    }

    Chart verticalGuide(double position) {
        marks.append("<path class=\"guide\" d=\"M%s %sv%s\"/>\n".formatted(across(position), TOP, HEIGHT));
        return this;
    }

    /** A circle about the origin. */
    Chart circleGuide(double radius) {
        double across = WIDTH * radius / horizontal.span();
        double down = HEIGHT * radius / vertical.span();
        marks.append("<ellipse class=\"guide\" cx=\"%s\" cy=\"%s\" rx=\"%s\" ry=\"%s\"/>\n"
                .formatted(across(0), down(0), Text.place(across), Text.place(down)));
        return this;
    }

    String svg() {
        StringBuilder svg = new StringBuilder("<svg viewBox=\"0 0 %s %s\" role=\"img\" aria-label=\"%s against %s\">\n"
                .formatted(LEFT + WIDTH + 24, TOP + HEIGHT + 42, vertical.label(), horizontal.label()));
        for (double tick : horizontal.ticks()) {
            svg.append("<path class=\"grid\" d=\"M%1$s %2$sv%3$s\"/><text x=\"%1$s\" y=\"%4$s\">%5$s</text>\n"
                    .formatted(across(tick), TOP, HEIGHT, TOP + HEIGHT + 16, Text.precise(tick)));
        }
        for (double tick : vertical.ticks()) {
            svg.append(
                    "<path class=\"grid\" d=\"M%s %sh%s\"/><text class=\"end\" x=\"%s\" y=\"%2$s\" dy=\"4\">%s</text>\n"
                            .formatted(LEFT, down(tick), WIDTH, LEFT - 6, Text.precise(tick)));
        }
        svg.append("<rect class=\"grid\" x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\"/>\n"
                .formatted(LEFT, TOP, WIDTH, HEIGHT));
        svg.append("<text x=\"%s\" y=\"%s\">%s</text>\n"
                .formatted(LEFT + WIDTH / 2, TOP + HEIGHT + 36, horizontal.label()));
        svg.append("<text transform=\"translate(11 %s) rotate(-90)\">%s</text>\n"
                .formatted(TOP + HEIGHT / 2, vertical.label()));
        return svg.append(marks).append("</svg>\n").toString();
    }

    private String dot(int colour, double position, double value) {
        return "<circle class=\"mark c%s\" cx=\"%s\" cy=\"%s\" r=\"2.8\"/>"
                .formatted(colour, across(position), down(value));
    }

    private String across(double position) {
        return Text.place(LEFT + WIDTH * horizontal.fraction(position));
    }

    private String down(double value) {
        return Text.place(TOP + HEIGHT * (1 - vertical.fraction(value)));
    }
}

package org.quadrix.host.report;

import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** The chart and the table of a structure's modes. */
final class ModeFigures {
    private static final int MOST_ROWS = 12;

    private ModeFigures() {}

    /** The controller is named as in "without control". */
    static String of(Mode.Comparison modes, String controller) {
        List<Complex> open = points(modes.open());
        List<Complex> closed = points(modes.closed());
        List<Complex> all = Stream.concat(open.stream(), closed.stream()).toList();
        String chart = all.isEmpty()
                ? ""
                : new Chart(
                                        Axis.logarithmic(
                                                "frequency in Hz", all.stream().mapToDouble(Complex::getReal)),
                                        Axis.linear("damping in %", all.stream().mapToDouble(Complex::getImaginary)))
                                .crosses(1, open)
                                .points(closed)
                                .svg()
                        + (open.isEmpty() ? "" : Text.key("class=\"c1\"", "× without " + controller))
                        + Text.key("class=\"c0\"", "• with " + controller);
        return chart
                + table(modes, controller)
                + Text.caption(
                        "The lowest modes among the poles that were found. Each side is in the order of its own"
                                + " frequencies, so a row may hold two different modes. A real pole has 100%, and is not drawn.");
    }

    /** The modes that vibrate, as points of the chart. */
    private static List<Complex> points(List<Mode> modes) {
        return modes.stream()
                .filter(mode -> Math.abs(mode.dampingRatio()) < 1)
                .map(mode -> new Complex(mode.frequency(), mode.percent()))
                .toList();
    }

    private static String table(Mode.Comparison modes, String controller) {
        StringBuilder html =
                new StringBuilder("<div class=\"table\"><table><tr><th>Without %1$s<th>Damping<th>With %1$s<th>Damping"
                        .formatted(controller));
        int rows =
                Math.min(MOST_ROWS, Math.max(modes.open().size(), modes.closed().size()));
        for (int row = 0; row < rows; row++) {
            html.append("<tr>").append(cells(modes.open(), row)).append(cells(modes.closed(), row));
        }
        return html + "</table></div>";
    }

    private static String cells(List<Mode> modes, int row) {
        return row < modes.size()
                ? "<td>" + modes.get(row).frequencyText() + "<td>"
                        + modes.get(row).dampingText()
                : "<td><td>";
    }
}

package org.quadrix.host.report;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.Attempt;
import org.quadrix.solve.Report;

/** What the pages of all results share. The size of none grows with the equation's. */
final class HtmlReport {
    private static final int LARGEST_TABLE = 8;

    private HtmlReport() {}

    static void addFacts(Page page, Report report, String constant) {
        page.fact("Checked by", report.check());
        page.fact("Residual", residuals(report, constant));
        page.fact(
                "Solver",
                report.solver() + (report.kernel().isEmpty() ? "" : ", on the " + report.kernel() + " kernel"));
        page.fact("Chosen because", report.reason());
        for (Attempt attempt : report.attempts()) {
            page.fact("Attempt", attempt.method() + ", " + Text.number(attempt.seconds()) + " s: " + attempt.outcome());
        }
        page.fact("Largest rank", report.rank() == 0 ? "" : Text.whole(report.rank()));
        page.fact("Time", report.seconds() > 0 ? Text.number(report.seconds()) + " s" : "");
    }

    private static String residuals(Report report, String constant) {
        double norm = report.residualNorm();
        return Stream.of(
                        Map.entry("‖Res‖", norm),
                        Map.entry("‖Res‖/‖X‖", norm / report.solutionNorm()),
                        Map.entry("‖Res‖/‖" + constant + "‖", norm / report.constantNorm()))
                .filter(measure -> Double.isFinite(measure.getValue()))
                .map(measure -> measure.getKey() + " = " + Text.number(measure.getValue()))
                .collect(Collectors.joining(", "));
    }

    static String tableIfSmall(Matrix matrix) {
        return tableIfSmall(matrix, List.of(), List.of());
    }

    /** The same with the names of the rows and the columns, where there is one for each. */
    static String tableIfSmall(Matrix matrix, List<String> rowNames, List<String> columnNames) {
        if (Math.max(matrix.rows(), matrix.columns()) > LARGEST_TABLE) {
            return "";
        }
        boolean labelled = rowNames.size() == matrix.rows();
        StringBuilder html = new StringBuilder("<div class=\"table\"><table>");
        if (columnNames.size() == matrix.columns()) {
            html.append(labelled ? "<tr><th>" : "<tr>");
            columnNames.forEach(name -> html.append("<th>").append(Text.escaped(name)));
        }
        for (int row = 0; row < matrix.rows(); row++) {
            html.append(labelled ? "<tr><th>" + Text.escaped(rowNames.get(row)) : "<tr>");
            for (int column = 0; column < matrix.columns(); column++) {
                html.append("<td>").append(Text.precise(matrix.entry(row, column)));
            }
        }
        return html + "</table></div>";
    }
}

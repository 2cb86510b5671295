package org.quadrix.host.report;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.solve.Attempt;
import org.quadrix.solve.Report;

/** The self-contained page of a result. Its size does not grow with the equation's, and the title stays plain text. */
public final class HtmlReport {
    private static final int LARGEST_TABLE = 8;

    private HtmlReport() {}

    /** The page of a quadratic equation's solution, with the eigenvalues of X that were found. There may be none. */
    public static String quadratic(Heading heading, QuadraticSolution solution, List<Complex> eigenvalues) {
        Report report = solution.report();
        Page page = new Page(heading, "AX² + BX + C = 0");
        page.verdict("X is the minimal solution, with residual ‖Res‖ = " + Text.number(report.residual()) + ".");
        page.fact("Order", Text.whole(solution.x().rows()));
        addFacts(page, report, "C");
        page.section("Rank map of X", RankMap.of(solution.x()) + tableIfSmall(solution.x()));
        page.section("Convergence", Figures.convergence(report.history()));
        page.section(
                "Eigenvalues of X",
                Figures.eigenvalues(eigenvalues, solution.x().rows()));
        return page.html();
    }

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
        if (Math.max(matrix.rows(), matrix.columns()) > LARGEST_TABLE) {
            return "";
        }
        return Stream.of(matrix.toDense().toRows())
                .map(row -> DoubleStream.of(row)
                        .mapToObj(Text::precise)
                        .collect(Collectors.joining("<td>", "<tr><td>", "")))
                .collect(Collectors.joining("", "<div class=\"table\"><table>", "</table></div>"));
    }
}

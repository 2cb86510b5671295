package org.quadrix.host.report;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hipparchus.complex.Complex;
import org.quadrix.quadratic.Determinacy;
import org.quadrix.quadratic.Eigenvalue;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.solve.Report;

/** The page of a quadratic equation's solution, with the eigenvalues and the verdict that were asked for. */
public record QuadraticReport(
        QuadraticSolution solution,
        List<Eigenvalue> dominant,
        List<Eigenvalue> slowest,
        Optional<Determinacy> determinacy) {
    private static final String EQUATION = "AX² + BX + C = 0";

    /** A longer table would bury the figures. The solution file has every row. */
    private static final int MOST_ROWS = 50;

    /** The page, with a plot of these eigenvalues of X. There may be none. */
    public String html(Heading heading, List<Complex> plotted) {
        Report report = solution.report();
        Page page = new Page(heading, EQUATION);
        page.verdict("X is the minimal solution, with residual ‖Res‖ = " + Text.number(report.residual()) + "."
                + determinacy.map(verdict -> " " + sentences(verdict)).orElse(""));
        page.fact("Order", Text.whole(solution.x().rows()));
        HtmlReport.addFacts(page, report, "C");
        page.section("Rank map of X", RankMap.of(solution.x()) + HtmlReport.tableIfSmall(solution.x()));
        page.section("Convergence", Figures.convergence(report.history()));
        page.section(
                "Eigenvalues of X", Figures.eigenvalues(plotted, solution.x().rows()));
        addTable(page, "Dominant eigenvalues", dominant);
        addTable(page, "Slowest eigenvalues", slowest);
        return page.html();
    }

    /** The page of a model that has a verdict, but no minimal solution. */
    public static String withoutSolution(Heading heading, Determinacy verdict) {
        Page page = new Page(heading, EQUATION);
        page.verdict(sentences(verdict));
        return page.html();
    }

    private static String sentences(Determinacy verdict) {
        return "The model is " + verdict.kind().name().toLowerCase(Locale.ROOT) + ". " + verdict.explanation();
    }

    private static void addTable(Page page, String title, List<Eigenvalue> roots) {
        if (!roots.isEmpty()) {
            page.section(
                    title,
                    roots.stream()
                                    .limit(MOST_ROWS)
                                    .map(root -> "<tr><td>" + Text.complex(root.value()) + "<td>"
                                            + Text.number(root.bound()) + (root.isResolved() ? "" : ", unresolved"))
                                    .collect(Collectors.joining(
                                            "",
                                            "<div class=\"table\"><table><tr><th>Value<th>Error bound",
                                            "</table></div>"))
                            + Text.caption(Math.min(MOST_ROWS, roots.size()) + " of " + roots.size()
                                    + ", each refined on λ²A + λB + C."));
        }
    }
}

package org.quadrix.host.command;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.quadrix.host.command.SolveCommand.Timed;
import org.quadrix.host.report.HtmlReport;
import org.quadrix.riccati.ClosedLoopAnalyzer;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.solve.SolverOptions;
import picocli.CommandLine.Option;

/** The option of the Riccati commands that asks for poles, and their common outcome. */
final class ClosedLoop {
    @Option(
            names = "--poles",
            order = 50,
            paramLabel = "COUNT",
            description = "Also find the rightmost closed-loop poles.")
    void count(int count) {
        SolveCommand.requireCount("--poles", count);
        this.count = count;
    }

    private int count;

    Outcome outcome(Session session, Timed<RiccatiSolution> timed, SolverOptions options) {
        RiccatiSolution solution = timed.result();
        List<Complex> asked = count == 0 ? List.of() : poles(session, solution, count, options);
        return new Outcome(
                        solution.x(),
                        solution.report(),
                        "Q",
                        timed.seconds(),
                        title -> HtmlReport.riccati(
                                title, solution, count > 0 ? asked : polesToShow(session, solution, options)))
                .eigenvalues("poles", "Poles", asked);
    }

    private static List<Complex> polesToShow(Session session, RiccatiSolution solution, SolverOptions options) {
        return ShownEigenvalues.of(session, solution.x().rows(), count -> poles(session, solution, count, options));
    }

    private static List<Complex> poles(Session session, RiccatiSolution solution, int count, SolverOptions options) {
        return session.registry().best(ClosedLoopAnalyzer.class).poles(solution, count, options);
    }
}

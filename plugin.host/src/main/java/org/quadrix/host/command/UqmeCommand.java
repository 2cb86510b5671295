package org.quadrix.host.command;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.quadrix.host.report.HtmlReport;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.quadratic.QuadraticEquationSolver;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.quadratic.VibrationAnalyzer;
import org.quadrix.solve.SolverOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The minimal solution of AX² + BX + C = 0. */
@Command(description = UqmeCommand.PURPOSE)
final class UqmeCommand extends ModelCommand {
    static final String PURPOSE = "Find the minimal solution of AX^2 + BX + C = 0.";

    @Option(
            names = "--dominant",
            order = 50,
            paramLabel = "COUNT",
            description = "Also find the eigenvalues of X of largest modulus.")
    int dominant;

    @Option(
            names = "--slowest",
            order = 51,
            paramLabel = "COUNT",
            description = "Also find the eigenvalues of X nearest to zero.")
    int slowest;

    @Override
    List<Role> roles() {
        return List.of(
                new Role("A", "The coefficient of X^2."),
                new Role("B", "The coefficient of X."),
                new Role("C", "The constant term."));
    }

    @Override
    Outcome solve(Session session, SolverOptions options) {
        requireCount("--dominant", dominant);
        requireCount("--slowest", slowest);
        QuadraticEquationSolver service = solvers(session).quadratic();
        QuadraticEquation equation = equation(model(session));
        Timed<QuadraticSolution> timed = Timed.of(() -> service.solve(equation, options));
        QuadraticSolution solution = timed.result();
        List<Complex> largest =
                dominant == 0 ? List.of() : analyzer(session).dominantEigenvalues(solution, dominant, options);
        List<Complex> smallest =
                slowest == 0 ? List.of() : analyzer(session).slowestEigenvalues(solution, slowest, options);
        Outcome outcome = new Outcome(
                solution.x(),
                solution.report(),
                "C",
                timed.seconds(),
                title -> HtmlReport.quadratic(
                        title, solution, dominant > 0 ? largest : sample(session, solution, options)));
        outcome.summary().preview("X", solution.x());
        return outcome.eigenvalues("dominant", "Dominant", largest).eigenvalues("slowest", "Slowest", smallest);
    }

    private static List<Complex> sample(Session session, QuadraticSolution solution, SolverOptions options) {
        return ShownEigenvalues.of(
                session,
                "eigenvalues",
                solution.x().rows(),
                count -> analyzer(session).dominantEigenvalues(solution, count, options));
    }

    private static VibrationAnalyzer analyzer(Session session) {
        return session.registry().best(VibrationAnalyzer.class);
    }

    private static QuadraticEquation equation(Model model) {
        model.load("A", "B", "C");
        int order = model.rows("A", "B", "C");
        return QuadraticEquation.of(
                model.coefficient("A", order), model.coefficient("B", order), model.coefficient("C", order));
    }
}

package org.quadrix.host.command;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.report.QuadraticReport;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.Determinacy;
import org.quadrix.quadratic.DeterminacyAnalyzer;
import org.quadrix.quadratic.Eigenvalue;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.quadratic.QuadraticEquationSolver;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.quadratic.VibrationAnalyzer;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.Report;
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

    @Option(
            names = "--determinacy",
            order = 52,
            description =
                    "Also say whether the model A E[x(t+1)] + B x(t) + C x(t-1) = 0 has exactly one stable solution.")
    boolean determinacy;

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
        Optional<Timed<Determinacy>> verdict = determinacy
                ? Optional.of(Timed.of(
                        () -> session.registry().best(DeterminacyAnalyzer.class).determinacy(equation, options)))
                : Optional.empty();
        Outcome outcome;
        try {
            outcome = solved(
                    session, Timed.of(() -> service.solve(equation, options)), verdict.map(Timed::result), options);
        } catch (NoSolutionException noMinimal) {
            Timed<Determinacy> counted = verdict.filter(unused -> answer == null && dominant + slowest == 0)
                    .orElseThrow(() -> noMinimal);
            session.notice("There is no X to go with the verdict. " + noMinimal.getMessage());
            Report none = Report.builder("determinacy", Double.NaN, "").build();
            outcome = new Outcome(
                    equation.order(),
                    none,
                    "C",
                    counted.seconds(),
                    title -> QuadraticReport.withoutSolution(title, counted.result()));
        }
        if (verdict.isPresent()) {
            add(outcome, verdict.get().result());
        }
        return outcome;
    }

    private Outcome solved(
            Session session, Timed<QuadraticSolution> timed, Optional<Determinacy> verdict, SolverOptions options) {
        QuadraticSolution solution = timed.result();
        List<Eigenvalue> largest =
                dominant == 0 ? List.of() : analyzer(session).dominantWithBounds(solution, dominant, options);
        List<Eigenvalue> smallest =
                slowest == 0 ? List.of() : analyzer(session).slowestWithBounds(solution, slowest, options);
        Outcome outcome = new Outcome(
                solution.x(),
                solution.report(),
                "C",
                timed.seconds(),
                title -> new QuadraticReport(solution, largest, smallest, verdict)
                        .html(title, dominant > 0 ? values(largest) : sample(session, solution, options)));
        outcome.summary().preview("X", solution.x());
        add(session, outcome, "Dominant", largest);
        add(session, outcome, "Slowest", smallest);
        return outcome;
    }

    private static void add(Session session, Outcome outcome, String label, List<Eigenvalue> roots) {
        if (roots.isEmpty()) {
            return;
        }
        String name = label.toLowerCase(Locale.ROOT);
        List<Double> bounds = roots.stream().map(Eigenvalue::bound).toList();
        outcome.summary()
                .put(name, values(roots))
                .put(name + "Bounds", bounds)
                .put(
                        name + "Resolved",
                        roots.stream().map(Eigenvalue::isResolved).toList())
                .line(label, roots.stream().map(UqmeCommand::toText).collect(Collectors.joining("\n")));
        outcome.variable(file -> file.column(name, values(roots)))
                .variable(file -> file.matrix(
                        name + "Bounds",
                        Matrix.dense(
                                bounds.size(),
                                1,
                                roots.stream().mapToDouble(Eigenvalue::bound).toArray())));
        long unresolved = roots.stream().filter(root -> !root.isResolved()).count();
        if (unresolved > 0) {
            session.notice(unresolved + " of the " + name
                    + " eigenvalues cannot be told from zero. Only their bounds are known.");
        }
    }

    private static String toText(Eigenvalue root) {
        return Summary.plain(root.value()) + " +- " + Summary.roughly(root.bound())
                + (root.isResolved() ? "" : ", unresolved");
    }

    private static List<Complex> values(List<Eigenvalue> roots) {
        return roots.stream().map(Eigenvalue::value).toList();
    }

    private static void add(Outcome outcome, Determinacy verdict) {
        outcome.summary()
                .put("determinacy", "Determinacy", verdict.kind())
                .put("determinacyReason", "Because", verdict.explanation())
                .put("stableRoots", orNull(verdict.stableRoots()))
                .put("unitRoots", orNull(verdict.unitRoots()))
                .put("rootAtFault", verdict.rootAtFault().orElse(null));
    }

    private static @Nullable Integer orNull(OptionalInt count) {
        return count.isPresent() ? count.getAsInt() : null;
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

package org.quadrix.host.command;

import java.util.Arrays;
import java.util.List;
import org.quadrix.host.report.HtmlReport;
import org.quadrix.quadratic.QuadraticEquationSolver;
import org.quadrix.quadratic.QueueAnalysis;
import org.quadrix.quadratic.QueueAnalyzer;
import org.quadrix.quadratic.QueueModel;
import org.quadrix.quadratic.StationaryDistribution;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.SolverOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The matrix G of a quasi-birth-death process, and the measures that follow from it. */
@Command(description = {QbdCommand.PURPOSE, "The blocks hold rates or probabilities; their row sums tell which."})
final class QbdCommand extends ModelCommand {
    static final String PURPOSE = "Analyse a queue: G, the drift, and with Local0 the mean level.";

    @Option(
            names = "--levels",
            order = 50,
            paramLabel = "COUNT",
            description = "Also find the probabilities of the first levels.")
    int levels;

    @Override
    List<Role> roles() {
        return List.of(
                new Role("Up", "The moves that raise the level."),
                new Role("Local", "The moves that keep the level."),
                new Role("Down", "The moves that lower the level."),
                new Role("Local0", "Local at level 0, for the stationary distribution."));
    }

    @Override
    Outcome solve(Session session, SolverOptions options) {
        requireCount("--levels", levels);
        QuadraticEquationSolver service = solvers(session).quadratic();
        QueueAnalyzer analyzer = session.registry().best(QueueAnalyzer.class);
        QueueModel queue = queue(model(session));
        if (levels > 0 && queue.local0().isEmpty()) {
            throw new InvalidInputException("--levels needs Local0, the local block of level 0.");
        }
        Timed<QueueAnalysis> timed =
                Timed.of(() -> analyzer.analyze(queue, service.solve(queue.equation(), options), options));
        QueueAnalysis analysis = timed.result();
        Outcome outcome = new Outcome(
                analysis.g(),
                analysis.solution().report(),
                "C",
                timed.seconds(),
                title -> HtmlReport.queue(title, analysis));
        outcome.variable(file -> file.row("drift", analysis.drift()))
                .summary()
                .preview("G", analysis.g())
                .put("time", "Time", queue.time())
                .put("drift", "Drift", analysis.drift())
                .put("recurrence", "Recurrence", analysis.recurrence());
        if (queue.local0().isPresent()) {
            addStationary(outcome, analysis.stationary());
        } else {
            outcome.summary().put("meanLevel", null).line("Mean level", "needs Local0");
        }
        return outcome;
    }

    private void addStationary(Outcome outcome, StationaryDistribution stationary) {
        outcome.summary().put("meanLevel", "Mean level", stationary.meanLevel());
        outcome.variable(file -> file.row("pi0", stationary.level(0)))
                .variable(file -> file.row("meanLevel", stationary.meanLevel()));
        if (levels > 0) {
            double[] probabilities = stationary.levelProbabilities(levels);
            outcome.summary()
                    .put(
                            "levels",
                            "Levels from 0",
                            Arrays.stream(probabilities).boxed().toList());
            outcome.variable(file -> file.row("levels", probabilities));
        }
    }

    private static QueueModel queue(Model model) {
        model.load("Up", "Local", "Down", "Local0");
        int phases = model.rows("Up", "Local", "Down", "Local0");
        QueueModel queue = QueueModel.of(
                model.coefficient("Up", phases), model.coefficient("Local", phases), model.coefficient("Down", phases));
        return model.square("Local0", phases).map(queue::boundary).orElse(queue);
    }
}

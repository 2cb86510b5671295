package org.quadrix.host.command;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.quadrix.host.report.QueueReport;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.Estimate;
import org.quadrix.quadratic.QueueAnalysis;
import org.quadrix.quadratic.QueueModel;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.SolverOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The matrix G of a quasi-birth-death process, and the measures that follow from it. */
@Command(description = {QbdCommand.PURPOSE, "The blocks hold rates or probabilities; their row sums tell which."})
final class QbdCommand extends ModelCommand {
    static final String PURPOSE = "Analyse a queue: G, R, the drift, and with Local0 the level's distribution.";

    /** The analyzer walks the levels in mind one by one, so a tail beyond this one is judged by this one. */
    private static final int FARTHEST = 2000;

    @Option(
            names = "--levels",
            order = 50,
            paramLabel = "COUNT",
            description = "Also find the probabilities of the first levels.")
    int levels;

    @Option(
            names = "--tails",
            order = 51,
            split = ",",
            paramLabel = "LEVEL",
            description = "Also find the probability that the level exceeds each of these.")
    List<Long> tails = List.of();

    @Option(
            names = "--quantiles",
            order = 52,
            split = ",",
            paramLabel = "P",
            description = "Also find the lowest level that is not exceeded with each of these probabilities.")
    List<Double> quantiles = List.of();

    @Override
    List<Role> roles() {
        return List.of(
                new Role("Up", "The moves that raise the level."),
                new Role("Local", "The moves that keep the level."),
                new Role("Down", "The moves that lower the level."),
                new Role("Local0", "Local at level 0, for the stationary distribution."),
                new Role("Up0", "The moves from level 0 to 1, if they are not Up."),
                new Role("Down1", "The moves from level 1 to 0, if they are not Down."),
                new Role("Local1", "Local at level 1, if it is not Local."));
    }

    @Override
    Outcome solve(Session session, SolverOptions options) {
        requireOptions();
        QueueModel queue = queue(model(session));
        if (queue.local0().isEmpty() && levels + tails.size() + quantiles.size() > 0) {
            String option = levels > 0 ? "--levels" : tails.isEmpty() ? "--quantiles" : "--tails";
            throw new InvalidInputException(option + " needs Local0, the local block of level 0.");
        }
        Timed<QueueAnalysis> timed = Timed.of(() -> solvers(session).analyze(queue, levelsInMind(), options));
        QueueAnalysis analysis = timed.result();
        Outcome outcome = new Outcome(
                analysis.g(),
                analysis.solution().report(),
                "C",
                timed.seconds(),
                heading -> QueueReport.of(heading, analysis, timed.seconds(), levels));
        outcome.solution("R", analysis.r()).solution("U", analysis.u());
        addMatrices(outcome, analysis);
        outcome.summary().put("time", "Time", queue.time());
        var measures = new QueueOutput(outcome);
        measures.drift(new Estimate(analysis.drift(), analysis.errors().drift()));
        outcome.summary().put("recurrence", "Recurrence", analysis.recurrence());
        if (queue.local0().isPresent()) {
            measures.distribution(analysis.stationary(), levels, tails, quantiles);
        } else {
            outcome.summary().put("meanLevel", null).line("Mean level", "needs Local0");
        }
        if (measures.hasUnknowns()) {
            session.notice("Some measures are smaller than their errors, and are shown as unknown."
                    + (Double.isInfinite(analysis.errors().entrywise())
                            ? " Up to a few thousand phases, --solver dense resolves them."
                            : ""));
        }
        return outcome;
    }

    private void requireOptions() {
        requireCount("--levels", levels);
        if (tails.stream().anyMatch(level -> level < 0)) {
            throw new InvalidInputException("--tails takes levels from 0 up, but got " + tails + ".");
        }
        if (!quantiles.stream().allMatch(probability -> probability > 0 && probability < 1)) {
            throw new InvalidInputException(
                    "--quantiles takes probabilities between 0 and 1, such as 0.99, but got " + quantiles + ".");
        }
    }

    /** The levels whose accuracy counts. A tail is as accurate as the level above it. */
    private int levelsInMind() {
        long farthest = tails.stream()
                .mapToLong(level -> Math.min(level, FARTHEST) + 2)
                .max()
                .orElse(0);
        return Math.max(levels, (int) farthest);
    }

    private static void addMatrices(Outcome outcome, QueueAnalysis analysis) {
        QueueAnalysis.Errors errors = analysis.errors();
        outcome.variable(file -> file.number("gError", errors.g()))
                .variable(file -> file.number("rError", errors.r()))
                .summary()
                .preview("G", analysis.g())
                .preview("R", analysis.r())
                .put("gError", errors.g())
                .put("rError", errors.r())
                .put("entrywiseError", errors.entrywise())
                .line(
                        "Errors",
                        Summary.upperBound(errors.g()) + " in a row of G, " + Summary.upperBound(errors.r())
                                + " in a row of R"
                                + (errors.entrywise() < 1
                                        ? ", " + Summary.upperBound(errors.entrywise()) + " of each entry of R"
                                        : ""));
    }

    private static QueueModel queue(Model model) {
        model.load("Up", "Local", "Down", "Local0", "Up0", "Down1", "Local1");
        model.workspace().ifPresent(file -> requireExactNames(model, file));
        List<String> own =
                Stream.of("Up0", "Down1", "Local1").filter(model::has).toList();
        boolean ownSize = own.contains("Up0") || own.contains("Down1");
        int phases = ownSize ? model.rows("Up", "Local", "Down") : model.rows("Up", "Local", "Down", "Local0");
        QueueModel queue = QueueModel.of(
                model.coefficient("Up", phases), model.coefficient("Local", phases), model.coefficient("Down", phases));
        int idle = ownSize ? idlePhases(model, phases) : phases;
        Optional<Matrix> local0 = model.square("Local0", idle);
        if (own.isEmpty()) {
            return local0.map(queue::boundary).orElse(queue);
        }
        return queue.boundary(
                local0.orElseThrow(() -> new InvalidInputException(
                        own.get(0) + " belongs to a boundary, which also needs Local0, the local block of level 0.")),
                between(model, "Up0", idle, phases).orElse(queue.up()),
                between(model, "Down1", phases, idle).orElse(queue.down()),
                model.square("Local1", phases).orElse(queue.local()));
    }

    /** A block of the boundary under a name such as up_0 would be left out unseen. */
    private static void requireExactNames(Model model, Workspace file) {
        for (String block : List.of("Local0", "Up0", "Down1", "Local1")) {
            for (String name : model.has(block) ? List.<String>of() : file.names()) {
                if (name.replaceAll(".*\\.|[_ ]", "").equalsIgnoreCase(block) && !model.isInUse(name)) {
                    throw new InvalidInputException(file + " has no " + block + ", but its " + name + " may be meant as"
                            + " that. If so, add --" + block + " " + file.source(name) + ". If not, rename it.");
                }
            }
        }
    }

    /** The order of a Local0 that is a single number: 1 beside a row Up0 or a column Down1, and else that of Local. */
    private static int idlePhases(Model model, int phases) {
        return Stream.of("Up0", "Down1")
                .flatMap(name -> model.stored(name).stream())
                .filter(block -> block.rows() != block.columns())
                .map(block -> model.rows("Local0"))
                .findFirst()
                .orElse(phases);
    }

    /** A block between the levels 0 and 1. Only a square one can be given as a number. */
    private static Optional<Matrix> between(Model model, String name, int rows, int columns) {
        return rows == columns ? model.square(name, rows) : model.stored(name).or(() -> model.square(name, rows));
    }
}

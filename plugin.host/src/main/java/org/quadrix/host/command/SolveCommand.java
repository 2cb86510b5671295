package org.quadrix.host.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quadrix.control.Designer;
import org.quadrix.host.report.Heading;
import org.quadrix.host.store.OutputFile;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.ProgressListener;
import org.quadrix.solve.SolverOptions;
import picocli.CommandLine.Option;

/** What all commands that solve an equation share: the solver's options, progress, the solution file and the report. */
abstract class SolveCommand extends Subcommand {
    @Option(
            names = {"-o", "--output"},
            order = 60,
            paramLabel = "OUT",
            description = "Write the gain as .csv, the small results as .npz or .json, or else the solution file.")
    @Nullable
    String output;

    @Option(names = "--report", order = 61, paramLabel = "FILE.html", description = "Write a report as one HTML page.")
    @Nullable
    String report;

    @Option(
            names = "--check",
            order = 62,
            paramLabel = "ANSWER",
            description = "Solve nothing, and judge the X of this solution file or matrix file. Exit 4 if it is wrong.")
    @Nullable
    String answer;

    @Option(
            names = "--solver",
            order = 70,
            paramLabel = "NAME",
            description = "The method; see 'quadrix solvers'. Default: the best.")
    @Nullable
    String solver;

    @Option(names = "--kernel", order = 71, paramLabel = "NAME", description = "openblas or java. Default: the best.")
    @Nullable
    String kernel;

    @Option(names = "--tol", order = 72, paramLabel = "T", description = "The relative accuracy to aim for.")
    @Nullable
    Double tolerance;

    @Option(
            names = "--threads",
            order = 73,
            paramLabel = "N",
            description = "How many threads to use. Default: one for each core.")
    @Nullable
    Integer threads;

    @Option(
            names = "--leaf-size",
            order = 74,
            paramLabel = "N",
            description = "The largest block that is solved densely.")
    @Nullable
    Integer leafSize;

    /** A result with the time that it took. */
    record Timed<T>(T result, double seconds) {
        static <T> Timed<T> of(Supplier<T> work) {
            long start = System.nanoTime();
            T result = work.get();
            return new Timed<>(result, (System.nanoTime() - start) / 1e9);
        }
    }

    /** The files that the command reads. */
    abstract List<Path> inputs(Session session);

    /** What the report calls the problem. */
    abstract String title();

    abstract Outcome solve(Session session, SolverOptions options);

    /** The solver that {@code --solver} or {@code --check} asks for. */
    final SolverChoice solvers(Session session) {
        if (answer != null && solver != null) {
            throw new InvalidInputException("--check solves nothing, so it takes no --solver.");
        }
        return new SolverChoice(session, solver, answer == null ? null : new AnswerFile(session, answer));
    }

    /** The designer of a command whose result is no answer that could be checked, and no single table. */
    final Designer designerOfModels(Session session) {
        if (answer != null) {
            throw new InvalidInputException(
                    "--check judges the X or the gain of an equation, and this command has none.");
        }
        if (output != null && output.toLowerCase(Locale.ROOT).endsWith(".csv")) {
            throw new InvalidInputException(
                    "A .csv file holds one matrix, but the result has several. Write a .mat, .npz or .json file.");
        }
        return solvers(session).designer("K");
    }

    @Override
    final Summary run(Session session) {
        SolverOptions options = options();
        List<Path> taken = new ArrayList<>(inputs(session));
        if (answer != null) {
            taken.add(Argument.fileOf(session, answer));
        }
        Output solutionFile = output == null ? null : new Output(session.resolve(output), taken);
        OutputFile reportFile = report == null ? null : Output.reserve(session.resolve(report), taken);
        Outcome outcome;
        try (ProgressLine progress = new ProgressLine(session.err(), System::nanoTime)) {
            outcome = solve(session, options.progress(listener(session, progress)));
        } catch (NoSolutionException failure) {
            throw session.labels().names().named(failure);
        }
        outcome.report().notices().forEach(session::notice);
        List<String> used = session.inputs().stream().map(Input::toText).toList();
        outcome.summary()
                .put("inputs", session.inputs().stream().map(Input::toSummary).toList())
                .line("Inputs", String.join("\n", used))
                .put("notices", session.notices());
        // The solution file comes last, so that no failure follows its replacement.
        if (reportFile != null) {
            reportFile.writeText(outcome.page(new Heading(title(), used, session.notices(), outcome.names())));
            outcome.summary().put("report", "Report", String.valueOf(report));
        }
        outcome.writeTexts();
        if (solutionFile != null) {
            outcome.writeTo(solutionFile);
            outcome.summary().put("output", "Written to", String.valueOf(output));
        }
        return outcome.summary();
    }

    static void requireCount(String flag, int count) {
        if (count < 0) {
            throw new InvalidInputException(flag + " takes a count, but got " + count + ".");
        }
    }

    /** Draws the progress for a person who watches, and passes notices on in any case. */
    private static ProgressListener listener(Session session, ProgressLine line) {
        return new ProgressListener() {
            @Override
            public void progress(String stage, double fraction) {
                if (session.terminal()) {
                    line.progress(stage, fraction);
                }
            }

            @Override
            public synchronized void notice(String sentence) {
                session.notice(sentence);
            }
        };
    }

    private SolverOptions options() {
        SolverOptions options = SolverOptions.defaults();
        options = kernel == null ? options : options.kernel(kernel);
        options = tolerance == null ? options : options.tolerance(tolerance);
        options = threads == null ? options : options.threads(threads);
        return leafSize == null ? options : options.leafSize(leafSize);
    }
}

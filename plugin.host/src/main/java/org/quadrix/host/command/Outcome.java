package org.quadrix.host.command;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.control.Names;
import org.quadrix.control.StateSpace;
import org.quadrix.host.report.Heading;
import org.quadrix.host.store.OutputFile;
import org.quadrix.host.store.OutputFile.Contents;
import org.quadrix.host.store.SolutionWriter;
import org.quadrix.host.store.VariableWriter;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.SparseMatrix;
import org.quadrix.solve.Attempt;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.Report;

/** What a solve produced, for the screen, the solution file and the report. */
final class Outcome {
    private static final int LARGEST_DENSE_ORDER = 2048;
    private static final int LARGEST_PRINTED_GAIN = 10_000;
    private static final int SHOWN_VALUES = 8;

    private final Summary summary = new Summary();
    private final SolutionWriter compressed = new SolutionWriter();
    private final List<Contents<VariableWriter>> variables = new ArrayList<>();
    private final Set<String> onlyCompressed = new HashSet<>();
    private final Map<OutputFile, String> texts = new LinkedHashMap<>();
    private final Report report;
    private final Function<Heading, String> page;

    /** The result that every format must hold: the first gain, or else X. */
    private @Nullable Named principal;

    private Names names = Names.NONE;
    private boolean model;

    private record Named(String name, List<Matrix> pages) {}

    /**
     * Starts with what every solve has.
     *
     * @param constant the name of the equation's constant term
     * @param page makes the HTML report from its heading
     */
    Outcome(Matrix x, Report report, String constant, double seconds, Function<Heading, String> page) {
        this(x.rows(), report, constant, seconds, page);
        solution("X", x);
        principal = new Named("X", List.of(x));
    }

    /** The same without X, for an equation of this order. */
    Outcome(int order, Report report, String constant, double seconds, Function<Heading, String> page) {
        this.report = report;
        this.page = page;
        double overSolution = ratio(report.residualNorm(), report.solutionNorm());
        double overConstant = ratio(report.residualNorm(), report.constantNorm());
        summary.put("solver", "Solver", report.solver())
                .put("reason", "Chosen because", report.reason())
                .put(
                        "attempts",
                        report.attempts().stream().map(Outcome::toSummary).toList())
                .line(
                        "Attempts",
                        report.attempts().stream().map(Outcome::toText).collect(Collectors.joining("\n")))
                .put("kernel", "Kernel", report.kernel())
                .put("n", "n", order)
                .put("seconds", seconds)
                .line("Seconds", Summary.roughly(seconds))
                .put("residual", report.residual())
                .put("residualNorm", report.residualNorm())
                .put("residualOverX", overSolution)
                .put("residualOver" + constant, overConstant)
                .line("Residual", residuals(report, overSolution, overConstant, constant))
                .put("check", "Checked by", report.check())
                .put("rank", report.rank())
                .line("Rank", report.rank() == 0 ? "" : Integer.toString(report.rank()));
        variable(file -> file.number("residual", report.residual()));
    }

    /** The outcome of a command whose file is a model, and so holds only the variables that are added. */
    static Outcome ofModel(StateSpace plant, Report report, double seconds, Function<Heading, String> page) {
        Outcome outcome = new Outcome(plant.states(), report, "Q", seconds, page);
        outcome.model = true;
        outcome.variables.clear();
        outcome.summary.put("time", "Time", plant.isDiscrete() ? "discrete" : "continuous");
        return outcome.variable(file -> file.number("Ts", plant.period()));
    }

    /** Adds a small matrix to the text and the file. */
    Outcome matrix(String name, Matrix matrix) {
        summary.preview(name, matrix);
        return variable(file -> file.matrix(name, matrix.toDense()));
    }

    /** Adds Hankel values to the JSON object and the file, and the first few to the text, unless there are none. */
    Outcome hankelValues(List<Double> values) {
        if (values.isEmpty()) {
            return this;
        }
        summary.put("hsv", values)
                .line(
                        "Hankel values",
                        values.stream()
                                .limit(SHOWN_VALUES)
                                .map(Summary::roughly)
                                .collect(Collectors.joining(", ", "", values.size() > SHOWN_VALUES ? ", ..." : "")));
        double[] column = values.stream().mapToDouble(Double::doubleValue).toArray();
        return variable(file -> file.matrix("hsv", Matrix.dense(column.length, 1, column)));
    }

    Summary summary() {
        return summary;
    }

    Report report() {
        return report;
    }

    /** Adds an n×n result to the file. */
    Outcome solution(String name, Matrix x) {
        store(name, x, x.rows() <= LARGEST_DENSE_ORDER);
        return this;
    }

    /** Adds a matrix, or a stack of them, to the file as a plain variable, unless it is large or there is none. */
    Outcome ifSmall(String name, List<Matrix> pages) {
        if (pages.isEmpty()) {
            return this;
        }
        Matrix first = pages.get(0);
        if (Math.max(first.rows(), first.columns()) > LARGEST_DENSE_ORDER || entries(pages) > Output.LARGEST_DENSE) {
            return this;
        }
        return pages.size() > 1
                ? variable(file -> file.stack(name, pages))
                : variable(file -> file.matrix(name, first instanceof SparseMatrix ? first : first.toDense()));
    }

    /** Adds the gains of a stack, unless there are none. */
    Outcome gains(String name, String label, List<Matrix> pages) {
        if (pages.isEmpty()) {
            return this;
        }
        summary.line(label, pages.get(0).rows() + "x" + pages.get(0).columns() + "x" + pages.size());
        if (principal == null) {
            principal = new Named(name, pages);
            summary.put("gain", entries(pages) <= LARGEST_PRINTED_GAIN ? pages : null);
        }
        return variable(file -> file.stack(name, pages));
    }

    /** Adds the poles of each plant of a stack. */
    void poles(List<List<Complex>> poles) {
        if ((long) poles.size() * poles.get(0).size() <= LARGEST_PRINTED_GAIN) {
            summary.put("poles", poles);
        }
        variable(file -> file.columns("poles", poles));
    }

    private static long entries(List<Matrix> pages) {
        return (long) pages.size() * pages.get(0).rows() * pages.get(0).columns();
    }

    /** Takes the names of the plant's signals. JSON has them where it has the gain. */
    Outcome named(Names signals) {
        names = signals;
        if (!signals.equals(Names.NONE) && signals.states().size() <= LARGEST_PRINTED_GAIN) {
            summary.put(
                    "names",
                    new Summary()
                            .put("states", signals.states())
                            .put("inputs", signals.inputs())
                            .put("outputs", signals.outputs()));
        }
        return this;
    }

    Names names() {
        return names;
    }

    /** Adds a regulator's gain K, or a filter's gain of another name. */
    Outcome gain(String name, String label, Matrix gain) {
        boolean regulator = name.equals("K");
        summary.preview(
                label, gain, regulator ? names.inputs() : names.states(), regulator ? names.states() : names.outputs());
        long entries = (long) gain.rows() * gain.columns();
        store(name, gain, entries <= Output.LARGEST_DENSE);
        if (principal == null) {
            principal = new Named(name, List.of(gain));
            summary.put("gain", entries <= LARGEST_PRINTED_GAIN ? gain : null);
        }
        return this;
    }

    /** Adds eigenvalues to the summary and the file, unless there are none. */
    Outcome eigenvalues(String name, String label, List<Complex> values) {
        return eigenvalues(name, label, values, values.size());
    }

    /** The same, with only the first few in the text. */
    Outcome eigenvalues(String name, String label, List<Complex> values, int shown) {
        if (!values.isEmpty()) {
            summary.put(name, label, values.subList(0, Math.min(shown, values.size())))
                    .put(name, values);
            variable(file -> file.column(name, values));
        }
        return this;
    }

    Outcome variable(Contents<VariableWriter> variable) {
        variables.add(variable);
        return this;
    }

    /** Adds a text for a file of its own. */
    void alsoWrites(OutputFile file, String text) {
        texts.put(file, text);
    }

    void writeTexts() {
        texts.forEach(OutputFile::writeText);
    }

    String page(Heading heading) {
        return page.apply(heading);
    }

    void writeTo(Output output) {
        if (principal == null && output.format() == Output.Format.CSV) {
            throw new InvalidInputException("There is no matrix for a .csv file. Write a .json file.");
        }
        Named main = principal == null ? new Named("", List.of()) : principal;
        main.pages().forEach(page -> output.requireRoomFor(main.name(), page));
        boolean addsMain = output.format() != Output.Format.MAT && onlyCompressed.contains(main.name());
        output.write(
                file -> {
                    for (Contents<VariableWriter> variable : variables) {
                        variable.writeTo(file);
                    }
                    if (addsMain) {
                        file.matrix(main.name(), main.pages().get(0));
                    }
                },
                main.pages(),
                summary,
                model ? file -> {} : compressed::writeTo);
    }

    private void store(String name, Matrix matrix, boolean alsoDense) {
        compressed.add(name, matrix);
        if (alsoDense) {
            variable(file -> file.matrix(name, matrix.toDense()));
        } else {
            onlyCompressed.add(name);
        }
    }

    private static Summary toSummary(Attempt attempt) {
        return new Summary()
                .put("method", attempt.method())
                .put("outcome", attempt.outcome())
                .put("seconds", attempt.seconds());
    }

    private static String toText(Attempt attempt) {
        return attempt.method() + ", " + Summary.roughly(attempt.seconds()) + " s: " + attempt.outcome();
    }

    private static double ratio(double residual, double norm) {
        return residual == 0 ? 0 : residual / norm;
    }

    private static String residuals(Report report, double overSolution, double overConstant, String constant) {
        List<String> parts = new ArrayList<>();
        for (Map.Entry<String, Double> part : List.of(
                Map.entry(" in norm", report.residualNorm()),
                Map.entry(" of X", overSolution),
                Map.entry(" of " + constant, overConstant))) {
            if (Double.isFinite(part.getValue())) {
                parts.add(Summary.roughly(part.getValue()) + part.getKey());
            }
        }
        return parts.isEmpty() && Double.isFinite(report.residual())
                ? Summary.roughly(report.residual())
                : String.join(", ", parts);
    }
}

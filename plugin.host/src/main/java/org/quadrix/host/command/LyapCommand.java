package org.quadrix.host.command;

import java.util.List;
import org.quadrix.host.report.ModelReport;
import org.quadrix.lyapunov.LyapunovEquation;
import org.quadrix.lyapunov.LyapunovSolution;
import org.quadrix.lyapunov.LyapunovSolver;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.SolverOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The Lyapunov equation of a model, in its own time. */
@Command(
        description = {
            LyapCommand.PURPOSE,
            "AXE' + EXA' + Q = 0, or with a nonzero Ts in MODEL, AXA' - EXE' + Q = 0. Without Q it is BB'."
        })
final class LyapCommand extends ModelCommand {
    static final String PURPOSE = "Solve a continuous or discrete Lyapunov equation, as for a Gramian.";

    @Option(names = "--continuous", order = 39, description = TimeOptions.CONTINUOUS)
    boolean continuous;

    @Option(names = "--discrete", order = 40, description = TimeOptions.DISCRETE)
    boolean discrete;

    @Option(names = "--transpose", order = 41, description = "Take A', E' and C'C, as for the observability Gramian.")
    boolean transpose;

    @Override
    List<Role> roles() {
        return List.of(
                Role.A,
                new Role("Q", "The symmetric n x n constant term."),
                new Role("B", "The n x m input matrix, for Q = BB' when there is no Q."),
                new Role("C", "With --transpose: the p x n output matrix, for Q = C'C when there is no Q."),
                Role.E);
    }

    @Override
    Outcome solve(Session session, SolverOptions options) {
        LyapunovSolver service = solvers(session).lyapunov();
        Model model = model(session);
        LyapunovEquation equation = read(model, TimeOptions.periodOf(model, continuous, discrete) > 0);
        model.requireOnePlant("lyap");
        Timed<LyapunovSolution> timed = Timed.of(() -> service.solve(equation, options));
        LyapunovSolution found = timed.result();
        Outcome outcome = new Outcome(
                found.x(),
                found.report(),
                "Q",
                timed.seconds(),
                heading -> ModelReport.lyapunov(heading, equation, transpose, found));
        outcome.summary()
                .put("time", "Time", equation.isDiscrete() ? "discrete" : "continuous")
                .preview("X", found.x());
        found.factor()
                .ifPresent(factor -> outcome.variable(file -> file.matrix("factor", factor))
                        .summary()
                        .line("Factor of X", factor.rows() + "x" + factor.columns()));
        return outcome;
    }

    private LyapunovEquation read(Model model, boolean inSteps) {
        String root = transpose ? "C" : "B";
        if (model.isFlagged(transpose ? "B" : "C")) {
            throw new InvalidInputException(
                    transpose ? "--B has no place beside --transpose, which takes C." : "--C needs --transpose.");
        }
        model.requireOneFlagOf("Q", root, "the constant term");
        boolean factored = model.isFlagged(root) || (!model.has("Q") && model.has(root));
        model.load("A", factored ? root : "Q");
        model.loadFlagged("E");
        int states = model.states("B", "Q", "E");
        Matrix a = model.required("A", states);
        LyapunovEquation equation = inSteps ? LyapunovEquation.discrete(a) : LyapunovEquation.continuous(a);
        equation = model.parts().mass(states).map(equation::massMatrix).orElse(equation);
        if (factored) {
            if (!model.isFlagged(root)) {
                model.parts()
                        .requireNoOtherName(
                                Part.STATE_WEIGHT,
                                states,
                                "--" + root + " "
                                        + model.workspace().orElseThrow().source(root));
            }
            Matrix given = model.required(root, states);
            equation = transpose
                    ? equation.constant(RiccatiEquation.of(a, Matrix.zero(states, 0))
                            .outputMatrix(given)
                            .q())
                    : equation.inputMatrix(given);
        } else {
            equation =
                    equation.constant(model.square("Q", states).orElseThrow(() -> model.missing("Q or " + root, "Q")));
        }
        return transpose ? equation.transposed() : equation;
    }
}

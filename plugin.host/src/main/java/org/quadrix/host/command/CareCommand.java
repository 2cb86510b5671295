package org.quadrix.host.command;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.SolverOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The regulator of the plant E·x' = A·x + B·u, with the weights Q, R and S. */
@Command(description = {CareCommand.PURPOSE, "A'XE + E'XA - (E'XB + S) inv(R) (B'XE + S') + Q = 0, and u = -Kx."})
final class CareCommand extends ModelCommand {
    static final String PURPOSE = "Solve a Riccati equation for the optimal gain K.";

    @Mixin
    ClosedLoop closedLoop = new ClosedLoop();

    @Option(
            names = "--x0",
            order = 51,
            paramLabel = "FILE",
            description = "Also find the optimal cost of this initial state.")
    @Nullable
    String initialState;

    @Override
    List<Role> roles() {
        return List.of(
                new Role("A", "The n x n state matrix."),
                new Role("B", "The n x m input matrix."),
                new Role("Q", "The n x n state weight."),
                new Role("C", "The p x n output matrix, for Q = C'C when there is no Q."),
                new Role("R", "The m x m input weight. Default: the identity."),
                new Role("E", "The n x n mass matrix. Default: the identity."),
                new Role("S", "The n x m cross weight. Default: none."),
                new Role("N", "Another name for S."));
    }

    @Override
    List<Path> inputs(Session session) {
        Stream<Path> state = Stream.ofNullable(initialState).map(argument -> Model.fileOf(session, argument));
        return Stream.concat(super.inputs(session).stream(), state).toList();
    }

    @Override
    Outcome solve(Session session, SolverOptions options) {
        RiccatiSolver service = session.registry().solver(RiccatiSolver.class, solver);
        RiccatiEquation equation = equation(model(session));
        double[] start =
                initialState == null ? null : state(Model.read(session, initialState, "x0"), equation.states());
        Timed<RiccatiSolution> timed = Timed.of(() -> service.solve(equation, options));
        Outcome outcome = closedLoop
                .outcome(session, timed, options)
                .gain("K", timed.result().gain());
        if (start != null) {
            double cost = timed.result().cost(start);
            outcome.variable(file -> file.row("cost", cost)).summary().put("cost", "Cost of x0", cost);
        }
        return outcome;
    }

    private static RiccatiEquation equation(Model model) {
        String weight = model.either("Q", "C");
        String cross = model.either("S", "N");
        model.load("A", "B", weight, "R", "E", cross);
        int states = model.stored("A")
                .map(Matrix::rows)
                .orElseGet(() -> Math.max(
                        model.rows("B", "Q", "E", cross),
                        model.stored("C").map(Matrix::columns).orElse(1)));
        RiccatiEquation equation = RiccatiEquation.of(model.required("A", states), model.required("B", states));
        equation = weight.equals("C")
                ? equation.outputMatrix(model.required("C", states))
                : equation.stateWeight(model.square("Q", states).orElseThrow(() -> model.missing("Q or C", "Q")));
        equation =
                model.square("R", equation.inputs()).map(equation::inputWeight).orElse(equation);
        equation = model.square("E", states).map(equation::massMatrix).orElse(equation);
        return model.cross(cross, states, equation.inputs())
                .map(equation::crossWeight)
                .orElse(equation);
    }

    private static double[] state(Matrix vector, int states) {
        if (Math.min(vector.rows(), vector.columns()) != 1 || Math.max(vector.rows(), vector.columns()) != states) {
            throw new InvalidInputException("x0 must be a row or a column of " + states + " entries, but is "
                    + vector.rows() + "x" + vector.columns() + ".");
        }
        return vector.requireFinite("x0").toDense().toColumnMajor();
    }
}

package org.quadrix.host.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.quadrix.host.gallery.Plants;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.SolverOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The regulator of the gallery's heat plant, which has a mass matrix and a state weight of full rank. */
@Command(description = DemoCommand.PURPOSE)
final class DemoCommand extends SolveCommand {
    static final String PURPOSE = "Solve a large plant from the gallery, and show the result.";

    @Option(
            names = "--n",
            order = 0,
            paramLabel = "N",
            description = "The number of states. Default: ${DEFAULT-VALUE}.")
    int states = 32768;

    @Mixin
    ClosedLoop closedLoop = new ClosedLoop();

    @Override
    List<Path> inputs(Session session) {
        return closedLoop.inputs(session);
    }

    @Override
    String title() {
        return "Heat flow in a rod, with " + states + " states";
    }

    @Override
    Outcome solve(Session session, SolverOptions options) {
        RiccatiSolver service = solvers(session).continuous();
        Map<String, Matrix> plant = Plants.heat(states);
        RiccatiEquation equation = RiccatiEquation.of(part(plant, "A"), part(plant, "B"))
                .stateWeight(part(plant, "Q"))
                .massMatrix(part(plant, "E"));
        if (!json) {
            session.out().println(title() + ": finding the optimal gain for its heater.");
            session.out().flush();
        }
        Outcome outcome =
                closedLoop.regulator(session, states, () -> ClosedLoop.of(service.solve(equation, options)), options);
        outcome.summary().line("Next", "quadrix demo --report demo.html\nquadrix lqr YOUR-MODEL.mat -o gain.mat");
        return outcome;
    }

    private static Matrix part(Map<String, Matrix> plant, String name) {
        return Objects.requireNonNull(plant.get(name));
    }
}

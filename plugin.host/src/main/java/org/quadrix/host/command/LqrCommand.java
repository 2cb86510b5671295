package org.quadrix.host.command;

import java.util.List;
import java.util.stream.Stream;
import org.quadrix.control.Designer;
import org.quadrix.control.Regulator;
import org.quadrix.control.StateSpace;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.SolverOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The regulator of a continuous, discrete, sampled or second-order plant, by the fastest way. */
@Command(
        description = {
            LqrCommand.PURPOSE,
            "u = -Kx minimizes x'Qx + 2x'Su + u'Ru, integrated over time or summed over the steps. A nonzero Ts in MODEL"
                    + " means a discrete plant. X is written only if the method forms it."
        })
final class LqrCommand extends RiccatiCommand {
    static final String PURPOSE = "Find the optimal gain K of a continuous or discrete plant, by the fastest way.";

    private static final List<Role> SECOND_ORDER = List.of(
            new Role("M", "With --second-order: the mass matrix."),
            new Role("K", "With --second-order: the stiffness matrix."));

    @Mixin
    TimeOptions time = new TimeOptions();

    @Option(
            names = "--second-order",
            order = 43,
            description = "The plant is M q'' + D q' + K q = B u, with the damping D. Its state is [q; q'].")
    boolean secondOrder;

    @Override
    List<Role> roles() {
        return Stream.concat(RegulatorModel.ROLES.stream(), SECOND_ORDER.stream())
                .toList();
    }

    @Override
    Outcome solve(Session session, SolverOptions options) {
        Designer designer = solvers(session).designer("K");
        Model model = model(session);
        double period = time.periodOf(model);
        requireOneOrder(model, period > 0);
        Solved<Regulator> solved = solveAll(session, model, options, page -> {
            RegulatorModel reader = new RegulatorModel(page);
            RiccatiEquation given = secondOrder ? reader.secondOrder() : reader.firstOrder();
            StateSpace plant = time.sampled(RegulatorModel.plant(given, period));
            return new Posed<>(
                    plant.states(),
                    share -> designer.lqr(plant, given.q(), given.r(), given.s().orElse(null), share));
        });
        Outcome outcome = solved.study().ofRegulators(solved.timed());
        time.describe(
                outcome, solved.timed().result().stream().map(Regulator::plant).toList());
        return outcome;
    }

    private void requireOneOrder(Model model, boolean discrete) {
        if (secondOrder && discrete) {
            throw new InvalidInputException("A second-order plant is continuous, but --discrete or the model's Ts says"
                    + " that this one is not. For a discrete gain, give --continuous --sample T.");
        }
        for (String name : secondOrder ? List.of("A", "E") : List.of("M", "K")) {
            if (model.isFlagged(name)) {
                throw new InvalidInputException(
                        "--" + name + (secondOrder ? " has no place beside" : " needs") + " --second-order.");
            }
        }
        if (!secondOrder && !model.has("A") && model.has("M") && model.has("K")) {
            throw new InvalidInputException(
                    "The model has no A, but M and K. If it is M q'' + D q' + K q = B u, add --second-order.");
        }
    }
}

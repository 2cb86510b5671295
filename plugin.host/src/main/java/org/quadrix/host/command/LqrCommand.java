package org.quadrix.host.command;

import java.util.List;
import java.util.stream.Stream;
import org.quadrix.control.Designer;
import org.quadrix.control.Regulator;
import org.quadrix.control.StateSpace;
import org.quadrix.riccati.RiccatiEquation;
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

    @Mixin
    TimeOptions time = new TimeOptions();

    @Mixin
    StructureOptions structure = new StructureOptions();

    @Option(
            names = "--energy",
            order = 45,
            description = "With --second-order: Q = diag(K, M), which weighs the energy.")
    boolean energy;

    @Override
    List<Role> roles() {
        return Stream.concat(RegulatorModel.ROLES.stream(), StructureOptions.ROLES.stream())
                .toList();
    }

    @Override
    Outcome solve(Session session, SolverOptions options) {
        Designer designer = solvers(session).designer("K");
        Model model = model(session);
        double period = time.periodOf(model);
        structure.requireOneOrder(session, model, period);
        structure.requireFor("--energy", energy);
        Solved<Regulator> solved = solveAll(session, model, options, page -> {
            RegulatorModel reader = new RegulatorModel(page);
            RiccatiEquation given = structure.secondOrder ? reader.secondOrder(structure, energy) : reader.firstOrder();
            StateSpace plant = time.sampled(RegulatorModel.plant(given, period));
            return new Posed<>(
                    plant.states(),
                    structure.secondOrder ? plant : null,
                    share -> designer.lqr(plant, given.q(), given.r(), given.s().orElse(null), share));
        });
        Outcome outcome = solved.study().ofRegulators(solved.timed());
        time.describe(
                outcome, solved.timed().result().stream().map(Regulator::plant).toList());
        return outcome;
    }
}

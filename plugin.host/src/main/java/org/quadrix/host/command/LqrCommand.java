package org.quadrix.host.command;

import java.util.List;
import java.util.stream.Stream;
import org.quadrix.control.Designer;
import org.quadrix.control.Regulator;
import org.quadrix.control.StateSpace;
import org.quadrix.control.Weights;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.SolverOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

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

    @Mixin
    ModesOption modes = new ModesOption();

    @Mixin
    CostOptions cost = new CostOptions();

    @Override
    List<Role> roles() {
        return Stream.of(RegulatorModel.ROLES, StructureOptions.ROLES, CostOptions.ROLES)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    Outcome solve(Session session, SolverOptions options) {
        Designer designer = modes.confine(solvers(session).designer("K"), structure, answer != null);
        Model model = model(session);
        double period = time.periodOf(model);
        structure.requireOneOrder(session, model, period);
        structure.requireFor("--energy", cost.energy);
        Solved<Regulator> solved = solveAll(session, model, options, page -> {
            boolean tracking = CostOptions.isTracking(page);
            RegulatorModel reader =
                    new RegulatorModel(page, tracking ? RegulatorModel.Use.OUTPUTS : RegulatorModel.Use.COST);
            RiccatiEquation given =
                    structure.secondOrder ? reader.secondOrder(structure, cost.energy) : reader.firstOrder();
            StateSpace bare = RegulatorModel.plant(given, period);
            StateSpace plant = time.sampled(tracking ? PlantModel.measured(page, bare, structure.secondOrder) : bare);
            Weights weights = cost.weights(page, given, plant);
            return new Posed<>(
                    plant.states() + CostOptions.integrals(weights),
                    structure.secondOrder ? plant : null,
                    share -> designer.lqr(plant, weights, share));
        });
        Outcome outcome = solved.study().ofRegulators(solved.timed());
        time.describe(
                outcome, solved.timed().result().stream().map(Regulator::plant).toList());
        return outcome;
    }
}

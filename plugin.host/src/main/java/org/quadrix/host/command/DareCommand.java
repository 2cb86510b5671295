package org.quadrix.host.command;

import java.util.List;
import org.quadrix.riccati.DiscreteRiccatiEquation;
import org.quadrix.riccati.DiscreteRiccatiSolver;
import org.quadrix.solve.SolverOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The regulator of the plant E·x⁺ = A·x + B·u, with the weights Q, R and S. */
@Command(
        description = {DareCommand.PURPOSE, "A'XA - E'XE - (A'XB + S) inv(R + B'XB) (B'XA + S') + Q = 0, and u = -Kx."})
final class DareCommand extends RiccatiCommand {
    static final String PURPOSE = "Solve a discrete Riccati equation for X and the optimal gain K.";

    @Option(names = "--discrete", order = 40, description = TimeOptions.DISCRETE)
    boolean discrete;

    @Override
    List<Role> roles() {
        return RegulatorModel.ROLES;
    }

    @Override
    Outcome solve(Session session, SolverOptions options) {
        DiscreteRiccatiSolver service = solvers(session).discrete();
        Model model = model(session);
        Time time = Time.of(model);
        if (!discrete) {
            time.requireDiscrete("use 'quadrix care', or 'quadrix lqr --sample T' for a discrete gain");
        }
        return regulators(session, model, options, page -> {
            DiscreteRiccatiEquation equation =
                    DiscreteRiccatiEquation.withMatricesOf(new RegulatorModel(page).firstOrder());
            return new Posed<>(
                    equation.states(), share -> ClosedLoop.of(service.solve(equation, share), time.period()));
        });
    }
}

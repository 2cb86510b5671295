package org.quadrix.host.command;

import java.util.List;
import org.quadrix.riccati.DiscreteRiccatiEquation;
import org.quadrix.riccati.DiscreteRiccatiSolver;
import org.quadrix.solve.SolverOptions;
import picocli.CommandLine.Command;

/** The regulator of the plant E·x⁺ = A·x + B·u, with the weights Q, R and S. */
@Command(
        description = {DareCommand.PURPOSE, "A'XA - E'XE - (A'XB + S) inv(R + B'XB) (B'XA + S') + Q = 0, and u = -Kx."})
final class DareCommand extends RiccatiCommand {
    static final String PURPOSE = "Solve a discrete Riccati equation for X and the optimal gain K.";

    @Override
    List<Role> roles() {
        return RegulatorModel.ROLES;
    }

    @Override
    Outcome solve(Session session, SolverOptions options) {
        DiscreteRiccatiSolver service = solvers(session).discrete();
        Model model = model(session);
        DiscreteRiccatiEquation equation =
                DiscreteRiccatiEquation.withMatricesOf(new RegulatorModel(model).firstOrder());
        if (model.has("Ts") && model.samplingPeriod() == 0) {
            session.notice(
                    "The model's Ts gives no sampling period, so it may be a continuous plant, but it is solved as"
                            + " a discrete one. For a continuous plant, use 'quadrix care' or 'quadrix lqr --sample T'.");
        }
        double period = periodOf(model);
        return closedLoop.regulator(
                session, equation.states(), () -> ClosedLoop.of(service.solve(equation, options), period), options);
    }
}

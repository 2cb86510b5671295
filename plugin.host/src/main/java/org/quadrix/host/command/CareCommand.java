package org.quadrix.host.command;

import java.util.List;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.SolverOptions;
import picocli.CommandLine.Command;

/** The regulator of the plant E·x' = A·x + B·u, with the weights Q, R and S. */
@Command(description = {CareCommand.PURPOSE, "A'XE + E'XA - (E'XB + S) inv(R) (B'XE + S') + Q = 0, and u = -Kx."})
final class CareCommand extends RiccatiCommand {
    static final String PURPOSE = "Solve a continuous Riccati equation for X and the optimal gain K.";

    @Override
    List<Role> roles() {
        return RegulatorModel.ROLES;
    }

    @Override
    Outcome solve(Session session, SolverOptions options) {
        RiccatiSolver service = solvers(session).continuous();
        Model model = model(session);
        RiccatiEquation equation = new RegulatorModel(model).firstOrder();
        noticeIfSampled(session, model, "'quadrix dare' or 'quadrix lqr'");
        return closedLoop.regulator(
                session, equation.states(), () -> ClosedLoop.of(service.solve(equation, options)), options);
    }
}

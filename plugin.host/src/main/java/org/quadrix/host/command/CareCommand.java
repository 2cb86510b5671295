package org.quadrix.host.command;

import java.util.List;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.SolverOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The regulator of the plant E·x' = A·x + B·u, with the weights Q, R and S. */
@Command(description = {CareCommand.PURPOSE, "A'XE + E'XA - (E'XB + S) inv(R) (B'XE + S') + Q = 0, and u = -Kx."})
final class CareCommand extends RiccatiCommand {
    static final String PURPOSE = "Solve a continuous Riccati equation for X and the optimal gain K.";

    @Option(names = "--continuous", order = 40, description = TimeOptions.CONTINUOUS)
    boolean continuous;

    @Override
    List<Role> roles() {
        return RegulatorModel.ROLES;
    }

    @Override
    Outcome solve(Session session, SolverOptions options) {
        RiccatiSolver service = solvers(session).continuous();
        Model model = model(session);
        if (!continuous) {
            Time.of(model).requireContinuous("use 'quadrix dare'");
        }
        return regulators(session, model, options, page -> {
            RiccatiEquation equation = new RegulatorModel(page).firstOrder();
            if (page == model) {
                model.workspace().ifPresent(file -> requireNoQuadraticTerm(file, equation.states()));
            }
            return new Posed<>(equation.states(), share -> ClosedLoop.of(service.solve(equation, share)));
        });
    }

    /** MATLAB's icare takes a symmetric G beside these matrices. With a W or V, a G is the filter's. */
    private static void requireNoQuadraticTerm(Workspace file, int states) {
        boolean quadratic = !file.holds("W")
                && !file.holds("V")
                && file.peek("G")
                        .filter(g -> Entries.hasSize(g, states, states) && !Entries.isZero(g) && Entries.isSymmetric(g))
                        .isPresent();
        if (quadratic) {
            throw new InvalidInputException("G in " + file + " may be the term E'XGXE of MATLAB's icare, which this"
                    + " equation lacks. If so, write G as -F inv(T) F', and append F to B and T to the diagonal of R."
                    + " In any case, save the model without G.");
        }
    }
}

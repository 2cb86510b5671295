package org.quadrix.impl.riccati;

import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.riccati.plant.Effort;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.work.Settings;
import org.quadrix.riccati.RiccatiChange;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.solve.LimitExceededException;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.SolverException;

/** The entry to the Riccati solvers. An equation travels one way: validate, analyse its structure, solve, check, return. */
public final class Riccati {
    /** Up to this order the dense solver is about as fast as any, and the most accurate. */
    private static final int DENSE_UP_TO = 160;

    private Riccati() {}

    /** The checked stabilizing solution. The caller adds the kernel and the time to its report. */
    public static RiccatiSolution solve(RiccatiMethod method, RiccatiEquation equation, Settings settings) {
        if (method == RiccatiMethod.DENSE) {
            return DenseRoute.solve(equation, settings, "asked for");
        }
        if (method != RiccatiMethod.AUTO) {
            return new StructuredRoute(method, Effort.USUAL, settings, "asked for").solve(Problem.of(equation));
        }
        if (equation.states() <= DENSE_UP_TO) {
            return DenseRoute.solve(equation, settings, "the plant is small");
        }
        return Ranking.isUnstructured(equation)
                ? DenseRoute.solve(equation, settings, "A has no structure")
                : cheapest(Problem.of(equation), settings);
    }

    /** The checked solution of the changed equation: by a low-rank correction where that pays, and otherwise afresh. */
    public static RiccatiSolution update(
            RiccatiMethod method, RiccatiSolution earlier, RiccatiChange change, Settings settings) {
        RiccatiEquation changed = change.applyTo(earlier.equation());
        boolean dense =
                method == RiccatiMethod.DENSE || (method == RiccatiMethod.AUTO && changed.states() <= DENSE_UP_TO);
        Optional<RiccatiSolution> corrected = dense ? Optional.empty() : Update.of(earlier, changed, settings);
        return corrected.orElseGet(() -> solve(method, changed, settings));
    }

    /** The rightmost poles of a solution's closed loop. */
    public static List<Complex> poles(RiccatiSolution solution, int count, Settings settings) {
        settings.progress().progress("closed-loop poles", 0);
        return Poles.rightmost(solution, count);
    }

    private static RiccatiSolution cheapest(Problem problem, Settings settings) {
        Ranking ranking = Ranking.of(problem.plant());
        Effort effort = ranking.methods().contains(RiccatiMethod.DENSE) && DenseRoute.fits(problem.equation())
                ? Effort.TENTATIVE
                : Effort.USUAL;
        StringBuilder failures = new StringBuilder();
        SolverException first = null;
        for (RiccatiMethod method : ranking.methods()) {
            if (method == RiccatiMethod.SDA && first instanceof LimitExceededException) {
                // Doubling needs more memory than any cheaper method, and running out of it would hide their estimate.
                continue;
            }
            String why = first == null ? "the cheapest for " + ranking.structure() : "a fallback after:" + failures;
            try {
                return method == RiccatiMethod.DENSE
                        ? DenseRoute.solve(problem.equation(), settings, why)
                        : new StructuredRoute(method, effort, settings, why).solve(problem);
            } catch (NotConvergedException | LimitExceededException failure) {
                first = first == null ? failure : first;
                failures.append(" [").append(method.label()).append("] ").append(failure.getMessage());
            }
        }
        String message = "No method solved the equation." + failures;
        throw first instanceof NotConvergedException stalled
                ? new NotConvergedException(message, stalled.residual())
                : new LimitExceededException(message);
    }
}

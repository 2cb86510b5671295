package org.quadrix.impl.quadratic;

import java.util.List;
import java.util.Optional;
import org.quadrix.impl.check.quadratic.QuadraticCheck;
import org.quadrix.impl.solve.Chain;
import org.quadrix.impl.work.Settings;
import org.quadrix.quadratic.QuadraticChange;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.solve.Report;

/** What the quadratic services do. Call it inside {@code Workers.run}. */
public final class Quadratic {
    /** Up to this order, a fresh solve is at least as fast as an update. */
    private static final int LARGEST_FRESH = 48;

    private Quadratic() {}

    /** The checked minimal solution. */
    public static QuadraticSolution solve(QuadraticMethod method, QuadraticEquation equation, Settings settings) {
        Chain chain = new Chain();
        return completed(chain, new Routes(equation, QuadraticCheck.decidable(settings), chain).solve(method));
    }

    /** The checked minimal solution of the changed equation: by a low-rank correction, or else by the method afresh. */
    public static QuadraticSolution update(
            QuadraticMethod method, QuadraticSolution solution, QuadraticChange change, Settings settings) {
        QuadraticEquation changed = change.applyTo(solution.equation());
        Settings decidable = QuadraticCheck.decidable(settings);
        Chain chain = new Chain();
        Optional<QuadraticSolution> corrected = changed.order() <= LARGEST_FRESH
                ? Optional.empty()
                : chain.attempt(Update.NAME, () -> new Update(solution, changed, decidable).correct());
        return completed(chain, corrected.or(() -> new Routes(changed, decidable, chain).solve(method)));
    }

    /** Whether a report is of a method that compresses X, and that was chosen here and not by the caller. */
    public static boolean choseToCompress(Report report) {
        return List.of(QuadraticMethod.DAC.label(), QuadraticMethod.CR.label()).contains(report.solver())
                && !report.reason().startsWith(Routes.ASKED);
    }

    private static QuadraticSolution completed(Chain chain, Optional<QuadraticSolution> outcome) {
        QuadraticSolution solution = outcome.orElseThrow(chain::failure);
        return QuadraticSolution.of(solution.equation(), solution.x(), chain.complete(solution.report()));
    }
}

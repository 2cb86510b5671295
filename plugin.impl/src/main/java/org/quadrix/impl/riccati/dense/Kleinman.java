package org.quadrix.impl.riccati.dense;

import java.util.ArrayList;
import java.util.List;
import org.quadrix.impl.check.riccati.DenseEquation;
import org.quadrix.impl.check.riccati.DenseEvidence;
import org.quadrix.impl.dense.Dense;

/**
 * The best iterate of Newton's method. The check of an X and a K is a Newton step from them, so each iterate comes with
 * its check, and a start that is accurate already costs nothing more.
 *
 * @param error the largest of its estimated errors; infinite if no iterate was stabilizing
 * @param history the relative residual of each iterate up to this one
 */
record Kleinman(DenseEvidence evidence, double error, List<Double> history) {
    /** Far from the solution, or at the edge of solvability, each step only halves the error. */
    private static final int MAX_STEPS = 50;

    /** Steps without a better iterate, after which rounding has the upper hand. */
    private static final int PATIENCE = 3;

    /** An error of some dozens of roundings, which is not worth a step. */
    private static final double CONVERGED = 1e-14;

    /** An error at which a single step without progress shows that rounding has the upper hand. */
    private static final double NEARLY_CONVERGED = 1e-12;

    /** Refines a balanced X until the corrections vanish or stop shrinking. */
    static Kleinman refine(DenseEquation equation, Dense start) {
        Kleinman current = of(
                DenseEvidence.of(
                        equation,
                        equation.units().restoreSolution(start),
                        equation.units().restoreGain(equation.balanced().gain(start))),
                List.of());
        Kleinman best = current;
        int idle = 0;
        while (best.error > CONVERGED && idle < PATIENCE && current.history.size() < MAX_STEPS) {
            DenseEvidence next = current.evidence.next().orElse(null);
            if (next == null) {
                break;
            }
            // From far above, X halves as its error does, so their ratio does not show the progress.
            boolean descending = next.stability().isPresent()
                    && next.x().normFrobenius() < 0.9 * current.evidence.x().normFrobenius();
            current = of(next, current.history);
            idle = descending || current.error < 0.9 * best.error
                    ? 0
                    : idle + (best.error < NEARLY_CONVERGED ? PATIENCE : 1);
            best = current.error < best.error ? current : best;
        }
        return best;
    }

    /** The iterate that follows those with these residuals. */
    static Kleinman of(DenseEvidence evidence, List<Double> earlier) {
        List<Double> history = new ArrayList<>(earlier);
        history.add(evidence.relativeResidual());
        double error =
                Math.max(evidence.gainError(CONVERGED), Math.max(evidence.solutionError(), evidence.balancedError()));
        return new Kleinman(
                evidence, evidence.stability().isPresent() && error >= 0 ? error : Double.POSITIVE_INFINITY, history);
    }
}

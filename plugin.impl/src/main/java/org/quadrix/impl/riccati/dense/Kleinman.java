package org.quadrix.impl.riccati.dense;

import java.util.ArrayList;
import java.util.List;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.equation.dense.DenseEquation;
import org.quadrix.impl.equation.dense.DenseIterate;
import org.quadrix.impl.work.Stall;

/**
 * The best iterate of Newton's method. The check of an X and a K is a Newton step from them, so each iterate comes with
 * its check, and a start that is accurate already costs nothing more.
 *
 * @param error the largest of its estimated errors; infinite if no iterate was stabilizing
 * @param history the relative residual of each iterate up to this one
 */
record Kleinman(DenseIterate evidence, double error, List<Double> history) {

    /** More steps than this without progress show that rounding has the upper hand. */
    private static final int PATIENCE = 2;

    /** An error at which a single step without progress shows that rounding has the upper hand. */
    private static final double NEARLY_CONVERGED = 1e-12;

    /** Refines a balanced X until the corrections vanish or stop shrinking. */
    static Kleinman refine(DenseEquation equation, Dense start) {
        Kleinman current = of(
                DenseIterate.of(
                        equation,
                        equation.units().restoreSolution(start),
                        equation.units().restoreGain(equation.balanced().gain(start))),
                List.of());
        Kleinman best = current;
        Stall stall = new Stall(PATIENCE);
        // From far above, X halves as its error does, so only the absolute error shows the progress.
        while (best.error > Rounding.DOZENS
                && (current == best || best.error > NEARLY_CONVERGED)
                && current.history.size() < Rounding.BITS
                && stall.continues(
                        Math.min(1, current.error) * current.evidence.x().normFrobenius())) {
            DenseIterate next = current.evidence.next().orElse(null);
            if (next == null) {
                break;
            }
            current = of(next, current.history);
            best = current.error < best.error ? current : best;
        }
        return best;
    }

    /** The iterate that follows those with these residuals. */
    static Kleinman of(DenseIterate evidence, List<Double> earlier) {
        List<Double> history = new ArrayList<>(earlier);
        history.add(evidence.relativeResidual());
        double error = Math.max(
                evidence.gainError(Rounding.DOZENS), Math.max(evidence.solutionError(), evidence.balancedError()));
        return new Kleinman(
                evidence, evidence.stability().isPresent() && error >= 0 ? error : Double.POSITIVE_INFINITY, history);
    }
}

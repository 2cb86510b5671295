package org.quadrix.impl.check.riccati;

import java.util.Locale;
import java.util.Optional;
import org.quadrix.check.Verdict;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.equation.dense.DenseEquation;
import org.quadrix.impl.equation.dense.DenseIterate;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Stall;
import org.quadrix.matrix.Matrix;

/**
 * Judges a gain by its cost X, in O(n³) operations. The gain is optimal just if the two pass together. Unlike sweeps, this
 * needs no damping and takes any number of inputs.
 */
final class DenseGainCheck {
    private DenseGainCheck() {}

    static GainCheck.Findings of(RiccatiForm form, Matrix gain, double tolerance) {
        DenseIterate cost = cost(DenseEquation.of(form), Matrices.toDense(gain));
        Verdict verdict = RiccatiCheck.ofDense(form, Matrices.toMatrix(cost.x()), gain, tolerance);
        if (verdict.passed()) {
            return new GainCheck.Findings(
                    verdict, cost.x().times(Matrices.toDense(form.matrices().b())));
        }
        String cause = cost.stability().isEmpty()
                ? "the closed loop of the gain could not be shown to be stable"
                : String.format(Locale.ROOT, "the gain has an estimated relative error of %.0e", cost.gainError(0));
        return new GainCheck.Findings(Verdict.fail(verdict.report(), cause), null);
    }

    /** A Newton step moves X towards the cost of K, by some digits. K is kept, and steps follow until they stall. */
    private static DenseIterate cost(DenseEquation equation, Dense gain) {
        DenseIterate cost = DenseIterate.of(equation, Dense.zeros(gain.columns(), gain.columns()), gain);
        Stall stall = new Stall(0);
        for (Optional<DenseIterate> next = cost.next(); next.isPresent(); next = cost.next()) {
            cost = DenseIterate.of(equation, next.get().x(), gain);
            if (!stall.continues(cost.solutionError())) {
                break;
            }
        }
        return cost;
    }
}

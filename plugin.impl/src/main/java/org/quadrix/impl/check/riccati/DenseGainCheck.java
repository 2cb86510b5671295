package org.quadrix.impl.check.riccati;

import java.util.Locale;
import java.util.Optional;
import org.quadrix.check.Verdict;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.matrix.Matrix;

/**
 * Judges a gain by its cost X, in O(n³) operations. The gain is optimal just if the two pass together. Unlike sweeps, this
 * needs no damping and takes any number of inputs.
 */
public final class DenseGainCheck {
    private DenseGainCheck() {}

    /** The verdict on an m×n gain from anywhere. */
    public static Verdict of(RiccatiForm form, Matrix gain, double tolerance) {
        DenseEvidence cost = cost(DenseEquation.of(form), Matrices.toDense(gain));
        Verdict verdict = RiccatiCheck.ofDense(form, Matrices.toMatrix(cost.x()), gain, tolerance);
        if (verdict.passed()) {
            return verdict;
        }
        return Verdict.fail(
                verdict.report(),
                cost.stability().isEmpty()
                        ? "the gain does not stabilize the plant"
                        : String.format(
                                Locale.ROOT, "the gain has an estimated relative error of %.0e", cost.gainError(0)));
    }

    /** A Newton step moves X towards the cost of K, by some digits. K is kept, and steps follow while they halve the error. */
    private static DenseEvidence cost(DenseEquation equation, Dense gain) {
        DenseEvidence cost = DenseEvidence.of(equation, Dense.zeros(gain.columns(), gain.columns()), gain);
        double error = Double.POSITIVE_INFINITY;
        for (Optional<DenseEvidence> next = cost.next(); next.isPresent(); next = cost.next()) {
            cost = DenseEvidence.of(equation, next.get().x(), gain);
            if (!(cost.solutionError() < error / 2)) {
                break;
            }
            error = cost.solutionError();
        }
        return cost;
    }
}

package org.quadrix.impl.check.riccati;

import java.util.List;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.equation.StructuredEquation;
import org.quadrix.impl.hodlr.SymmetricNestedRoot;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.SparseInputs;
import org.quadrix.impl.structure.Symmetric;
import org.quadrix.impl.structure.SymmetricTrees;
import org.quadrix.matrix.Matrix;

/**
 * Proves a closed loop stable without solving with it. Along the loop, xᵀEᵀXEx changes at the rate xᵀ(Res − Q − KᵀRK)x. So
 * the loop is stable if X ≻ 0, R ⪰ 0 and Q ≻ Res, and each of those is shown by a hierarchical Cholesky factorization.
 *
 * <p>Where Q misses states that the plant damps by itself, X + εI takes the place of X. If R ≻ 2τε‖B‖², that adds at most
 * ε(AᵀE + EᵀA + τAᵀA) + 2ε²‖B‖²‖N‖²‖R⁻¹‖ to the rate.
 */
final class LyapunovCertificate {
    /** The residual's norm is an estimate from below, as a rule within a tenth. */
    private static final double MARGIN = 2;

    private LyapunovCertificate() {}

    static boolean holds(StructuredEquation plant, SparseInputs inputs, Matrix x, double residualNorm) {
        if (inputs.s().nonzeros() > 0) {
            return false;
        }
        Coefficient r = Coefficient.of(inputs.r());
        if (exceeds(plant.q(), MARGIN * residualNorm)) {
            return exceeds(r, 0) && isDefinite(x, 0);
        }
        double residual = Math.max(residualNorm, Rounding.DOZENS * plant.q().normBound());
        double a = plant.a().normBound();
        double e = plant.e().normBound();
        // With the cube root, the damping outweighs the residual by as much as R outweighs the term in ε².
        double epsilon = residual * Math.cbrt(plant.q().normBound() / residual) / (a * e);
        double reach = 2 * epsilon * Math.pow(inputs.b().normBound(), 2);
        return Double.isFinite(epsilon)
                && plant.a().isSparse()
                && plant.e().isSparse()
                && exceeds(r, reach * Math.max(plant.step(), epsilon * Math.pow(e + plant.step() * a, 2) / residual))
                && exceeds(plant.q().plus(growth(plant).scaled(-epsilon)), (MARGIN + 1) * residual)
                && isDefinite(x, epsilon);
    }

    /** AᵀE + EᵀA + τAᵀA, the rate at which ‖Ex‖² changes without feedback. */
    private static Coefficient growth(StructuredEquation plant) {
        Coefficient a = plant.a().withHubsAsLowRank();
        Coefficient half =
                a.transpose().times(plant.step() == 0 ? plant.e() : plant.e().plus(a.scaled(0.5)));
        return half.plus(half.transpose());
    }

    private static boolean isDefinite(Matrix x, double shift) {
        SymmetricTrees trees = new SymmetricTrees();
        return SymmetricNestedRoot.exists(
                trees.toNested(x, trees.storedOrder(x).orElseGet(() -> Ordering.identity(x.rows()))), shift);
    }

    /** Whether all eigenvalues lie above a bound, by more than rounding. */
    private static boolean exceeds(Coefficient matrix, double bound) {
        Coefficient shifted =
                matrix.plus(Sparse.identity(matrix.rows()).scaled(-bound - Rounding.DOZENS * matrix.normBound()));
        return SymmetricNestedRoot.exists(
                Symmetric.nested(shifted.reordered(Coefficient.commonOrdering(List.of(shifted)))), 0);
    }
}

package org.quadrix.impl.check.riccati;

import java.util.List;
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
 */
final class LyapunovCertificate {
    /** The residual's norm is an estimate from below, as a rule within a tenth. */
    private static final double MARGIN = 2;

    private LyapunovCertificate() {}

    static boolean holds(UserPlant plant, SparseInputs inputs, Matrix x, double residualNorm) {
        if (inputs.s().nonzeros() > 0
                || !exceeds(plant.q(), MARGIN * residualNorm)
                || !exceeds(Coefficient.of(inputs.r()), 0)) {
            return false;
        }
        SymmetricTrees trees = new SymmetricTrees();
        return SymmetricNestedRoot.exists(
                trees.toNested(x, trees.storedOrder(x).orElseGet(() -> Ordering.identity(x.rows()))));
    }

    /** Whether all eigenvalues lie above a bound, by more than rounding. */
    private static boolean exceeds(Coefficient matrix, double bound) {
        Coefficient shifted = matrix.plus(Sparse.identity(matrix.rows()).scaled(-bound - 1e-14 * matrix.normBound()));
        return SymmetricNestedRoot.exists(
                Symmetric.nested(shifted.reordered(Coefficient.commonOrdering(List.of(shifted)))));
    }
}

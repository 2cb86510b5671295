package org.quadrix.impl.lyapunov;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrix.impl.dense.PowersOfTwo;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.LowRankMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.PermutedMatrix;

/** The factor Z of a solution X = Z·Zᵀ. */
final class Factors {
    /** The share of X that Z may leave out, as negative eigenvalues that are the solver's own errors. */
    private static final double NEGLIGIBLE = 1e-11;

    private Factors() {}

    /** The factor, if X is semidefinite, and either it or Q is held in low rank. */
    static Optional<Matrix> of(Matrix x, Matrix q) {
        return eigenvectors(x, q)
                .filter(all -> all.part(-1).root().normFrobenius()
                        <= Math.sqrt(NEGLIGIBLE) * all.root().normFrobenius())
                .map(all -> Matrices.toMatrix(all.part(1).root()));
    }

    private static Optional<SymmetricLowRank> eigenvectors(Matrix x, Matrix q) {
        if (x instanceof PermutedMatrix permuted) {
            Ordering ordering = Ordering.of(permuted.order());
            return eigenvectors(permuted.inner(), q)
                    .map(inner -> new SymmetricLowRank(ordering.restoreRows(inner.u()), inner.d()));
        }
        if (x instanceof LowRankMatrix term && term.hasOneFactor()) {
            return Optional.of(new SymmetricLowRank(Matrices.toDense(term.left()), term.weights()));
        }
        if (!(x instanceof DenseMatrix && q instanceof LowRankMatrix)) {
            return Optional.empty();
        }
        // With a unit diagonal, states in small units keep their digits.
        double[] scales = IntStream.range(0, x.rows())
                .mapToDouble(state -> PowersOfTwo.inverseRoot(Math.abs(x.entry(state, state))))
                .toArray();
        SymmetricLowRank scaled = SymmetricLowRank.of(Matrices.toDense(x).scaled(scales, scales), Math.ulp(1.0));
        return Optional.of(new SymmetricLowRank(
                scaled.u()
                        .scaleRows(Arrays.stream(scales).map(scale -> 1 / scale).toArray()),
                scaled.d()));
    }
}

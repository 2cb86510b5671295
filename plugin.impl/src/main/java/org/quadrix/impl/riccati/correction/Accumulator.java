package org.quadrix.impl.riccati.correction;

import java.util.ArrayList;
import java.util.List;
import org.quadrix.impl.dense.Cholesky;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.dense.Triangular;

/**
 * Sums symmetric low-rank terms to Z·D·Zᵀ, and compresses the sum by matrix products alone.
 *
 * <p>For any invertible R with ‖Z·R⁻¹‖ ≤ 1, dropping eigenvalues of R·D·Rᵀ = W·Λ·Wᵀ and keeping (Z·R⁻¹W)·Λ·(Z·R⁻¹W)ᵀ errs
 * by no more than those dropped. The Cholesky factor of ZᵀZ, with its diagonal raised by rounding level, is such an R at
 * a fraction of the cost of a QR factorization.
 */
public final class Accumulator {
    /** The sum is compressed on the way once it has this many entries, or columns, beyond what it last shrank to. */
    private static final long MOST_PENDING_ENTRIES = 1L << 26;

    private static final int MOST_PENDING_COLUMNS = 600;

    private final int order;
    private final List<SymmetricLowRank> terms = new ArrayList<>();

    private int columns;
    private int compressed;

    /** An empty sum of this order. */
    public Accumulator(int order) {
        this.order = order;
        terms.add(SymmetricLowRank.zero(order));
    }

    /** Adds a term, which is not copied. */
    public Accumulator add(SymmetricLowRank term) {
        terms.add(term);
        columns += term.rank();
        return this;
    }

    /** Whether the terms take so much room that they should be compressed now. */
    boolean isWide() {
        int pending = columns - compressed;
        return pending > MOST_PENDING_COLUMNS || (long) pending * order > MOST_PENDING_ENTRIES;
    }

    /** The sum as it stands. */
    SymmetricLowRank sum() {
        return SymmetricLowRank.sum(terms);
    }

    /** Drops the eigenvalues up to a threshold, or at rounding level, and returns the sum. */
    public SymmetricLowRank compress(double threshold) {
        if (columns == compressed) {
            return terms.get(0);
        }
        SymmetricLowRank kept = order <= columns ? byEntries(threshold) : byGram(threshold);
        terms.clear();

        terms.add(kept);
        columns = kept.rank();
        compressed = columns;
        return kept;
    }

    private SymmetricLowRank byEntries(double threshold) {
        Dense entries = sum().toDense();
        return SymmetricLowRank.of(entries, Math.max(threshold, Rounding.FEW * entries.normFrobenius()));
    }

    private SymmetricLowRank byGram(double threshold) {
        SymmetricLowRank sum = sum();
        Dense gram = sum.u().gram();
        double[] weights = sum.d().clone();
        double[] units = new double[columns];
        double largest = 0;
        for (int column = 0; column < columns; column++) {
            double square = gram.get(column, column);
            units[column] = square > Double.MIN_NORMAL ? 1 / Math.sqrt(square) : 0;
            weights[column] *= square;
            largest = Math.max(largest, Math.abs(weights[column]));
        }
        Triangular root = shiftedRoot(gram.scaleRows(units).scaleColumns(units));
        Dense core = new SymmetricLowRank(root.r(), weights).toDense();
        SymmetricLowRank small =
                SymmetricLowRank.of(core, Math.max(threshold, Rounding.FEW * Math.max(largest, core.maxAbs())));
        return new SymmetricLowRank(sum.u().times(root.solve(small.u()).scaleRows(units)), small.d());
    }

    private static Triangular shiftedRoot(Dense gram) {
        for (double shift = Rounding.TEN; shift < 1; shift *= 4) {
            Cholesky root = Cholesky.of(gram.addToDiagonal(shift)).orElse(null);
            if (root != null) {
                // Twice the shift that just suffices keeps ‖Z·R⁻¹‖ near 1 in the directions that rounding has blurred.
                return Cholesky.of(gram.addToDiagonal(shift)).orElse(root).factor();
            }
        }
        throw new SingularException();
    }
}

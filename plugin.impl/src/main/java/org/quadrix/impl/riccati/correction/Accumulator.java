package org.quadrix.impl.riccati.correction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quadrix.impl.dense.Arena;
import org.quadrix.impl.dense.Cholesky;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.dense.Triangular;
import org.quadrix.impl.work.Workers;

/**
 * Sums symmetric low-rank terms to Z·D·Zᵀ, and compresses the sum by matrix products alone.
 *
 * <p>For any invertible R with ‖Z·R⁻¹‖ ≤ 1, dropping eigenvalues of R·D·Rᵀ = W·Λ·Wᵀ and keeping (Z·R⁻¹W)·Λ·(Z·R⁻¹W)ᵀ errs
 * by no more than those dropped. The Cholesky factor of ZᵀZ, with its diagonal raised by rounding level, is such an R at
 * a fraction of the cost of a QR factorization.
 */
public final class Accumulator implements AutoCloseable {
    /** The sum is compressed on the way once it has this many entries, or columns, beyond what it last shrank to. */
    private static final long MOST_PENDING_ENTRIES = 1L << 26;

    private static final int MOST_PENDING_COLUMNS = 600;
    private static final int LEAST_PENDING_COLUMNS = 64;

    /** A panel of a few hundred columns then stays in the cache. */
    private static final int PANEL_ROWS = 1024;

    /** The rounding of a Gram matrix with a diagonal of ones. */
    private static final double LEAST_SHIFT = 2e-15;

    private final int order;
    private final List<SymmetricLowRank> terms = new ArrayList<>();
    private final Arena room = new Arena();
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

    /** Adds V·W·Vᵀ for a small W. */
    void add(Dense v, SymmetricLowRank weights) {
        add(new SymmetricLowRank(
                room.matrix(order, weights.rank()).gemm(1, v, false, weights.u(), false, 0), weights.d()));
    }

    /** Frees the room of the terms that were not compressed. The sums that were returned stay valid. */
    @Override
    public void close() {
        room.close();
    }

    /** Whether the terms take so much room that they should be compressed now. */
    boolean isWide() {
        int pending = columns - compressed;
        return pending > MOST_PENDING_COLUMNS
                || (pending > LEAST_PENDING_COLUMNS && (long) pending * order > MOST_PENDING_ENTRIES);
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
        room.close();
        terms.add(kept);
        columns = kept.rank();
        compressed = columns;
        return kept;
    }

    private SymmetricLowRank byEntries(double threshold) {
        Dense entries = sum().toDense();
        return SymmetricLowRank.of(entries, Math.max(threshold, Accuracy.NOISE * entries.normFrobenius()));
    }

    private SymmetricLowRank byGram(double threshold) {
        Dense gram = gram(0, order);
        double[] weights =
                terms.stream().flatMapToDouble(term -> Arrays.stream(term.d())).toArray();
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
                SymmetricLowRank.of(core, Math.max(threshold, Accuracy.NOISE * Math.max(largest, core.maxAbs())));
        Dense combination = root.solve(small.u()).scaleRows(units);
        Dense factor = Dense.zeros(order, small.rank());
        Workers.forRanges(
                order,
                4 * PANEL_ROWS,
                (from, to) -> forPanels(
                        from,
                        to,
                        (row, panel) ->
                                factor.rowRange(row, row + panel.rows()).gemm(1, panel, false, combination, false, 0)));
        return new SymmetricLowRank(factor, small.d());
    }

    private static Triangular shiftedRoot(Dense gram) {
        for (double shift = LEAST_SHIFT; shift < 1; shift *= 4) {
            Cholesky root = Cholesky.of(gram.addToDiagonal(shift)).orElse(null);
            if (root != null) {
                // Twice the shift that just suffices keeps ‖Z·R⁻¹‖ near 1 in the directions that rounding has blurred.
                return Cholesky.of(gram.addToDiagonal(shift)).orElse(root).factor();
            }
        }
        throw new SingularException();
    }

    private Dense gram(int from, int to) {
        if (to - from > 4 * PANEL_ROWS) {
            int middle = (from + to) >>> 1;
            Workers.Both<Dense, Dense> halves = Workers.both(() -> gram(from, middle), () -> gram(middle, to));
            return halves.first().add(1, halves.second());
        }
        Dense gram = Dense.zeros(columns, columns);
        forPanels(from, to, (row, panel) -> gram.add(1, panel.gram()));
        return gram;
    }

    private interface PanelTask {
        void run(int row, Dense panel);
    }

    /** Gathers Z a few rows at a time, so that it is never copied in full. */
    private void forPanels(int from, int to, PanelTask task) {
        int rows = Math.min(to - from, Math.max(columns, Math.min(PANEL_ROWS, Arena.rowsFor(columns))));
        try (Arena scratch = new Arena()) {
            Dense panel = scratch.matrix(rows, columns);
            for (int row = from; row < to; row += rows) {
                int height = Math.min(rows, to - row);
                int column = 0;
                for (SymmetricLowRank term : terms) {
                    panel.block(0, column, height, term.rank()).set(term.u().rowRange(row, row + height));
                    column += term.rank();
                }
                task.run(row, panel.rowRange(0, height));
            }
        }
    }
}

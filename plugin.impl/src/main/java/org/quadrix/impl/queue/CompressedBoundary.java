package org.quadrix.impl.queue;

import static org.quadrix.impl.markov.Nonnegative.ones;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.hodlr.Nested;
import org.quadrix.impl.hodlr.NestedInverse;
import org.quadrix.impl.markov.NullVector;
import org.quadrix.impl.solve.Workspace;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.Nesting;
import org.quadrix.impl.structure.Pencil;
import org.quadrix.impl.work.Workers;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QueueModel;

/**
 * Level 0 beside a compressed G. With N₁ = −(Local1 + Up·G)⁻¹, the queue as watched on level 0 has the generator Local0 +
 * Up0·N₁·Down1. That keeps the tree of G if level 0 has the phases of the others, and is dense otherwise.
 */
final class CompressedBoundary {

    /** The columns of a dense generator that are found at once. */
    private static final int PANEL = 256;

    private final CompressedAnalysis upper;
    private final boolean plain;
    private final Ordering ordering;
    private final Operator up0;
    private final Operator down1;
    private final Coefficient local0;
    private final Nested sojourn;

    CompressedBoundary(CompressedAnalysis upper) {
        QueueModel queue = upper.queue;
        Matrix given = queue.local0().orElseThrow();
        this.upper = upper;
        plain = queue.up0() == queue.up() && queue.down1() == queue.down() && queue.local1() == queue.local();
        ordering = given.rows() == queue.phases() ? upper.ordering : Ordering.identity(given.rows());
        up0 = plain ? upper.blocks.a() : between(queue.up0(), ordering, upper.ordering);
        down1 = plain ? upper.blocks.c() : between(queue.down1(), upper.ordering, ordering);
        local0 = generator(given, ordering, up0.times(ones(queue.phases())));
        sojourn = plain ? upper.sojourn : sojournAtLevelOne();
    }

    private static Operator between(Matrix block, Ordering rows, Ordering columns) {
        return block.rows() == block.columns()
                ? Matrices.toCoefficient(block).reordered(rows)
                : Matrices.toSparse(block).select(rows.indices(), columns.indices());
    }

    /** A local block whose diagonal makes each row sum to zero together with its exits. */
    private Coefficient generator(Matrix block, Ordering order, Dense exits) {
        Coefficient given = Matrices.toCoefficient(block).reordered(order);
        Coefficient rates = upper.queue.time() == QueueModel.Time.DISCRETE
                ? given.plus(Sparse.identity(block.rows()).scaled(-1))
                : given;
        return rates.plus(Sparse.diagonal(
                rates.times(ones(block.rows())).add(1, exits).scale(-1).toArray()));
    }

    private Nested sojournAtLevelOne() {
        Dense exits = upper.blocks.a().times(ones(down1.rows())).add(1, down1.times(ones(down1.columns())));
        try {
            return NestedInverse.of(upper.negatedWithReturns(generator(upper.queue.local1(), upper.ordering, exits)));
        } catch (SingularException noExit) {
            throw Refusals.neverEmpties();
        }
    }

    int phases() {
        return local0.rows();
    }

    /** A bound on the rates of level 0. */
    double rates() {
        return local0.normBound();
    }

    /** Whether Local0 = Local + Down, so that the phases move at level 0 as they do elsewhere. */
    boolean phasesIgnoreTheLevel() {
        if (!plain) {
            return false;
        }
        Dense probe = Dense.random(phases(), 1, 1);
        Dense local = upper.blocks.b().times(probe);
        Dense difference = down1.times(probe).add(1, local).add(-1, local0.times(probe));
        return difference.maxAbs() <= Rounding.DOZENS * upper.blocks.b().normBound();
    }

    /** R₀ = Up0·N₁, which leads from π₀ to π₁. */
    Operator entry() {
        return Operator.of(
                phases(),
                sojourn.rows(),
                block -> up0.times(sojourn.times(block)),
                block -> sojourn.transposeTimes(up0.transposeTimes(block)));
    }

    /** N₁·Down1 times columns over the phases of level 0: their means on arrival from each phase of level 1. */
    Dense onArrival(Dense columns) {
        return sojourn.times(down1.times(columns));
    }

    /** The net flow into each phase of level 0, by the caller's blocks. */
    Dense imbalance(Dense levelZero, Dense levelOne) {
        return local0.transposeTimes(levelZero).add(1, down1.transposeTimes(levelOne));
    }

    /** The queue as watched on level 0. */
    NullVector watched() {
        return new NullVector(
                Pencil.of(watchedGenerator()), rates() + upper.blocks.b().normBound());
    }

    private Nested watchedGenerator() {
        if (plain) {
            return new Nesting().combine(local0, upper.blocks.a(), upper.g);
        }
        if (up0 instanceof Coefficient rising && down1 instanceof Coefficient falling) {
            return new Nesting().combine(local0, rising, sojourn, falling);
        }
        int order = phases();
        Workspace.LEVEL_ZERO.require(order);
        Dense generator = local0.toDense();
        for (int from = 0; from < order; from += PANEL) {
            Workers.checkpoint();
            int width = Math.min(PANEL, order - from);
            Dense units = Dense.zeros(order, width);
            units.rowRange(from, from + width).addToDiagonal(1);
            generator.columnRange(from, from + width).add(1, up0.times(onArrival(units)));
        }
        return Nested.leaf(generator);
    }

    /** A column over the phases of level 0, as the caller numbers them. */
    double[] restored(Dense column) {
        return ordering.restoreRows(column).toArray();
    }
}

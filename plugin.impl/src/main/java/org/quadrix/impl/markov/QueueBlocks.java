package org.quadrix.impl.markov;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.Pencil;
import org.quadrix.quadratic.QuadraticEquation;

/**
 * The coefficients of an equation that have been recognized as a queue's, with the signs of rates.
 *
 * @param entries the same entry by entry, if they are in reach
 */
public record QueueBlocks(Coefficient up, Coefficient local, Coefficient down, Optional<SparseQueue> entries) {
    private static final int LARGEST_EXPANDED = 1024;
    private static final int SAMPLED_COLUMNS = 32;
    private static final double NOISE = 1e-12;

    /** The operations that the elimination of a band may take. */
    private static final double AFFORDABLE = 2e9;

    /** The blocks, if the equation, whose coefficients in an ordering are given, or its negative is a queue's. */
    public static Optional<QueueBlocks> recognize(
            QuadraticEquation equation, Coefficient a, Coefficient b, Coefficient c, Ordering ordering) {
        Optional<SparseQueue> entries;
        if (Stream.of(a, b, c)
                .allMatch(block -> block.isSparse() && block.lowRank().rank() == 0)) {
            entries = SparseQueue.of(a.sparse(), b.sparse(), c.sparse());
        } else if (a.rows() <= LARGEST_EXPANDED) {
            entries = SparseQueue.of(
                    ordering.apply(Matrices.toSparse(equation.a())),
                    ordering.apply(Matrices.toSparse(equation.b())),
                    ordering.apply(Matrices.toSparse(equation.c())));
        } else {
            return Optional.of(withQueueSigns(a, b, c, Optional.empty())).filter(QueueBlocks::looksLikeQueue);
        }
        return entries.map(queue -> withQueueSigns(a, b, c, entries));
    }

    private static QueueBlocks withQueueSigns(
            Coefficient a, Coefficient b, Coefficient c, Optional<SparseQueue> entries) {
        return b.times(Dense.zeros(b.rows(), 1).addToDiagonal(1)).get(0, 0) > 0
                ? new QueueBlocks(a.scaled(-1), b.scaled(-1), c.scaled(-1), entries)
                : new QueueBlocks(a, b, c, entries);
    }

    /** Looks at all row sums, and at the signs of evenly spread columns. */
    private boolean looksLikeQueue() {
        double scale = local.normBound();
        Dense units = Dense.zeros(up.rows(), SAMPLED_COLUMNS);
        int stride = (up.rows() - 1) / (SAMPLED_COLUMNS - 1);
        for (int sample = 0; sample < SAMPLED_COLUMNS; sample++) {
            units.set(sample * stride, sample, 1);
        }
        return isAbove(rowSums().scale(-1), -SparseQueue.SUM_TOLERANCE * scale)
                && isAbove(up.times(units), -NOISE * scale)
                && isAbove(down.times(units), -NOISE * scale)
                && isAbove(local.times(units).add(2 * scale, units), -NOISE * scale);
    }

    private Dense rowSums() {
        Dense ones = Dense.zeros(up.rows(), 1).fill(1);
        return up.times(ones).add(1, local.times(ones)).add(1, down.times(ones));
    }

    private static boolean isAbove(Dense matrix, double floor) {
        for (double entry : matrix.data()) {
            if (!(entry >= floor)) {
                return false;
            }
        }
        return true;
    }

    /** Local, less what rounded input has left of a positive row sum. */
    public Coefficient withoutExcess() {
        return local.plus(Sparse.diagonal(
                Arrays.stream(rowSums().toArray()).map(sum -> -Math.max(0, sum)).toArray()));
    }

    /** Whether the sign of every entry has been seen. */
    public boolean isCertain() {
        return entries.isPresent();
    }

    /** Whether all rows sum to zero, within this share of their rates. */
    boolean conserves(double tolerance) {
        return entries.isPresent()
                ? entries.get().conserves(tolerance)
                : rowSums().maxAbs() <= tolerance * local.normBound();
    }

    /** Whether {@link #closedClasses()} works on the entries, so that each probability is accurate to its own size. */
    public boolean canBeEliminated() {
        int order = up.rows();
        double width = Math.max(local.offDiagonalRank(), Math.max(up.offDiagonalRank(), down.offDiagonalRank()));
        return entries.isPresent() && (order <= LARGEST_EXPANDED || order * width * width <= AFFORDABLE);
    }

    /** The closed classes of a queue that conserves. Where its graph is out of reach, it is taken to have one. */
    public List<ClosedClass> closedClasses() {
        int order = up.rows();
        if (canBeEliminated()) {
            return entries.orElseThrow().closedClasses(SparseQueue.SUM_TOLERANCE);
        }
        Coefficient sum = up.plus(local).plus(down);
        double rates = local.normBound();
        Pencil generator = Pencil.of(sum.withoutLowRank().plus(sum.lowRank().truncated(Rounding.FEW * rates)));
        Dense ones = Dense.zeros(order, 1).fill(1);
        NullVector chain = new NullVector(generator, rates);
        Dense stationary = chain.from(ones);
        Dense moves = Dense.beside(up.times(ones), down.times(ones));
        double[] means = moves.transposeTimes(stationary).data();
        Dense drifts = moves.columnRange(0, 1).minus(moves.columnRange(1, 2));
        double imbalance = sum.transposeTimes(stationary).norm1() + Rounding.FEW * rates;
        double error = imbalance * chain.relativeValues(stationary, drifts).maxAbs()
                + Nonnegative.rounding(order) * (means[0] + means[1]);
        return List.of(new ClosedClass(
                IntStream.range(0, order).toArray(),
                stationary.toArray(),
                means[0],
                means[1],
                chain.mixes(stationary) ? error : Math.max(error, 2 * drifts.maxAbs())));
    }
}

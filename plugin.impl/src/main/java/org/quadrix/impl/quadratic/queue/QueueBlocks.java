package org.quadrix.impl.quadratic.queue;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.quadratic.markov.ClosedClass;
import org.quadrix.impl.quadratic.markov.SparseQueue;
import org.quadrix.impl.quadratic.polynomial.Polynomial;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.Pencil;
import org.quadrix.quadratic.QuadraticEquation;

/** The coefficients of an equation that have been recognized as a queue's Up, Local and Down. */
public final class QueueBlocks {
    private static final int LARGEST_EXPANDED = 1024;
    private static final int SAMPLED_COLUMNS = 32;
    private static final double NOISE = 1e-12;
    private static final double CANCELLED = 1e-15;

    /** The operations that the elimination of a band may take. */
    private static final double AFFORDABLE = 2e9;

    private final Polynomial polynomial;
    private final @Nullable SparseQueue entries;

    private QueueBlocks(Polynomial polynomial, @Nullable SparseQueue entries) {
        this.polynomial = polynomial;
        this.entries = entries;
    }

    /** The blocks, if the equation, whose polynomial in an ordering is given, or its negative is a queue's. */
    public static Optional<QueueBlocks> recognize(QuadraticEquation equation, Polynomial given, Ordering ordering) {
        int order = given.order();
        Optional<SparseQueue> entries;
        if (given.isPlainSparse()) {
            entries = SparseQueue.of(
                    given.a().sparse(), given.b().sparse(), given.c().sparse());
        } else if (order <= LARGEST_EXPANDED) {
            entries = SparseQueue.of(
                    ordering.apply(Matrices.toSparse(equation.a())),
                    ordering.apply(Matrices.toSparse(equation.b())),
                    ordering.apply(Matrices.toSparse(equation.c())));
        } else {
            return Optional.of(withQueueSigns(given))
                    .filter(QueueBlocks::looksLikeQueue)
                    .map(polynomial -> new QueueBlocks(polynomial, null));
        }
        return entries.isEmpty()
                ? Optional.empty()
                : Optional.of(new QueueBlocks(withQueueSigns(given), entries.get()));
    }

    private static Polynomial withQueueSigns(Polynomial polynomial) {
        Dense first = Dense.zeros(polynomial.order(), 1).addToDiagonal(1);
        return polynomial.b().times(first).get(0, 0) > 0 ? polynomial.map(block -> block.scaled(-1)) : polynomial;
    }

    /** Looks at all row sums, and at the signs of evenly spread columns. */
    private static boolean looksLikeQueue(Polynomial polynomial) {
        int order = polynomial.order();
        double scale = polynomial.b().normBound();
        Dense units = Dense.zeros(order, SAMPLED_COLUMNS);
        int stride = (order - 1) / (SAMPLED_COLUMNS - 1);
        for (int sample = 0; sample < SAMPLED_COLUMNS; sample++) {
            units.set(sample * stride, sample, 1);
        }
        return isAbove(rowSums(polynomial).scale(-1), -SparseQueue.SUM_TOLERANCE * scale)
                && isAbove(polynomial.a().times(units), -NOISE * scale)
                && isAbove(polynomial.c().times(units), -NOISE * scale)
                && isAbove(polynomial.b().times(units).add(2 * scale, units), -NOISE * scale);
    }

    private static Dense rowSums(Polynomial polynomial) {
        Dense ones = Dense.zeros(polynomial.order(), 1).fill(1);
        return polynomial
                .a()
                .times(ones)
                .add(1, polynomial.b().times(ones))
                .add(1, polynomial.c().times(ones));
    }

    private static boolean isAbove(Dense matrix, double floor) {
        for (double entry : matrix.data()) {
            if (!(entry >= floor)) {
                return false;
            }
        }
        return true;
    }

    /** The coefficients, with the signs of rates. */
    public Polynomial polynomial() {
        return polynomial;
    }

    /** Whether the sign of every entry has been seen. */
    public boolean isCertain() {
        return entries != null;
    }

    /** Whether all rows sum to zero, within this share of their rates. */
    boolean conserves(double tolerance) {
        return entries != null
                ? entries.conserves(tolerance)
                : rowSums(polynomial).maxAbs() <= tolerance * polynomial.b().normBound();
    }

    /** The closed classes of a queue that conserves. Where its graph is out of reach, it is taken to have one. */
    List<ClosedClass> closedClasses() {
        int order = polynomial.order();
        double width = polynomial.offDiagonalRank();
        if (entries != null && (order <= LARGEST_EXPANDED || order * width * width <= AFFORDABLE)) {
            return entries.closedClasses(SparseQueue.SUM_TOLERANCE);
        }
        Coefficient sum = polynomial.a().plus(polynomial.b()).plus(polynomial.c());
        double rates = polynomial.b().normBound();
        Pencil generator = Pencil.of(sum.withoutLowRank().plus(sum.lowRank().truncated(CANCELLED * rates)));
        Dense ones = Dense.zeros(order, 1).fill(1);
        Dense stationary = NullVector.of(generator, rates, ones);
        return List.of(new ClosedClass(
                IntStream.range(0, order).toArray(),
                stationary.toArray(),
                stationary.transposeTimes(polynomial.a().times(ones)).get(0, 0),
                stationary.transposeTimes(polynomial.c().times(ones)).get(0, 0)));
    }
}

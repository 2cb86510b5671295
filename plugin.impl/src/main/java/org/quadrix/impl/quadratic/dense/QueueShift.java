package org.quadrix.impl.quadratic.dense;

import java.util.List;
import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.markov.ClosedClass;
import org.quadrix.impl.markov.SparseQueue;
import org.quadrix.impl.spectrum.Annulus;

/**
 * The shift technique. Each closed class of phases gives a queue the root 1, and a second root near 1 if its drift is
 * small. Moving the first away opens the gap that cyclic reduction needs for its speed and its full accuracy.
 *
 * <p>With α the stationary vector of a class, a recurrent class has G·h = h for the probabilities h of ending in it, and
 * G − h·αᵀ has 0 in place of that root. A transient class has αᵀ(A + B + C) = 0, which moves the root to infinity
 * and leaves G as it is.
 */
final class QueueShift {
    /** Rows that miss their sums by more than rounding are taken at their word. */
    private static final double ROUNDING = 1e-14;

    private QueueShift() {}

    /** Solves the queue's equation through the shifted one, or gives nothing if it has no closed class. */
    static Optional<DenseSolution> solve(DenseQuadratic equation, SparseQueue queue) {
        List<ClosedClass> classes = queue.closedClasses(ROUNDING);
        if (classes.isEmpty()) {
            return Optional.empty();
        }
        int order = equation.order();
        Dense a = equation.a().copy();
        Dense b = equation.b().copy();
        Dense c = equation.c().copy();
        Dense removed = Dense.zeros(order, order);
        Dense ending = endingProbabilities(queue, classes, order);
        for (int index = 0; index < classes.size(); index++) {
            ClosedClass closed = classes.get(index);
            Dense stationary = closed.stationary(order);
            if (closed.drift() <= 0) {
                Dense fixed = ending.columnRange(index, index + 1);
                b.gemm(1, a.times(fixed), false, stationary, true, 1);
                c.gemm(-1, c.times(fixed), false, stationary, true, 1);
                removed.gemm(1, fixed, false, stationary, true, 1);
            } else {
                // This column follows the rows' scales, and its product with α is 1.
                Dense rates = Dense.of(order, 1, (row, column) -> equation.b().get(row, row))
                        .scaleRows(closed.indicator(order).data());
                rates.scale(1 / stationary.transposeTimes(rates).get(0, 0));
                b.addProduct(1, rates, stationary.transposeTimes(c));
                a.addProduct(-1, rates, stationary.transposeTimes(a));
            }
        }
        return CyclicReduction.solve(new DenseQuadratic(a, b, c))
                .map(shifted -> new DenseSolution(shifted.x().add(1, removed), Annulus.UNIT_CIRCLE, shifted.history()));
    }

    /** For each class, a column with each phase's probability of ending in it. */
    private static Dense endingProbabilities(SparseQueue queue, List<ClosedClass> classes, int order) {
        if (classes.size() == 1 && queue.conserves(ROUNDING)) {
            return Dense.zeros(order, 1).fill(1);
        }
        Dense system = queue.generator().toDense();
        for (ClosedClass closed : classes) {
            for (int phase : closed.phases()) {
                system.rowRange(phase, phase + 1).fill(0).set(0, phase, 1);
            }
        }
        return Lu.overwriting(system)
                .solve(Dense.beside(
                        classes.stream().map(closed -> closed.indicator(order)).toList()));
    }
}

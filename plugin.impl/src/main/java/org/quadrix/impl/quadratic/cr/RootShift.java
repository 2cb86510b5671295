package org.quadrix.impl.quadratic.cr;

import java.util.List;
import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.hodlr.Limit;
import org.quadrix.impl.hodlr.Precision;
import org.quadrix.impl.markov.ClosedClass;
import org.quadrix.impl.markov.SparseQueue;
import org.quadrix.impl.structure.Coefficient;

/**
 * The equation of a queue with one closed class, after a change of rank one that moves its root 1 away from the unit
 * circle. With α the stationary vector of the phases, a recurrent queue has G·1 = 1, and G − 1·αᵀ has the root 0 instead.
 * A transient queue has that root sent to infinity, and keeps its G.
 *
 * @param removed what the solution of the shifted equation lacks
 */
record RootShift(Coefficient a, Coefficient b, Coefficient c, LowRank removed) {
    /** Rows that miss their sums by more than this share of their rates are taken at their word. */
    private static final double ROUNDING = 1e-14;

    /** The shifted equation, if the coefficients are the sparse blocks of such a queue. */
    static Optional<RootShift> of(Coefficient a, Coefficient b, Coefficient c) {
        if (!List.of(a, b, c).stream()
                .allMatch(block -> block.isSparse() && block.lowRank().rank() == 0)) {
            return Optional.empty();
        }
        return SparseQueue.of(a.sparse(), b.sparse(), c.sparse())
                .filter(queue -> queue.conserves(ROUNDING))
                .map(queue -> queue.closedClasses(ROUNDING))
                .filter(classes -> classes.size() == 1)
                .map(classes -> shifted(a, b, c, classes.get(0)));
    }

    private static RootShift shifted(Coefficient a, Coefficient b, Coefficient c, ClosedClass phases) {
        int size = a.rows();
        Dense stationary = phases.stationary(size);
        Dense ones = Dense.zeros(size, 1).fill(1);
        if (phases.drift() <= 0) {
            return new RootShift(
                    a,
                    b.plus(new LowRank(a.times(ones), stationary)),
                    c.plus(new LowRank(c.times(ones).scale(-1), stationary)),
                    new LowRank(ones, stationary));
        }
        return new RootShift(
                a.plus(new LowRank(ones, a.transposeTimes(stationary).scale(-1))),
                b.plus(new LowRank(ones, c.transposeTimes(stationary))),
                c,
                LowRank.zero(size, size));
    }

    /** The solution of the original equation. */
    Limit undo(Limit shifted, Precision precision) {
        return new Limit(shifted.x().plus(removed, precision.relative()), shifted.history());
    }
}

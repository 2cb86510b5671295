package org.quadrix.impl.markov;

import java.util.List;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;

/**
 * The shift technique, applied afterwards. Near null recurrence the error of a computed G is far above its residual,
 * but nearly all of it lies in one direction, which a known identity fixes: G·1 = 1 for a recurrent queue, and
 * αᵀ·Up·G = αᵀ·Down for a transient one, where α is the stationary vector of the phases.
 */
public final class Conservation {
    private static final double ROUNDING = 1e-14;

    /** A transient queue with a larger relative drift is accurate as it is. */
    private static final double NEAR_NULL = 1e-3;

    private Conservation() {}

    /** The term of rank one that restores the identity, or zero if it would add more than a budget to the residual. */
    public static LowRank repair(QueueBlocks queue, Operator x, double budget) {
        int order = x.rows();
        LowRank none = LowRank.zero(order, order);
        List<ClosedClass> classes = queue.conserves(ROUNDING) ? queue.closedClasses() : List.of();
        if (classes.size() != 1
                || classes.get(0).drift() > NEAR_NULL * classes.get(0).rise()) {
            return none;
        }
        LowRank term = term(queue, x, classes.get(0));
        return term.u().isFinite() && term.v().isFinite() && residualChange(queue, x, term) <= budget ? term : none;
    }

    private static LowRank term(QueueBlocks queue, Operator x, ClosedClass phases) {
        int order = x.rows();
        Dense ones = Dense.zeros(order, 1).fill(1);
        // αᵀ(Up + M) is a left fixed vector of G if the queue is recurrent, and zero if it is transient.
        Dense stationary = phases.stationary(order);
        Dense rises = queue.up().transposeTimes(stationary);
        Dense flux = x.transposeTimes(rises).add(1, rises).add(1, queue.local().transposeTimes(stationary));
        if (phases.drift() > 0) {
            return new LowRank(ones, flux.scale(-1 / phases.rise()));
        }
        flux.scale(1 / flux.transposeTimes(ones).get(0, 0));
        return new LowRank(ones.minus(x.times(ones)), flux);
    }

    /** The norm of M·uvᵀ + A·uvᵀX + A·uvᵀuvᵀ. */
    private static double residualChange(QueueBlocks queue, Operator x, LowRank term) {
        double overlap = term.v().transposeTimes(term.u()).get(0, 0);
        return new LowRank(
                        Dense.beside(
                                queue.up()
                                        .times(x.times(term.u()).add(overlap, term.u()))
                                        .add(1, queue.local().times(term.u())),
                                queue.up().times(term.u())),
                        Dense.beside(term.v(), x.transposeTimes(term.v())))
                .norm2();
    }
}

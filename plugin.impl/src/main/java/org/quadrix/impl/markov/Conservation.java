package org.quadrix.impl.markov;

import java.util.List;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Factorization;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.hodlr.Nested;
import org.quadrix.impl.structure.Pencil;

/**
 * The shift technique, applied afterwards. Near null recurrence the error of a computed G is far above its residual,
 * but nearly all of it lies in one direction, which a known identity fixes: G·1 = 1 for a recurrent queue, and
 * αᵀ·Up·G = αᵀ·Down for a transient one, where α is the stationary vector of the phases.
 */
public final class Conservation {

    /** A transient queue with a larger relative drift is accurate as it is. */
    private static final double NEAR_NULL = 1e-3;

    /** Inverse iteration shifts this far beyond 1: well clear of rounding, and well inside the gap to the next root. */
    private static final double SHIFT = 1e-9;

    /** Each step gains the ratio of the two roots' distances from 1, which is tiny wherever one term can mend G. */
    private static final int STEPS = 4;

    /** A term that uses less than this share of its budget adds no more to the residual than the method has left in it. */
    private static final double HARMLESS = 1e-3;

    private Conservation() {}

    /** The term of rank one that restores the identity, or zero if it would add more than a budget to the residual. */
    public static LowRank repair(QueueBlocks queue, Nested x, double budget) {
        int order = x.rows();
        LowRank none = LowRank.zero(order, order);
        List<ClosedClass> classes = queue.conserves(Rounding.DOZENS) ? queue.closedClasses() : List.of();
        if (classes.size() != 1
                || classes.get(0).drift() > NEAR_NULL * classes.get(0).rise()) {
            return none;
        }
        LowRank term = term(queue, x, classes.get(0));
        double change = residualChange(queue, x, term);
        if (!(change <= HARMLESS * budget)) {
            LowRank refined =
                    new LowRank(missing(queue, x, classes.get(0)), dominantLeftVector(queue, x, classes.get(0)));
            double refinedChange = residualChange(queue, x, refined);
            if (!(change <= refinedChange)) {
                return refinedChange <= budget ? refined : none;
            }
        }
        return change <= budget ? term : none;
    }

    /**
     * What the row sums of X lack of those of G, for the class of the largest drift. In a transient queue the probabilities
     * 1 − X·1 of never falling keep their proportions, and are scaled until the flow that escapes equals the drift.
     */
    public static Dense missing(QueueBlocks queue, Operator x, ClosedClass phases) {
        Dense ones = Nonnegative.ones(x.rows());
        Dense escapes = ones.minus(x.times(ones));
        if (phases.drift() <= 0) {
            return escapes;
        }
        double flow = phases.stationary(x.rows())
                .transposeTimes(queue.up().times(escapes))
                .get(0, 0);
        return escapes.scale(1 - phases.drift() / flow);
    }

    private static LowRank term(QueueBlocks queue, Nested x, ClosedClass phases) {
        Dense ones = Nonnegative.ones(x.rows());
        // αᵀ(Up + M) is a left fixed vector of G if the queue is recurrent, and zero if it is transient.
        Dense stationary = phases.stationary(x.rows());
        Dense rises = queue.up().transposeTimes(stationary);
        Dense flux = x.transposeTimes(rises).add(1, rises).add(1, queue.local().transposeTimes(stationary));
        return phases.drift() > 0
                ? new LowRank(ones, flux.scale(-1 / phases.rise()))
                : new LowRank(missing(queue, x, phases), flux.scale(1 / Nonnegative.sum(flux)));
    }

    /**
     * That flux is proportional to the drift, and near null recurrence is lost to cancellation. The left eigenvector of X for
     * its root next to 1 is what it stands for: a term along it leaves the other roots and their vectors as they are.
     */
    private static Dense dominantLeftVector(QueueBlocks queue, Nested x, ClosedClass phases) {
        Factorization shifted = Pencil.of(x).factor(1 + SHIFT);
        Dense vector = queue.down().transposeTimes(phases.stationary(x.rows()));
        for (int step = 0; step < STEPS; step++) {
            vector = shifted.solveTransposed(vector);
            vector.scale(1 / Nonnegative.sum(vector));
        }
        return vector;
    }

    /** The norm of M·uvᵀ + A·uvᵀX + A·uvᵀuvᵀ. */
    private static double residualChange(QueueBlocks queue, Nested x, LowRank term) {
        if (!(term.u().isFinite() && term.v().isFinite())) {
            return Double.POSITIVE_INFINITY;
        }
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

package org.quadrix.impl.markov;

import static org.quadrix.impl.markov.Nonnegative.product;
import static org.quadrix.impl.markov.Nonnegative.rowSums;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quadrix.impl.dense.Dense;
import org.quadrix.solve.NotConvergedException;

/**
 * Cyclic reduction (Bini and Meini, 1996) of a queue, without a subtraction. After j steps the blocks are those of the
 * queue watched on every m-th level, m = 2ʲ, and First is the local block of its lowest level. With K = (−Local)⁻¹,
 *
 * <pre>Local += Up·K·Down + Down·K·Up,   First += Up·K·Down,   Up ← Up·K·Up,   Down ← Down·K·Down</pre>
 *
 * <p>and at each step U = First + Up·Gᵐ. No diagonal is ever formed: K comes from the row sums (Up + Down)·1 + leak. A step
 * costs 14n³ operations.
 */
public final class QueueReduction {

    /** Up to this order a step takes about two seconds on two cores, and a queue needs 5 to 30 of them. */
    public static final int AFFORDABLE = 2048;

    /** What further steps could add to an entry, relative to it. It lies just above the rounding of one step. */
    private static final double SETTLED = 4e-15;

    /** An entry this near to underflow has lost terms, and need not settle. */
    private static final double LOST = 1e20 * Nonnegative.UNDERFLOW;

    /** After 2⁸⁰ levels, rounding has given each class a drift that has long since decided its fate. */
    private static final int DECIDING_STEPS = 80;

    /** Enough for a queue that climbs 1e60 levels before it turns. */
    private static final int MOST_STEPS = 200;

    /** Once passages from all phases end alike to this share, further levels no longer magnify an error in G. */
    private static final double MIXED = 0.01;

    /** The columns of what accrues while the queue is in a phase. */
    private static final int LEAK = 0;

    private static final int TIME = 1;
    private static final int JUMPS = 2;

    private final boolean recurrent;
    private final boolean mixedOrNull;
    private final double[] scales;
    private final Dense givenDown;
    private final Dense local;
    private final Dense first;
    private final Dense accrued;
    private final Dense accruedAtFirst;
    private final List<Double> history = new ArrayList<>();
    private Dense up;
    private Dense down;
    private double condition = 1;
    private double conditionOfG = 1;
    private boolean mixed;

    /**
     * What happens until the level first falls.
     *
     * @param g the probabilities of the phases in which it does
     * @param sojourn −U⁻¹: the mean times spent on the starting level
     * @param times the column of the mean times to fall, if they were asked for
     * @param condition how much a relative change of the rates may be magnified in the times: the most jumps that the
     *     queue needs for each level that it moves
     * @param conditionOfG the same for G, which may have settled on fewer levels
     * @param history after each step, the largest share of U that was still uncertain
     */
    public record Passage(
            Dense g, Dense sojourn, Dense times, double condition, double conditionOfG, List<Double> history) {}

    private QueueReduction(SparseQueue queue) {
        List<ClosedClass> classes = queue.closedClasses(queue.rounding());
        Dense leaks = queue.leaks();
        recurrent = leaks.maxAbs() == 0 && classes.stream().allMatch(phases -> phases.drift() <= 0);
        mixedOrNull = classes.size() > 1 || classes.stream().anyMatch(phases -> phases.drift() == 0);
        up = Nonnegative.clipped(queue.up().toDense());
        down = Nonnegative.clipped(queue.down().toDense());
        local = Nonnegative.withoutDiagonal(queue.local().toDense());
        Dense jumps = rowSums(up).add(1, rowSums(down));
        scales = Nonnegative.reciprocals(rowSums(local).add(1, jumps).add(1, leaks));
        up.scaleRows(scales);
        givenDown = down.scaleRows(scales);
        first = local.scaleRows(scales).copy();
        accrued = Dense.beside(leaks, Nonnegative.ones(scales.length), jumps).scaleRows(scales);
        accruedAtFirst = accrued.copy();
    }

    /**
     * Solves a queue of any drift.
     *
     * @param withTimes whether to go on until the mean times to fall have settled, which needs a stable queue
     * @throws org.quadrix.impl.dense.SingularException if from some phase the level never changes
     */
    public static Passage solve(SparseQueue queue, boolean withTimes) {
        return new QueueReduction(queue).run(withTimes);
    }

    private Passage run(boolean withTimes) {
        for (int step = 0; step < MOST_STEPS; step++) {
            Dense rising = rowSums(up);
            Dense stay = Nonnegative.inverse(local, rowSums(down).add(1, rising).add(1, column(accrued, LEAK)));
            Dense fall = product(stay, down);
            Dense spent = stay.times(accrued);
            condition = Math.max(condition, Math.scalb(column(spent, JUMPS).maxAbs(), -step));
            Landing landing = new Landing(fall);
            double doubt = doubt(rising, landing);
            if (history.isEmpty() || history.get(history.size() - 1) > SETTLED) {
                history.add(Math.min(1, doubt));
                conditionOfG = mixed ? conditionOfG : condition;
                mixed = landing.spread() <= MIXED;
            }
            boolean done = withTimes
                    ? doubt <= SETTLED
                            && timesHaveSettled(rising, stay.times(rising).maxAbs(), spent)
                    : doubt <= SETTLED || (mixedOrNull && step >= DECIDING_STEPS);
            if (done) {
                return passage(rising, landing);
            }
            halveTheLevels(product(stay, up), fall, spent);
        }
        throw new NotConvergedException(
                "the queue has phases in which it climbs for more than 1e60 levels", history.get(history.size() - 1));
    }

    private void halveTheLevels(Dense rise, Dense fall, Dense spent) {
        Dense returns = product(up, fall);
        Dense above = up.times(spent);
        first.add(1, returns);
        local.add(1, returns).add(1, product(down, rise));
        accruedAtFirst.add(1, above);
        accrued.add(1, above).add(1, down.times(spent));
        up = product(up, rise);
        down = product(down, fall);
    }

    /** The largest share of an entry of U, or of a row's sum, that depends on what is not yet known of Gᵐ. */
    private double doubt(Dense rising, Landing landing) {
        double doubt = 0;
        double[] flows = rising.data();
        double[] known = first.data();
        double returning = recurrent ? 1 : landing.returning();
        for (int to = 0; to < flows.length; to++) {
            double least = recurrent ? landing.least[to] : 0;
            double spread = returning * landing.most[to] - least;
            for (int from = 0; from < flows.length; from++) {
                double open = flows[from] * spread;
                if (from != to && open > LOST) {
                    doubt = Math.max(doubt, open / (known[first.index(from, to)] + flows[from] * least + open));
                }
            }
        }
        Dense exits = exits(rising);
        for (int from = 0; !recurrent && from < flows.length; from++) {
            doubt = Math.max(doubt, flows[from] * returning / (exits.get(from, 0) + LOST));
        }
        return doubt;
    }

    /** A walk that rises with a probability of at most p &lt; ½ falls after at most 1/(1 − 2p) moves on average. */
    private boolean timesHaveSettled(Dense rising, double rise, Dense spent) {
        double longest = column(spent, TIME).maxAbs() / (1 - 2 * rise);
        for (int phase = 0; phase < scales.length; phase++) {
            if (!(longest > 0 && rising.get(phase, 0) * longest <= SETTLED * accruedAtFirst.get(phase, TIME))) {
                return false;
            }
        }
        return true;
    }

    /** In a recurrent queue all that has risen comes back. In any other, what is still away by now never does. */
    private Passage passage(Dense rising, Landing landing) {
        if (recurrent) {
            first.addProduct(1, rising, Dense.wrap(landing.least, 1, scales.length));
        }
        Dense sojourn = Nonnegative.inverse(first, exits(rising));
        Dense g = product(sojourn, givenDown);
        Dense times = sojourn.times(column(accruedAtFirst, TIME));
        return new Passage(g, sojourn.scaleColumns(scales), times, condition, conditionOfG, history);
    }

    private Dense exits(Dense rising) {
        Dense falling = rowSums(givenDown);
        return recurrent ? falling : falling.add(1, rising).add(1, column(accruedAtFirst, LEAK));
    }

    private static Dense column(Dense matrix, int index) {
        return matrix.columnRange(index, index + 1);
    }

    /**
     * Bounds on each column of Gᵐ. Every passage ends with a move by K·Down, so its last phase is drawn from a mixture of the
     * rows of that matrix. They come to agree as the phases mix, however small the drift is.
     */
    private static final class Landing {
        private final double[] least;
        private final double[] most;
        private final double fall;

        Landing(Dense falls) {
            double[] sums = rowSums(falls).data();
            double[] entries = falls.data();
            least = new double[sums.length];
            most = new double[sums.length];
            fall = Dense.wrap(sums, sums.length, 1).maxAbs();
            for (int to = 0; to < sums.length; to++) {
                least[to] = 1;
                for (int from = 0; from < sums.length; from++) {
                    if (sums[from] > 0) {
                        double share = entries[falls.index(from, to)] / sums[from];
                        least[to] = Math.min(least[to], share);
                        most[to] = Math.max(most[to], share);
                    }
                }
            }
        }

        /** How much of a passage's last phase still depends on its first. */
        double spread() {
            return 1 - Arrays.stream(least).sum();
        }

        /** A walk that falls with a probability of at most p &lt; ½ ever gets below its start with at most p/(1 − p). */
        double returning() {
            return fall < 0.5 ? fall / (1 - fall) : 1;
        }
    }
}

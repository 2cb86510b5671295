package org.quadrix.impl.queue;

import static org.quadrix.impl.markov.Nonnegative.clipped;
import static org.quadrix.impl.markov.Nonnegative.ones;
import static org.quadrix.impl.markov.Nonnegative.product;
import static org.quadrix.impl.markov.Nonnegative.rowSums;
import static org.quadrix.impl.markov.Nonnegative.withoutDiagonal;
import static org.quadrix.impl.queue.EntrywiseAnalysis.weighted;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.markov.Components;
import org.quadrix.impl.markov.Nonnegative;
import org.quadrix.impl.markov.StateReduction;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.quadratic.QueueModel;

/**
 * The levels 0 and 1, without a subtraction. With N₁ = −(Local1 + Up·G)⁻¹,
 *
 * <pre>π₀(Local0 + Up0·N₁·Down1) = 0,    π₁ = π₀·Up0·N₁</pre>
 *
 * <p>Level 0 stays sparse, since with many servers it is far larger than the others.
 */
final class EntrywiseBoundary {
    private final Sparse local0;
    private final Sparse up0;
    private final Sparse down1;
    private final Dense local1;
    private final Dense leavingLevelOne;
    private final Dense sojourn;

    /** The boundary of a queue, given Up·G. */
    EntrywiseBoundary(QueueModel queue, Dense returns) {
        local0 = offDiagonal(Matrices.toSparse(queue.local0().orElseThrow()));
        up0 = Matrices.toSparse(queue.up0());
        down1 = Matrices.toSparse(queue.down1());
        local1 = withoutDiagonal(Matrices.toDense(queue.local1()));
        Dense exits = clipped(down1.times(ones(down1.columns())));
        leavingLevelOne = rowSums(Matrices.toDense(queue.up())).add(1, exits).add(1, rowSums(local1));
        try {
            sojourn = Nonnegative.inverse(local1.plus(returns), exits);
        } catch (SingularException noExit) {
            throw Refusals.neverEmpties();
        }
    }

    /** A multiple of π₀. It is zero outside the one closed class of the queue as watched on level 0. */
    Dense levelZero() {
        Sparse watched = local0.plus(excursions());
        List<int[]> classes = Components.closed(watched);
        if (classes.size() > 1) {
            throw Refusals.notUnique();
        }
        int[] members = classes.get(0);
        double[] weights = StateReduction.stationary(watched.select(members, members));
        return placing(members).times(Dense.wrap(weights, members.length, 1));
    }

    Dense levelOne(Dense levelZero) {
        return sojourn.transposeTimes(clipped(up0.transposeTimes(levelZero)));
    }

    /** Compares the flows into and out of each state of the two levels, given those from level 2. */
    double imbalance(Dense levelZero, Dense levelOne, Dense fromAbove) {
        Dense intoZero = local0.transposeTimes(levelZero).add(1, down1.transposeTimes(levelOne));
        Dense leavingZero = local0.times(ones(local0.rows())).add(1, up0.times(ones(up0.columns())));
        Dense intoOne = up0.transposeTimes(levelZero)
                .add(1, local1.transposeTimes(levelOne))
                .add(1, fromAbove);
        return EntrywiseAnalysis.imbalance(intoZero, weighted(levelZero, leavingZero))
                + EntrywiseAnalysis.imbalance(intoOne, weighted(levelOne, leavingLevelOne));
    }

    /** Up0·N₁·Down1, which is dense between the states that have a move to level 1 and those that have one from it. */
    private Sparse excursions() {
        int[] all = IntStream.range(0, sojourn.rows()).toArray();
        int[] starts = up0.occupiedRows();
        int[] ends = down1.occupiedColumns();
        Dense between = product(
                product(clipped(up0.select(starts, all).toDense()), sojourn),
                clipped(down1.select(all, ends).toDense()));
        return placing(starts).times(Sparse.of(between)).times(placing(ends).transpose());
    }

    /** The columns of the identity of level 0 for these states. */
    private Sparse placing(int[] states) {
        return Sparse.identity(local0.rows())
                .select(IntStream.range(0, local0.rows()).toArray(), states);
    }

    private static Sparse offDiagonal(Sparse block) {
        double[] diagonal = new double[block.rows()];
        Arrays.setAll(diagonal, state -> block.get(state, state));
        return block.plus(-1, Sparse.diagonal(diagonal));
    }
}

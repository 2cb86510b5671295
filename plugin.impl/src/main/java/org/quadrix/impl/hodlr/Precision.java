package org.quadrix.impl.hodlr;

import org.quadrix.impl.work.Heap;
import org.quadrix.solve.LimitExceededException;

/**
 * HODLR arithmetic as an iteration uses it: each result is truncated relative to the norms of its operands.
 *
 * @param relative the relative error allowed in each block of each result
 */
public record Precision(double relative) {
    /** Recompression costs more than products do, so iterations take larger leaves than factorizations. */
    public static final int LEAF_SIZE = 128;

    /** Errors add up over the levels of the tree and the steps of an iteration. */
    private static final double MARGIN = 0.02;

    /** About two roundings: below this, truncation would only keep noise. */
    private static final double FINEST = 5e-16;

    /** Drops no more than rounding has blurred. */
    public static final Precision FULL = new Precision(FINEST);

    /** The most matrices that a step of doubling or cyclic reduction holds at once, its workspace included. */
    private static final int LIVE_MATRICES = 8;

    /** The precision for an iteration whose result should have about this relative accuracy. */
    public static Precision forTolerance(double tolerance) {
        return new Precision(Math.max(FINEST, MARGIN * tolerance));
    }

    public Hodlr product(Hodlr left, Hodlr right) {
        return left.times(right, relative * left.normEstimate() * right.normEstimate());
    }

    /** A product that matters only beside a matrix of the given norm, which sets its threshold. */
    public Hodlr product(Hodlr left, Hodlr right, double norm) {
        return left.times(right, Math.max(relative * norm, FINEST * left.normEstimate() * right.normEstimate()));
    }

    /** Returns left + factor·right. */
    public Hodlr sum(Hodlr left, double factor, Hodlr right) {
        return left.plus(
                factor, right, relative * Math.max(left.normEstimate(), Math.abs(factor) * right.normEstimate()));
    }

    public Hodlr inverse(Hodlr matrix) {
        return matrix.inverse(relative);
    }

    public Hodlr symmetrized(Hodlr matrix) {
        return matrix.symmetrized(relative * matrix.normEstimate());
    }

    /**
     * Refuses to go on once the ranks of an iterate have grown beyond what the heap can hold.
     *
     * @throws LimitExceededException with the estimate
     */
    public static void requireRoom(Hodlr iterate, String method) {
        Heap.require(
                (double) LIVE_MATRICES * iterate.entries(),
                method + " at order " + iterate.rows() + " and off-diagonal rank " + iterate.rank(),
                "choose another solver");
    }
}

package org.quadrix.impl.solve;

import org.quadrix.solve.NotConvergedException;

/**
 * What {@link DivideAndConquer} needs of an equation. It calls these methods from several threads at once.
 *
 * @param <B> the equation of a diagonal block; blocks that hold the same numbers must be equal
 * @param <C> the coupling between the halves of a block
 * @param <S> the solution of a block
 */
public interface Divisible<B, C, S> {
    /** The halves of a block, and what turns their block diagonal into it. */
    record Division<B, C>(B first, B second, C coupling) {}

    /** The number of rows of a block. */
    int order(B block);

    /** Divides a block that is larger than a leaf. */
    Division<B, C> divide(B block);

    /**
     * Solves a leaf.
     *
     * @param start the block's first row in the whole equation, where it first occurs
     * @throws NotConvergedException to leave the block to {@link #recover}, on its parent
     */
    S solveDensely(B block, int start);

    /** Corrects the block diagonal of the halves' solutions for their coupling. It may throw as {@link #solveDensely}. */
    S correct(B block, int start, Division<B, C> division, S first, S second);

    /** Solves a block in some other way, now that one of its halves has failed. It may throw as {@link #solveDensely}. */
    S recover(B block, int start, NotConvergedException failure);

    /** The largest block that {@link #recover} can solve. A failure that would reach a larger one ends the recursion. */
    int largestRecovered();

    /** How many numbers a solution holds, beyond those that it shares with the solutions of its halves. */
    Footprint footprint(S solution);

    /** How many numbers the correction of the whole equation works with, besides its result. */
    double workspace();

    /**
     * The memory of one block's solution, in numbers.
     *
     * @param entries those of a dense solution, which takes the place of its halves' solutions; otherwise 0
     * @param factors those of the low-rank term that it adds to its halves' solutions
     */
    record Footprint(double entries, double factors) {}
}

package org.quadrix.impl.equation;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.iterate.Sweeps;

/**
 * A step of a {@link GainIteration}. The method converges quadratically, so the step estimates the error of its start.
 *
 * @param gain the gain that the step has started from
 * @param next the gain after the step
 * @param cost X·B, where X is the cost of the first gain
 * @param sweeps how that was found, in the coordinates of the system
 * @param reached states that the inputs reach, each a random sum over their response
 */
public record GainStep(Dense gain, Dense next, Dense cost, Sweeps.Result sweeps, Dense reached) {
    /** The step's length, relative to the gain's, in the Frobenius norm. */
    public double change() {
        return distance(gain, next);
    }

    /**
     * About the relative error that the next gain has left. With the error δK of the first and the closed loop's response
     * Φ(t), it is the integral of (δK·Φ·B)ᵀ·δK·Φ, whose first factor sees only the states that the inputs reach.
     */
    public double nextError() {
        return change() * distance(gain.transposeTimes(reached), next.transposeTimes(reached));
    }

    /** The distance of two matrices, relative to the larger, in the Frobenius norm. */
    public static double distance(Dense first, Dense second) {
        double length = second.minus(first).normFrobenius();
        return length == 0 ? 0 : length / Math.max(first.normFrobenius(), second.normFrobenius());
    }
}

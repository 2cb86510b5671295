package org.quadrix.impl.markov;

import org.quadrix.impl.dense.Dense;

/**
 * A set of phases that the phase process never leaves.
 *
 * @param phases the members, in rising order
 * @param probabilities the stationary probability of each member
 * @param rise the mean rate at which the level rises
 * @param fall the mean rate at which it falls
 * @param error an estimate of the error of rise − fall
 */
public record ClosedClass(int[] phases, double[] probabilities, double rise, double fall, double error) {
    /** Rates that were meant to balance, and were computed in a few dozen operations, differ by less than this share. */
    private static final double ROUNDING = 1e-13;

    /** The mean change of the level, which is exactly 0 when rise and fall agree within rounding. */
    public double drift() {
        return Math.abs(rise - fall) <= ROUNDING * (rise + fall) ? 0 : rise - fall;
    }

    /** The stationary probabilities, as a column over all phases. */
    public Dense stationary(int order) {
        Dense column = Dense.zeros(order, 1);
        for (int member = 0; member < phases.length; member++) {
            column.set(phases[member], 0, probabilities[member]);
        }
        return column;
    }
}

package org.quadrix.impl.work;

/** The one rule for a stalled iteration: its residual has not fallen by a quarter within so many steps, or has exploded. */
public final class Stall {
    /** A disturbance that must cross a long pipe fades steadily but slowly until it leaves, so little is asked. */
    private static final double PROGRESS = 0.75;

    /** After this growth, rounding has erased what was left at the mark. */
    private static final double EXPLODED = 1e15;

    private final int patience;
    private double mark = Double.POSITIVE_INFINITY;
    private int markedAt;
    private int steps;

    /** Allows this many steps without progress. */
    public Stall(int patience) {
        this.patience = patience;
    }

    /** Notes the residual after one more step, and returns whether it is worth going on. */
    public boolean continues(double residual) {
        return continues(steps++, residual);
    }

    /** Notes the residual at a step, and returns whether it is worth going on. */
    public boolean continues(int step, double residual) {
        if (residual < PROGRESS * mark) {
            mark = residual;
            markedAt = step;
        }
        return residual < EXPLODED * mark && step - markedAt <= patience;
    }
}

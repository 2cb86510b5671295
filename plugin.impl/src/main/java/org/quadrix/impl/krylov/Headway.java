package org.quadrix.impl.krylov;

/** Tells when an iteration has stalled: its residual has not fallen to a quarter within so many steps. */
public final class Headway {
    private static final double PROGRESS = 0.25;

    private final int patience;
    private double mark = Double.POSITIVE_INFINITY;
    private int markedAt;

    /** Allows this many steps without progress. */
    public Headway(int patience) {
        this.patience = patience;
    }

    /** Notes the residual at a step, and returns whether it is worth going on. */
    public boolean continues(int step, double residual) {
        if (residual < PROGRESS * mark) {
            mark = residual;
            markedAt = step;
        }
        return Double.isFinite(residual) && step - markedAt <= patience;
    }
}

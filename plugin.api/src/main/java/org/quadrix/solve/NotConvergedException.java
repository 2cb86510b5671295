package org.quadrix.solve;

/** The method stalled, or its result failed the final check. A solution may still exist. */
public final class NotConvergedException extends SolverException {
    private static final long serialVersionUID = 1L;

    private final double residual;

    /** A failure that reached this residual, or NaN if it reached none. */
    public NotConvergedException(String message, double residual) {
        super(message, null);
        this.residual = residual;
    }

    /** The residual that was reached, or NaN if there was none. */
    public double residual() {
        return residual;
    }
}

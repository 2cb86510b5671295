package org.quadrix.solve;

/** The solve was cancelled, by its options, by an interrupt, or because its bundle stopped. */
public final class CancelledException extends SolverException {
    private static final long serialVersionUID = 1L;

    /** A failure with this message. */
    public CancelledException(String message) {
        super(message, null);
    }

    /** A failure with this message, brought about by another. */
    public CancelledException(String message, Throwable cause) {
        super(message, cause);
    }
}

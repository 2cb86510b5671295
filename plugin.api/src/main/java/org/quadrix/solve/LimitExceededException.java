package org.quadrix.solve;

/** The problem exceeds the memory or another limit. The message gives the estimate and the limit. */
public final class LimitExceededException extends SolverException {
    private static final long serialVersionUID = 1L;

    /** A failure with this message. */
    public LimitExceededException(String message) {
        super(message, null);
    }

    /** A failure with this message, brought about by another. */
    public LimitExceededException(String message, Throwable cause) {
        super(message, cause);
    }
}

package org.quadrix.solve;

/** The input is malformed, or not of a kind that the chosen solver accepts. The message names the matrix. */
public final class InvalidInputException extends SolverException {
    private static final long serialVersionUID = 1L;

    /** A failure with this message. */
    public InvalidInputException(String message) {
        super(message, null);
    }

    /** A failure with this message, brought about by another. */
    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
    }
}

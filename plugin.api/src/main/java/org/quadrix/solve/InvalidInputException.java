package org.quadrix.solve;

import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The input is malformed, or not of a kind that the chosen solver accepts. The message names the matrix. */
public final class InvalidInputException extends SolverException {
    private static final long serialVersionUID = 1L;

    /**
     * What is wrong with one matrix.
     *
     * @param matrix its letter in the equation
     * @param evidence what shows it, in words that name no matrix; may be empty
     */
    public record Flaw(String matrix, Kind kind, String evidence) implements Serializable {
        /** The property that a matrix lacks. Later releases may add kinds. */
        public enum Kind {
            /** It must be symmetric. */
            NOT_SYMMETRIC,
            /** It must be invertible. */
            SINGULAR,
            /** It must not weigh states that follow a derivative of the input. The evidence lists them, counted from 1. */
            IMPROPER
        }
    }

    private final @Nullable Flaw flaw;

    /** A failure with this message. */
    public InvalidInputException(String message) {
        super(message, null);
        flaw = null;
    }

    /** A failure that is due to this flaw. */
    public InvalidInputException(Flaw flaw, String message) {
        super(message, null);
        this.flaw = flaw;
    }

    /** A failure with this message, brought about by another. */
    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
        flaw = null;
    }

    /** The flaw of one matrix, if that is the cause. */
    public Optional<Flaw> flaw() {
        return Optional.ofNullable(flaw);
    }
}

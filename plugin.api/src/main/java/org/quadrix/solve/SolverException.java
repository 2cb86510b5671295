package org.quadrix.solve;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** A solve that gave no result. The subclass tells the kind of failure, and the message its cause and what to try. */
@ProviderType
public abstract class SolverException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private int place;
    private int count;

    SolverException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** The place in a {@link Schedule} of the problem that failed, counted from 0. The message counts from 1. */
    public OptionalInt place() {
        return count == 0 ? OptionalInt.empty() : OptionalInt.of(place);
    }

    @Override
    public String getMessage() {
        return (count == 0 ? "" : "Number " + (place + 1) + " of the " + count + " in the stack: ")
                + super.getMessage();
    }

    SolverException at(int place, int count) {
        this.place = place;
        this.count = count;
        return this;
    }
}

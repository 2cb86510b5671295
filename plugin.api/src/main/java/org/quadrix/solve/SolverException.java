package org.quadrix.solve;

import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** A solve that gave no result. The subclass tells the kind of failure, and the message its cause and what to try. */
@ProviderType
public abstract class SolverException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    SolverException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}

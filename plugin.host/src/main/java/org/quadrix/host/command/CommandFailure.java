package org.quadrix.host.command;

import org.quadrix.solve.CancelledException;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.LimitExceededException;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.SolverException;

/** A command that gave no result, with its exit code and a message for the user. */
final class CommandFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private enum Kind {
        INTERNAL(1),
        INVALID_INPUT(2),
        LIMIT_EXCEEDED(2),
        NO_SOLUTION(3),
        NOT_CONVERGED(4),
        CANCELLED(130);

        private final int exitCode;

        Kind(int exitCode) {
            this.exitCode = exitCode;
        }
    }

    private final Kind kind;

    private CommandFailure(Kind kind, String message, Throwable cause) {
        super(message, cause);
        this.kind = kind;
    }

    /** Explains whatever ended a command. */
    static CommandFailure of(Throwable failure) {
        Kind kind = kindOf(failure);
        if (kind != Kind.INTERNAL) {
            return new CommandFailure(kind, String.valueOf(failure.getMessage()), failure);
        }
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                long megabytes = Runtime.getRuntime().maxMemory() >> 20;
                String advice = "Out of memory: Java may use " + megabytes + " MB. Allow it more, for example with"
                        + " JAVA_OPTS=-Xmx" + (megabytes / 512 + 1) + "g.";
                return new CommandFailure(Kind.LIMIT_EXCEEDED, advice, failure);
            }
        }
        StackTraceElement[] trace = failure.getStackTrace();
        String place = trace.length == 0 ? "" : " in " + trace[0];
        return new CommandFailure(
                kind, "Internal error: " + failure + place + ". Please report it; another --solver may work.", failure);
    }

    int exitCode() {
        return kind.exitCode;
    }

    /** What {@code --json} prints in place of a result. */
    Summary summary() {
        Summary summary =
                new Summary().put("error", kind).put("exitCode", kind.exitCode).put("message", getMessage());
        if (getCause() instanceof SolverException failure) {
            failure.place().ifPresent(place -> summary.put("place", place + 1));
        }
        if (getCause() instanceof NoSolutionException refusal) {
            summary.put("cause", refusal.reason());
            refusal.eigenvalue()
                    .ifPresent(eigenvalue -> summary.put("eigenvalue", eigenvalue)
                            .put(
                                    "states",
                                    refusal.states().stream()
                                            .map(state -> state + 1)
                                            .toList()));
        }
        return summary;
    }

    private static Kind kindOf(Throwable failure) {
        if (failure instanceof InvalidInputException) {
            return Kind.INVALID_INPUT;
        } else if (failure instanceof LimitExceededException) {
            return Kind.LIMIT_EXCEEDED;
        } else if (failure instanceof NoSolutionException) {
            return Kind.NO_SOLUTION;
        } else if (failure instanceof NotConvergedException) {
            return Kind.NOT_CONVERGED;
        }
        return failure instanceof CancelledException ? Kind.CANCELLED : Kind.INTERNAL;
    }
}

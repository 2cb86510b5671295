package org.quadrix.impl.work;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Work that one thread has offered to the others, and its outcome. */
final class Task<T> {
    private final Supplier<T> work;
    private @Nullable T result;
    private @Nullable Throwable failure;
    private volatile boolean done;

    Task(Supplier<T> work) {
        this.work = work;
    }

    void run() {
        try {
            result = work.get();
        } catch (RuntimeException | Error thrown) {
            failure = thrown;
        } finally {
            done = true;
        }
    }

    boolean isDone() {
        return done;
    }

    /** What the finished work returned, or else what it threw is thrown again. */
    @SuppressWarnings("NullAway") // null only if the work itself returned null
    T result() {
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
        if (failure instanceof Error error) {
            throw error;
        }
        return result;
    }
}

package org.quadrix.python;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quadrix.solve.SolverOptions;

/** A solve on a thread of its own. Python waits for it in short turns, between which it sees Ctrl-C. */
public final class Running<T> {
    private static final long TURN_MILLIS = 50;

    private final FutureTask<T> task;
    private volatile boolean cancelled;

    Running(Function<SolverOptions, T> solve) {
        task = new FutureTask<>(() -> solve.apply(SolverOptions.defaults().cancellation(() -> cancelled)));
        Thread thread = new Thread(task, "quadrix-python");
        thread.setDaemon(true);
        thread.start();
    }

    /** The results, or null if the solve goes on after this turn. It throws what the solve threw. */
    public @Nullable T poll() throws Throwable {
        try {
            return task.get(TURN_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException busy) {
            return null;
        } catch (ExecutionException wrapped) {
            throw wrapped.getCause() == null ? wrapped : wrapped.getCause();
        }
    }

    public void cancel() {
        cancelled = true;
    }
}

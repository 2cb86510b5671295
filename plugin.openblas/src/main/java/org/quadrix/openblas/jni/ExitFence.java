package org.quadrix.openblas.jni;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.quadrix.solve.CancelledException;

/**
 * Keeps the JVM from exiting during a native call, on a platform where OpenBLAS frees its buffers at exit while other
 * threads still run. A call that is using them would crash.
 *
 * <p>The shutdown hook is registered only while the fence is open or a call is running, so that it does not keep an
 * uninstalled bundle alive.
 */
final class ExitFence {
    private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(1);
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

    private final boolean enabled;
    private final AtomicInteger running = new AtomicInteger();
    private volatile boolean closed;
    private volatile boolean exiting;
    private @Nullable Thread hook;

    ExitFence(boolean enabled) {
        this.enabled = enabled;
        updateHook();
    }

    /** Begins a call, which must be ended by {@link #leave()} unless this throws. */
    void enter() {
        running.incrementAndGet();
        if (closed) {
            updateHook();
        }
        if (exiting) {
            leave();
            throw new CancelledException("The solve was cancelled, because the JVM is shutting down.");
        }
    }

    void leave() {
        if (running.decrementAndGet() == 0 && closed) {
            updateHook();
        }
    }

    void close() {
        closed = true;
        updateHook();
    }

    private synchronized void updateHook() {
        boolean needed = enabled && (!closed || running.get() > 0);
        try {
            if (needed && hook == null) {
                hook = new Thread(this::awaitCalls, "quadrix-openblas-exit");
                Runtime.getRuntime().addShutdownHook(hook);
            } else if (!needed && hook != null) {
                Runtime.getRuntime().removeShutdownHook(hook);
                hook = null;
            }
        } catch (IllegalStateException shutdownHasBegun) {
            exiting = true;
        }
    }

    private void awaitCalls() {
        exiting = true;
        long start = System.nanoTime();
        while (running.get() > 0 && System.nanoTime() - start < PATIENCE_NANOS) {
            LockSupport.parkNanos(POLL_NANOS);
        }
    }
}

package org.quadrix.impl.services;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.quadrix.solve.CancelledException;

/** The time during which a bundle's code may be used, and the solves that are using it. */
final class Lifetime {
    /** A solve inside a long LAPACK call cannot be stopped, and must not hold up the framework for longer than this. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final String owner;
    private volatile boolean over;
    private final AtomicInteger users = new AtomicInteger();

    /** The owner completes the sentence "The solve was cancelled because … stopped." */
    Lifetime(String owner) {
        this.owner = owner;
    }

    void enter() {
        users.incrementAndGet();
    }

    void leave() {
        users.decrementAndGet();
        if (over) {
            synchronized (this) {
                notifyAll();
            }
        }
    }

    boolean isOver() {
        return over;
    }

    CancelledException cancellation() {
        return new CancelledException(
                "The solve was cancelled because " + owner + " stopped. Get the service again and repeat it.");
    }

    /** Cancels the solves, and waits for them to leave while their classes can still be loaded. */
    synchronized void end() {
        over = true;
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        try {
            while (users.get() > 0 && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
    }
}

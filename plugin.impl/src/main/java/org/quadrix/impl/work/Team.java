package org.quadrix.impl.work;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quadrix.kernel.Kernel;
import org.quadrix.solve.CancelledException;

/**
 * The threads of one solve. A thread with nothing to do, or waiting for a task that another has taken, takes the oldest
 * task on offer, which is the largest.
 */
final class Team {
    /** A solve that is over sooner than this starts no thread. */
    private static final long SOLO_NANOS = 2_000_000;

    /** Block operations follow each other faster than a sleeping thread wakes, so an idle one first spins this long. */
    private static final long SPIN_NANOS = 100_000;

    private final Kernel kernel;
    private final int threads;
    private final BooleanSupplier cancelled;
    private final Thread caller = Thread.currentThread();
    private final long start = System.nanoTime();
    private final Deque<FutureTask<?>> offers = new ArrayDeque<>();
    private final List<Thread> started = new ArrayList<>();
    private int sleeping;
    private volatile boolean onOffer;
    private volatile boolean complete;
    private volatile boolean interrupted;
    private volatile boolean disbanded;

    /** The most numbers that any part of the solve has expected to need. */
    final DoubleAccumulator foreseen = new DoubleAccumulator(Math::max, 0);

    final SpareArrays spares = new SpareArrays();

    /** See {@link Workers#latest}. */
    volatile @Nullable SoftReference<Object> latest;

    Team(Kernel kernel, int threads, BooleanSupplier cancelled) {
        this.kernel = kernel;
        this.threads = threads;
        this.cancelled = cancelled;
        this.complete = threads <= 1;
    }

    Kernel kernel() {
        return kernel;
    }

    boolean isAlone() {
        return threads <= 1;
    }

    void checkpoint() {
        if (interrupted || caller.isInterrupted()) {
            throw new CancelledException("The solve was cancelled by an interrupt.");
        }
        if (cancelled.getAsBoolean()) {
            throw new CancelledException("The solve was cancelled.");
        }
        recruit();
    }

    <T> FutureTask<T> offer(Supplier<T> work) {
        checkpoint();
        FutureTask<T> task = new FutureTask<>(work::get);
        synchronized (this) {
            offers.addLast(task);
            onOffer = true;
            wake();
        }
        recruit();
        return task;
    }

    /** Takes an offer back, unless another thread has taken it. */
    synchronized boolean withdraw(FutureTask<?> task) {
        boolean removed = offers.removeLastOccurrence(task);
        onOffer = !offers.isEmpty();
        return removed;
    }

    void await(FutureTask<?> task) {
        workUntil(task::isDone);
    }

    /** Ends the threads, and gives the caller back an interrupt that a wait has consumed. */
    void disband() {
        List<Thread> ending;
        synchronized (this) {
            disbanded = true;
            latest = null;
            ending = List.copyOf(started);
            wake();
        }
        for (Thread thread : ending) {
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException interrupt) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            caller.interrupt();
        }
    }

    private void recruit() {
        if (!complete && onOffer && System.nanoTime() - start > SOLO_NANOS) {
            startThread();
        }
    }

    private synchronized void startThread() {
        if (complete || sleeping > 0) {
            return;
        }
        Runnable work = () -> {
            Workers.bind(this);
            workUntil(() -> disbanded);
        };
        Thread thread = Workers.newThread("quadrix-worker-" + (started.size() + 1), work);
        try {
            thread.start();
            started.add(thread);
            complete = started.size() + 1 >= threads;
        } catch (OutOfMemoryError noMoreThreads) {
            complete = true;
        }
    }

    private void workUntil(BooleanSupplier finished) {
        while (!finished.getAsBoolean()) {
            long idleSince = System.nanoTime();
            while (!onOffer && !finished.getAsBoolean() && System.nanoTime() - idleSince < SPIN_NANOS) {
                Thread.onSpinWait();
            }
            FutureTask<?> task = take(finished);
            if (task != null) {
                try {
                    task.run();
                } finally {
                    wake();
                }
            }
        }
    }

    /** The oldest offer, or null after sleeping until there may be one. */
    @SuppressWarnings("WaitNotInLoop") // the loop is the caller's, so that it spins again first
    private synchronized @Nullable FutureTask<?> take(BooleanSupplier finished) {
        if (finished.getAsBoolean()) {
            return null;
        }
        FutureTask<?> task = offers.pollFirst();
        onOffer = !offers.isEmpty();
        if (task == null) {
            sleeping++;
            try {
                wait();
            } catch (InterruptedException interrupt) {
                interrupted = true;
            } finally {
                sleeping--;
            }
        }
        return task;
    }

    private synchronized void wake() {
        if (sleeping > 0) {
            notifyAll();
        }
    }
}

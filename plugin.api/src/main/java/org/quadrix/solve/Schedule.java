package org.quadrix.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a stack of problems, such as the plants of a gain schedule, on all threads. The threads take the places in
 * order, so the failure that is thrown is always that of the first place that has one.
 *
 * @param <T> the result of one solve
 */
public final class Schedule<T> {
    /**
     * The solve of one place. It is called from several threads at once.
     *
     * @param <T> its result
     */
    @FunctionalInterface
    public interface Step<T> {
        /** Solves the problem at this place, counted from 0, with these options. */
        T solve(int place, SolverOptions options);
    }

    private final int count;
    private final SolverOptions options;
    private final Step<T> step;
    private final AtomicReferenceArray<T> results;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger done = new AtomicInteger();

    /** No place from this one on is still wanted. */
    private volatile int end;

    private @Nullable Throwable failure;

    private Schedule(int count, SolverOptions options, Step<T> step) {
        this.count = count;
        this.options = options;
        this.step = step;
        this.results = new AtomicReferenceArray<>(count);
        this.end = count;
    }

    /**
     * The results in the order of their places. The threads are those of the options, or else one for each processor.
     * {@code Designer.schedule} knows the configured ones too.
     *
     * @throws SolverException of the first solve that fails, with its {@link SolverException#place()}
     */
    public static <T> List<T> solve(int count, SolverOptions options, Step<T> step) {
        return new Schedule<>(count, options, step).run();
    }

    private List<T> run() {
        int threads = options.threads().orElse(Runtime.getRuntime().availableProcessors());
        SolverOptions share =
                options.threads(Math.max(1, threads / Math.max(1, count))).progress(ProgressListener.NONE);
        List<Thread> helpers = new ArrayList<>();
        try {
            for (int index = 1; index < Math.min(threads, count); index++) {
                Thread helper = new Thread(() -> work(share), "quadrix-schedule");
                helper.setDaemon(true);
                helper.start();
                helpers.add(helper);
            }
            work(share);
        } finally {
            helpers.forEach(this::await);
        }
        if (failure instanceof Error error) {
            throw error;
        } else if (failure instanceof RuntimeException exception) {
            throw exception;
        }
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }

    private void work(SolverOptions share) {
        for (int taken = next.getAndIncrement(); taken < end; taken = next.getAndIncrement()) {
            int place = taken;
            try {
                if (options.cancellation().getAsBoolean()
                        || Thread.currentThread().isInterrupted()) {
                    throw new CancelledException("The solve was cancelled.");
                }
                results.set(
                        place,
                        step.solve(
                                place,
                                share.cancellation(() ->
                                        place >= end || options.cancellation().getAsBoolean())));
                options.progress().progress("stack", (double) done.incrementAndGet() / count);
            } catch (CancelledException cancelled) {
                // A solve that was stopped because an earlier place failed has nothing to add.
                if (place < end) {
                    fail(-1, cancelled);
                }
            } catch (SolverException refusal) {
                fail(place, refusal.at(place, count));
            } catch (RuntimeException | Error fault) {
                fail(place, fault);
            }
        }
    }

    private synchronized void fail(int place, Throwable cause) {
        if (place < end) {
            end = place;
            failure = cause;
        }
    }

    /** An interrupt cancels the solves, and is passed on once they have ended. */
    private void await(Thread helper) {
        boolean interrupted = false;
        while (helper.isAlive()) {
            try {
                helper.join();
            } catch (InterruptedException interrupt) {
                interrupted = true;
                fail(-1, new CancelledException("The solve was cancelled by an interrupt.", interrupt));
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}

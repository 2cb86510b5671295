package org.quadrix.impl.services;

import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.quadrix.impl.work.Heap;
import org.quadrix.impl.work.Settings;
import org.quadrix.impl.work.Workers;
import org.quadrix.solve.CancelledException;
import org.quadrix.solve.ProgressListener;

/**
 * One solve, from the caller's side. Nothing can stop a LAPACK call, so a solve that may make a long one runs on a
 * thread of its own. On cancellation the caller leaves at once, and that thread ends when its call returns.
 */
final class Job {
    /** Up to this order every kernel call is short, and starting a thread would be a large share of the solve. */
    private static final int TINY_ORDER = 32;

    private static final long POLL_MILLIS = 20;

    private final Lifetime bundle;
    private final KernelChoice.Chosen chosen;
    private final int threads;
    private final BooleanSupplier cancellation;
    private volatile boolean callerLeft;

    Job(Lifetime bundle, KernelChoice.Chosen chosen, int threads, BooleanSupplier cancellation) {
        this.bundle = bundle;
        this.chosen = chosen;
        this.threads = threads;
        this.cancellation = cancellation;
    }

    <T> T run(int order, Settings settings, Function<Settings, T> work) {
        Settings muted = settings.withProgress(whileCallerWaits(settings.progress()));
        Supplier<T> solve = () -> onThisThread(() -> {
            Heap.foreseeUsual(order);
            return work.apply(muted);
        });
        try {
            return order <= TINY_ORDER ? solve.get() : onOwnThread(solve);
        } catch (RuntimeException | LinkageError failure) {
            requireAlive(bundle, failure);
            requireAlive(chosen.lifetime(), failure);
            throw failure;
        } finally {
            callerLeft = true;
        }
    }

    private ProgressListener whileCallerWaits(ProgressListener listener) {
        return new ProgressListener() {
            @Override
            public void progress(String stage, double fraction) {
                if (!callerLeft) {
                    listener.progress(stage, fraction);
                }
            }

            @Override
            public void notice(String sentence) {
                if (!callerLeft) {
                    listener.notice(sentence);
                }
            }
        };
    }

    /** Whatever fails once a bundle has gone, such as the loading of a class, fails for that reason. */
    private static void requireAlive(Lifetime lifetime, Throwable failure) {
        if (lifetime.isOver()) {
            CancelledException cancelled = lifetime.cancellation();
            cancelled.addSuppressed(failure);
            throw cancelled;
        }
    }

    private boolean isCancelled() {
        return callerLeft || bundle.isOver() || chosen.lifetime().isOver() || cancellation.getAsBoolean();
    }

    private <T> T onThisThread(Supplier<T> solve) {
        bundle.enter();
        chosen.lifetime().enter();
        try {
            return Workers.run(chosen.kernel(), threads, this::isCancelled, solve);
        } finally {
            chosen.lifetime().leave();
            bundle.leave();
        }
    }

    private <T> T onOwnThread(Supplier<T> solve) {
        FutureTask<T> outcome = new FutureTask<>(solve::get);
        Thread thread = Workers.newThread("quadrix-solve", outcome);
        thread.start();
        try {
            while (thread.isAlive()) {
                if (isCancelled()) {
                    throw new CancelledException("The solve was cancelled.");
                }
                thread.join(POLL_MILLIS);
            }
            return Workers.resultOf(outcome);
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            throw new CancelledException("The solve was cancelled by an interrupt.", interrupt);
        }
    }
}

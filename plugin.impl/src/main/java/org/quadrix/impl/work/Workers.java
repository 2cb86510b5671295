package org.quadrix.impl.work;

import java.lang.ref.SoftReference;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.kernel.JavaKernel;
import org.quadrix.kernel.Kernel;

/**
 * The kernel, threads and cancellation of the solve that the current thread works for. Outside {@link #run}, work runs
 * on the portable kernel and the calling thread.
 *
 * <p>How work is split never depends on the number of threads, so neither do the results.
 */
public final class Workers {
    private static final Kernel PORTABLE = new JavaKernel();
    private static final ThreadLocal<@Nullable Team> TEAM = new ThreadLocal<>();

    private static final long STACK_BYTES = 16L << 20;

    private Workers() {}

    /** The results of two tasks. */
    public record Both<A, B>(A first, B second) {}

    /** Work on the indices from one, inclusive, to another, exclusive. */
    @FunctionalInterface
    public interface RangeTask {
        /** Does the work of one range. */
        void run(int from, int to);
    }

    /**
     * Runs a solve on the calling thread and up to {@code threads - 1} more, which start only when there is work for
     * them and have ended when this returns. An interrupt of the calling thread cancels the solve too.
     */
    public static <T> T run(Kernel kernel, int threads, BooleanSupplier cancelled, Supplier<T> solve) {
        Team outer = TEAM.get();
        Team team = new Team(kernel, threads, cancelled);
        bind(team);
        try {
            team.checkpoint();
            return solve.get();
        } catch (OutOfMemoryError exhausted) {
            throw Heap.exhausted(team.foreseen.get(), exhausted);
        } finally {
            bind(outer);
            team.disband();
        }
    }

    /** The kernel for the next operation, after a {@link #checkpoint()}. */
    public static Kernel kernel() {
        Team team = TEAM.get();
        if (team == null) {
            return PORTABLE;
        }
        team.checkpoint();
        return team.kernel();
    }

    /** Throws {@code CancelledException} if the solve has been cancelled. */
    public static void checkpoint() {
        Team team = TEAM.get();
        if (team != null) {
            team.checkpoint();
        }
    }

    /**
     * The value that this solve last made here, if it fits, and otherwise a new one that takes its place. The collector may
     * take it at any time, so a new one must give the same results.
     */
    public static <T> T latest(Class<T> type, Predicate<T> fits, Supplier<T> make) {
        Team team = TEAM.get();
        if (team == null) {
            return make.get();
        }
        SoftReference<Object> kept = team.latest;
        Object last = kept == null ? null : kept.get();
        T value = type.isInstance(last) && fits.test(type.cast(last)) ? type.cast(last) : make.get();
        team.latest = new SoftReference<>(value);
        return value;
    }

    /**
     * Computes two results, side by side if a worker is idle. Neither task is still running when this returns or throws.
     * If both fail, the failure of the first is thrown.
     */
    public static <A, B> Both<A, B> both(Supplier<A> first, Supplier<B> second) {
        Team team = TEAM.get();
        if (team == null || team.isAlone()) {
            return new Both<>(first.get(), second.get());
        }
        FutureTask<B> task = team.offer(second);
        A result;
        try {
            result = first.get();
        } catch (RuntimeException | Error failure) {
            if (!team.withdraw(task)) {
                team.await(task);
            }
            throw failure;
        }
        if (team.withdraw(task)) {
            return new Both<>(result, second.get());
        }
        team.await(task);
        return new Both<>(result, resultOf(task));
    }

    /** Runs two tasks that have no result, as {@link #both} does. */
    public static void runBoth(Runnable first, Runnable second) {
        both(withResult(first), withResult(second));
    }

    /** Covers 0 to {@code count} with ranges of about equal length, at most {@code grain}, which idle workers share. */
    public static void forRanges(int count, int grain, RangeTask task) {
        if (count > 0) {
            int pieces = (count - 1) / Math.max(grain, 1) + 1;
            forEach(
                    pieces,
                    piece -> task.run((int) ((long) count * piece / pieces), (int) (count * (piece + 1L) / pieces)));
        }
    }

    /** Runs a task for each index below {@code count}. Idle workers share them. */
    public static void forEach(int count, IntConsumer task) {
        if (count > 0) {
            split(0, count, task);
        }
    }

    /** The results of a task for each item, in their order. Idle workers share them. */
    public static <T, R> List<R> map(List<T> items, Function<T, R> task) {
        AtomicReferenceArray<R> results = new AtomicReferenceArray<>(items.size());
        forEach(items.size(), index -> results.set(index, task.apply(items.get(index))));
        return IntStream.range(0, items.size()).mapToObj(results::get).toList();
    }

    /** A thread for a solve, not yet started, which does not keep the process alive. */
    public static Thread newThread(String name, Runnable work) {
        Thread thread = new Thread(null, work, name, STACK_BYTES);
        thread.setDaemon(true);
        return thread;
    }

    /** What a finished task has returned, or else what it threw is thrown again. */
    public static <T> T resultOf(FutureTask<T> finished) {
        try {
            return finished.get();
        } catch (ExecutionException | InterruptedException wrapped) {
            if (wrapped.getCause() instanceof Error error) {
                throw error;
            }
            throw wrapped.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(wrapped);
        }
    }

    private static void split(int from, int to, IntConsumer task) {
        if (to - from == 1) {
            task.accept(from);
        } else {
            int middle = (from + to) >>> 1;
            runBoth(() -> split(from, middle, task), () -> split(middle, to, task));
        }
    }

    private static Supplier<Boolean> withResult(Runnable task) {
        return () -> {
            task.run();
            return true;
        };
    }

    static @Nullable Team team() {
        return TEAM.get();
    }

    static void bind(@Nullable Team team) {
        if (team == null) {
            TEAM.remove();
        } else {
            TEAM.set(team);
        }
    }
}

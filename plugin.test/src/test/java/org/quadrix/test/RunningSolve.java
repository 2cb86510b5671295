package org.quadrix.test;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.CancelledException;
import org.quadrix.solve.SolverOptions;

/** A solve on another thread, which is slowed down so that a test can act while it is under way. */
final class RunningSolve {
    private static final int POLLS_BEFORE_ACTING = 20;

    private final CountDownLatch underWay = new CountDownLatch(POLLS_BEFORE_ACTING);
    private final CompletableFuture<RiccatiSolution> result;
    private volatile boolean slow = true;
    private volatile boolean cancelled;

    private RunningSolve() {
        RiccatiSolver solver = Registry.named(RiccatiSolver.class, "dac");
        SolverOptions options = SolverOptions.defaults().threads(2).leafSize(32).cancellation(this::poll);
        result = CompletableFuture.supplyAsync(
                () -> solver.solve(Models.banded(2000), options), task -> new Thread(task).start());
    }

    static RunningSolve start() throws InterruptedException {
        RunningSolve solve = new RunningSolve();
        while (!solve.underWay.await(10, TimeUnit.MILLISECONDS)) {
            assertFalse(solve.result.isDone(), () -> "the solve ended too soon: " + solve.result.join());
        }
        return solve;
    }

    /** The names of the threads that solves have started. */
    static List<String> threads() {
        return Thread.getAllStackTraces().keySet().stream()
                .map(Thread::getName)
                .filter(name -> name.startsWith("quadrix-"))
                .toList();
    }

    void cancel() {
        cancelled = true;
    }

    /** The right solution, or nothing if the solve was cancelled. Any other ending fails the test. */
    Optional<RiccatiSolution> outcome() {
        slow = false;
        try {
            Models.assertSolvesBanded(result.join());
            return Optional.of(result.join());
        } catch (CompletionException failure) {
            if (failure.getCause() instanceof CancelledException) {
                return Optional.empty();
            }
            throw failure;
        }
    }

    private boolean poll() {
        underWay.countDown();
        if (slow && underWay.getCount() == 0) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
        return cancelled;
    }
}

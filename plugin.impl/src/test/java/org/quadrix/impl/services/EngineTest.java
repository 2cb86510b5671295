package org.quadrix.impl.services;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.impl.work.Settings;
import org.quadrix.impl.work.Workers;
import org.quadrix.kernel.Kernel;
import org.quadrix.solve.CancelledException;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.LimitExceededException;
import org.quadrix.solve.SolverOptions;

@Timeout(60)
class EngineTest {
    private static final int TINY = 12;
    private static final int LARGE = 1000;
    private static final SolverOptions DEFAULTS = SolverOptions.defaults();

    private final List<KernelOffer> offers = new ArrayList<>(List.of(offer("fast"), offer("slow")));
    private final Engine engine = new Engine(new KernelChoice(() -> offers, List::of));

    @Test
    void optionsOverrideTheConfiguration() {
        engine.configure(DEFAULTS.tolerance(1e-6).leafSize(40));
        Settings settings = engine.run(TINY, DEFAULTS.leafSize(7), given -> given);
        assertEquals(1e-6, settings.tolerance());
        assertEquals(7, settings.leafSize());
    }

    @Test
    void takesTheNamedKernelOrTheBestThatLoads() {
        offers.add(0, new KernelOffer("broken", () -> null));
        assertEquals("fast", kernelUsed(DEFAULTS));
        assertEquals("slow", kernelUsed(DEFAULTS.kernel("slow")));
        assertEquals("java", kernelUsed(DEFAULTS.kernel("java")));
        String message = assertThrows(InvalidInputException.class, () -> kernelUsed(DEFAULTS.kernel("broken")))
                .getMessage();
        assertTrue(message.endsWith("Choose from: fast, java, slow."), message);
    }

    @Test
    void logsOneLineEachTimeThePortableKernelTakesOver() {
        List<String> lines = new ArrayList<>();
        Logger logger = Logger.getLogger("org.quadrix");
        logger.setFilter(entry -> !lines.add(entry.getMessage()));
        try {
            kernelUsed(DEFAULTS.kernel("java"));
            for (int round = 1; round <= 2; round++) {
                offers.clear();
                assertEquals("java", kernelUsed(DEFAULTS));
                assertEquals("java", kernelUsed(DEFAULTS));
                offers.add(offer("fast"));
                assertEquals("fast", kernelUsed(DEFAULTS));
                assertEquals(round, lines.size());
            }
        } finally {
            logger.setFilter(null);
        }
    }

    @Test
    void onlyATinySolveStaysOnTheCallingThread() {
        assertSame(Thread.currentThread(), engine.run(TINY, DEFAULTS, settings -> Thread.currentThread()));
        Thread other = engine.run(LARGE, DEFAULTS, settings -> Thread.currentThread());
        assertNotSame(Thread.currentThread(), other);
        assertFalse(other.isAlive());
    }

    @Test
    void cancellationDoesNotWaitForACallThatCannotBeStopped() throws InterruptedException {
        AtomicBoolean reported = new AtomicBoolean();
        CompletableFuture<Thread> inCall = new CompletableFuture<>();
        Semaphore callReturns = new Semaphore(0);
        SolverOptions options = DEFAULTS.cancellation(inCall::isDone).progress((stage, done) -> reported.set(true));
        assertThrows(
                CancelledException.class,
                () -> engine.run(LARGE, options, settings -> {
                    inCall.complete(Thread.currentThread());
                    callReturns.acquireUninterruptibly();
                    settings.progress().progress("too late", 1);
                    return untilCancelled();
                }));
        callReturns.release();
        inCall.join().join();
        assertFalse(reported.get());
    }

    @ParameterizedTest
    @ValueSource(ints = {TINY, LARGE})
    void anInterruptCancelsAndStaysSet(int order) {
        Thread.currentThread().interrupt();
        assertThrows(CancelledException.class, () -> engine.run(order, DEFAULTS, settings -> untilCancelled()));
        assertTrue(Thread.interrupted());
    }

    @ParameterizedTest
    @ValueSource(ints = {TINY, LARGE})
    void aWithdrawnKernelIsNamedAsTheCause(int order) {
        Thread withdrawal = new Thread(offers.get(0).lifetime()::end);
        String message = assertThrows(
                        CancelledException.class,
                        () -> engine.run(order, DEFAULTS, settings -> {
                            withdrawal.start();
                            return untilCancelled();
                        }))
                .getMessage();
        assertTrue(message.contains("the kernel fast stopped"), message);
    }

    @ParameterizedTest
    @ValueSource(ints = {TINY, LARGE})
    void failuresKeepTheirTypeAndExhaustionBecomesALimit(int order) {
        InvalidInputException failure = new InvalidInputException("Q is not symmetric.");
        assertSame(
                failure,
                assertThrows(
                        InvalidInputException.class,
                        () -> engine.run(order, DEFAULTS, settings -> {
                            throw failure;
                        })));
        assertThrows(
                LimitExceededException.class,
                () -> engine.run(order, DEFAULTS, settings -> new long[Integer.MAX_VALUE]));
    }

    @Test
    void aStoppedEngineRefusesWork() {
        engine.stop();
        assertThrows(CancelledException.class, () -> kernelUsed(DEFAULTS));
    }

    private String kernelUsed(SolverOptions options) {
        return engine.run(TINY, options, settings -> Workers.kernel().name());
    }

    private static Object untilCancelled() {
        while (true) {
            Workers.checkpoint();
            Thread.onSpinWait();
        }
    }

    private static KernelOffer offer(String name) {
        Kernel onlyNamed = (Kernel) Proxy.newProxyInstance(
                Kernel.class.getClassLoader(), new Class<?>[] {Kernel.class}, (proxy, method, arguments) -> name);
        return new KernelOffer(name, () -> onlyNamed);
    }
}

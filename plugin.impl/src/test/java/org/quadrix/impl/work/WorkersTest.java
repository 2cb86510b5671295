package org.quadrix.impl.work;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Qr;
import org.quadrix.impl.kernel.JavaKernel;
import org.quadrix.kernel.Kernel;
import org.quadrix.solve.CancelledException;

@Timeout(60)
class WorkersTest {
    private final Kernel kernel = new JavaKernel();

    /** Holds the calling thread until another has taken the second task. */
    private static <T> T elsewhere(Supplier<T> task) {
        AtomicBoolean taken = new AtomicBoolean();
        return Workers.both(
                        () -> {
                            while (!taken.get()) {
                                Workers.checkpoint();
                                Thread.yield();
                            }
                            return true;
                        },
                        () -> {
                            taken.set(true);
                            return task.get();
                        })
                .second();
    }

    @Test
    void helpersShareTheKernelAndEndWithTheSolve() {
        Thread helper = Workers.run(
                kernel,
                2,
                () -> false,
                () -> elsewhere(() -> {
                    assertSame(kernel, Workers.kernel());
                    return Thread.currentThread();
                }));
        assertNotSame(Thread.currentThread(), helper);
        assertFalse(helper.isAlive());
        assertNotSame(kernel, Workers.kernel());
    }

    @Test
    void aFailureElsewhereReachesTheCaller() {
        AtomicReference<Thread> helper = new AtomicReference<>();
        assertThrows(
                ArithmeticException.class,
                () -> Workers.run(
                        kernel,
                        3,
                        () -> false,
                        () -> elsewhere(() -> {
                            helper.set(Thread.currentThread());
                            throw new ArithmeticException();
                        })));
        assertFalse(helper.get().isAlive());
    }

    @Test
    void rangesCoverEachIndexOnceOnAtMostTheThreadsAllowed() {
        AtomicIntegerArray visits = new AtomicIntegerArray(100_003);
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        Workers.run(kernel, 3, () -> false, () -> {
            Workers.forRanges(visits.length(), 7, (from, to) -> {
                threads.add(Thread.currentThread());
                for (int at = from; at < to; at++) {
                    visits.incrementAndGet(at);
                }
            });
            return true;
        });
        for (int at = 0; at < visits.length(); at++) {
            assertEquals(1, visits.get(at));
        }
        assertTrue(threads.size() <= 3);
    }

    @Test
    void cancellationStopsTheNextKernelOperationOnAnyThread() {
        AtomicBoolean cancelled = new AtomicBoolean();
        assertThrows(
                CancelledException.class,
                () -> Workers.run(
                        kernel,
                        2,
                        cancelled::get,
                        () -> elsewhere(() -> {
                            cancelled.set(true);
                            return Dense.identity(32).times(Dense.identity(32));
                        })));
    }

    @Test
    void anInterruptCancelsAndIsKept() {
        Thread caller = Thread.currentThread();
        assertThrows(
                CancelledException.class,
                () -> Workers.run(
                        kernel,
                        2,
                        () -> false,
                        () -> elsewhere(() -> {
                            caller.interrupt();
                            while (true) {
                                Workers.checkpoint();
                            }
                        })));
        assertTrue(Thread.interrupted());
    }

    @ParameterizedTest
    @MethodSource(Kernels.ALL)
    void resultsDoNotDependOnTheThreads(Kernel any) {
        Dense tall = Dense.random(20_000, 24, 1);
        Supplier<List<Dense>> work = () -> List.of(Qr.of(tall).q(), tall.transposeTimes(tall));
        assertEquals(Workers.run(any, 1, () -> false, work), Workers.run(any, 4, () -> false, work));
    }
}

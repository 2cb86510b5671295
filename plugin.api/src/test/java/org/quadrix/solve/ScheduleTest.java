package org.quadrix.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ScheduleTest {
    private static final SolverOptions THREE = SolverOptions.defaults().threads(3);

    @Test
    void allThreadsWorkAtOnceAndTheResultsKeepTheirOrder() {
        Phaser together = new Phaser(3);
        List<Integer> squares = Schedule.solve(300, THREE, (place, share) -> {
            together.arriveAndAwaitAdvance();
            return place * place * share.threads().getAsInt();
        });
        assertEquals(IntStream.range(0, 300).mapToObj(place -> place * place).toList(), squares);
        assertEquals(List.of(), Schedule.solve(0, THREE, (place, share) -> place));
    }

    /** Place 5 fails first, which cancels place 6. Only then does place 4 fail. */
    @Test
    void theFailureIsThatOfTheFirstPlaceHoweverLateItComes() {
        CountDownLatch started = new CountDownLatch(1);
        CountDownLatch cancelled = new CountDownLatch(1);
        SolverException failure = assertThrows(
                NotConvergedException.class,
                () -> Schedule.solve(100, THREE, (place, share) -> {
                    if (place == 6) {
                        started.countDown();
                        while (!share.cancellation().getAsBoolean()) {
                            Thread.yield();
                        }
                        cancelled.countDown();
                        throw new CancelledException("Cancelled.");
                    } else if (place >= 4) {
                        while ((place == 5 ? started : cancelled).getCount() > 0) {
                            Thread.yield();
                        }
                        throw new NotConvergedException("It stalled.", place);
                    }
                    return place;
                }));
        assertEquals(OptionalInt.of(4), failure.place());
        assertEquals("Number 5 of the 100 in the stack: It stalled.", failure.getMessage());
    }

    @Test
    void theOptionsAndAnInterruptCancelIt() {
        AtomicInteger solved = new AtomicInteger();
        assertThrows(
                CancelledException.class,
                () -> Schedule.solve(
                        1000, THREE.cancellation(() -> solved.get() > 9), (place, share) -> solved.incrementAndGet()));
        assertTrue(solved.get() < 20);
        Thread.currentThread().interrupt();
        assertThrows(CancelledException.class, () -> Schedule.solve(1000, THREE.threads(1), (place, share) -> place));
        assertTrue(Thread.interrupted());
    }
}

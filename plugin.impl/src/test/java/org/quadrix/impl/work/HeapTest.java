package org.quadrix.impl.work;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.quadrix.impl.kernel.JavaKernel;
import org.quadrix.solve.LimitExceededException;

class HeapTest {
    private static final double HEAP = Heap.capacity();

    /** The estimate of a refusal, as a multiple of this heap. */
    private static double advised(Executable work) {
        String message = assertThrows(LimitExceededException.class, work).getMessage();
        Matcher advice = Pattern.compile("about (\\d+) MB.*-Xmx\\1m").matcher(message);
        assertTrue(advice.find(), message);
        return Double.parseDouble(advice.group(1)) * (1 << 20) / Double.BYTES / HEAP;
    }

    private static void exhaust(double foreseen) {
        Workers.run(new JavaKernel(), 1, () -> false, () -> {
            Heap.require(1, foreseen, "This", "stop");
            throw new OutOfMemoryError();
        });
    }

    @Test
    void workIsRefusedByItsLeastAndAdvisedByItsMost() {
        assertDoesNotThrow(() -> Heap.require(HEAP, 5 * HEAP, "This", "stop"));
        assertTrue(advised(() -> Heap.require(1.01 * HEAP, 5 * HEAP, "This", "stop")) > 6);
    }

    @Test
    void oneArrayIsAdvisedWithTheRestOfItsSolve() {
        assertTrue(advised(() -> Workers.run(new JavaKernel(), 1, () -> false, () -> {
                    Heap.require(1, 5 * HEAP, "This", "stop");
                    Heap.requireArray(2 * HEAP, "That", "stop");
                    return true;
                }))
                > 9);
    }

    @Test
    void aFullHeapGetsTheForecastOrTwiceTheHeap() {
        assertTrue(advised(() -> exhaust(5 * HEAP)) > 6);
        assertTrue(advised(() -> exhaust(1)) > 1.9);
    }
}

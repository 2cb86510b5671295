package org.quadrix.impl.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.ProgressListener;

/** The recursion on the simplest equation: a block is a word, and its solution shows how it was put together. */
class DivideAndConquerTest {
    private final List<String> solvedDensely = new CopyOnWriteArrayList<>();

    private String solve(String whole) {
        return new DivideAndConquer<>(new Words(), whole, 2).solve(4, ProgressListener.NONE);
    }

    @Test
    void equalBlocksAreSolvedOnce() {
        assertEquals("((AB AB) (AB CD))", solve("abababcd"));
        assertEquals(List.of("ab", "cd"), solvedDensely);
    }

    @Test
    void aParentDoesWithoutAHalfThatFails() {
        assertEquals("((AB CD) <ef?h>)", solve("abcdef?h"));
    }

    @Test
    void aFailureThatNoParentCanRecoverFromEndsTheSolveAtItsTrial() {
        assertEquals(
                "no",
                assertThrows(NotConvergedException.class, () -> solve("ab??efgh"))
                        .getMessage());
        assertEquals(List.of("ab", "??"), solvedDensely);
    }

    private final class Words implements Divisible<String, String, String> {
        @Override
        public int order(String block) {
            return block.length();
        }

        @Override
        public Division<String, String> divide(String block) {
            return new Division<>(block.substring(0, block.length() / 2), block.substring(block.length() / 2), " ");
        }

        @Override
        public String solveDensely(String block, int start) {
            solvedDensely.add(block);
            if (block.contains("?")) {
                throw new NotConvergedException("no", Double.NaN);
            }
            return block.toUpperCase(Locale.ROOT);
        }

        @Override
        public String correct(String block, int start, Division<String, String> division, String first, String second) {
            return "(" + first + division.coupling() + second + ")";
        }

        @Override
        public String recover(String block, int start, NotConvergedException failure) {
            if (block.contains("??")) {
                throw failure;
            }
            return "<" + block + ">";
        }

        @Override
        public int largestRecovered() {
            return 4;
        }

        @Override
        public Footprint footprint(String solution) {
            return new Footprint(solution.length(), 0);
        }

        @Override
        public double workspace() {
            return 0;
        }
    }
}

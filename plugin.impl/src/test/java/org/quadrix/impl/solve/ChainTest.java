package org.quadrix.impl.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.solve.Attempt;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.Report;

class ChainTest {
    private final Chain chain = new Chain();

    private static String stall() {
        throw new NotConvergedException("It stalled.", 0.5);
    }

    @Test
    void theReportListsEachAttemptWithItsOutcome() {
        assertEquals(
                "x",
                chain.attempt("first", ChainTest::stall)
                        .or(() -> chain.attempt("second", () -> "x"))
                        .orElseThrow());
        List<Attempt> attempts =
                chain.complete(Report.builder("second", 0, "").build()).attempts();
        assertEquals(
                List.of("first It stalled.", "second " + Attempt.SOLVED),
                attempts.stream()
                        .map(attempt -> attempt.method() + " " + attempt.outcome())
                        .toList());
    }

    @Test
    void aFailureNamesEachCauseAndIsOfTheFirstKind() {
        chain.attempt("first", ChainTest::stall);
        chain.attempt("second", () -> {
            throw new SingularException();
        });
        NotConvergedException failure = assertInstanceOf(NotConvergedException.class, chain.failure());
        assertEquals(
                "No method solved the equation. [first] It stalled. [second] It met a singular matrix.",
                failure.getMessage());
        assertEquals(0.5, failure.residual());
    }

    @Test
    void everyAttemptIsRecordedAndBadInputPassesThrough() {
        assertThrows(
                InvalidInputException.class,
                () -> chain.attempt("any", () -> {
                    throw new InvalidInputException("Bad.");
                }));
        IntStream.range(0, 20).forEach(count -> chain.attempt("again", ChainTest::stall));
        assertEquals(20, chain.failures().size());
        assertEquals("x", chain.attempt("late", () -> "x").orElseThrow());
    }
}

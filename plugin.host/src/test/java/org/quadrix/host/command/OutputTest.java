package org.quadrix.host.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicLong;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.quadrix.solve.CancelledException;
import org.quadrix.solve.LimitExceededException;
import org.quadrix.solve.NotConvergedException;

class OutputTest {
    @Test
    void jsonIsValidForAnyValue() {
        Summary summary = new Summary()
                .put("text", "a\"b\\c\né")
                .put("unknown", Double.NaN)
                .put("poles", List.of(new Complex(-1, 2e-9)))
                .put("nested", new Summary().put("n", 3));
        assertEquals(
                "{\"text\": \"a\\\"b\\\\c\\u000a\\u00e9\", \"unknown\": null, \"poles\": [[-1.0, 2.0E-9]], \"nested\": {\"n\": 3}}",
                summary.toJson());
    }

    @Test
    void textRoundsAndAligns() {
        Summary summary = new Summary().put("poles", "Poles", List.of(new Complex(-1.0 / 3, -2e-9), new Complex(-200)));
        assertEquals("Poles             -0.3333333333 - 2e-09i\n                  -200\n", summary.toText());
        assertEquals("1.23e-13", Summary.roughly(1.2345e-13));
    }

    @Test
    void failuresHaveTheirExitCodes() {
        assertEquals(2, CommandFailure.of(new LimitExceededException("")).exitCode());
        assertEquals(4, CommandFailure.of(new NotConvergedException("", 1)).exitCode());
        assertEquals(130, CommandFailure.of(new CancelledException("")).exitCode());
        assertEquals(1, CommandFailure.of(new IllegalStateException()).exitCode());
        CommandFailure memory = CommandFailure.of(new CompletionException(new OutOfMemoryError()));
        assertEquals(2, memory.exitCode());
        assertTrue(memory.getMessage().contains("JAVA_OPTS=-Xmx"));
    }

    @Test
    void progressWaitsForALongSolveAndErasesItself() {
        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        AtomicLong clock = new AtomicLong();
        try (ProgressLine line = new ProgressLine(new PrintStream(screen, true, UTF_8), clock::get)) {
            line.progress("early", 0.1);
            clock.set(3_000_000_000L);
            line.progress("leaves", 0.5);
            line.progress("too soon", 0.6);
        }
        assertEquals(
                List.of("[##########..........]  50%    3 s  leaves", ""),
                screen.toString(UTF_8).lines().map(String::strip).toList());
    }
}

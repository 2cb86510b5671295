package org.quadrix.host.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a command printed, and how it ended. */
record Run(int status, String out, String err) {
    /** The checkout, and the runtime that its build has laid out. */
    static final Path CHECKOUT = Path.of(System.getProperty("quadrix.checkout", ".."))
            .toAbsolutePath()
            .normalize();

    static final Path RUNTIME = CHECKOUT.resolve("plugin.host/target/runtime");

    /** Runs a process in a folder, with this text as its input. */
    static Run of(ProcessBuilder builder, Path folder, String input) throws IOException, InterruptedException {
        Path in = Files.writeString(Files.createTempFile(folder, "in", ".txt"), input);
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        builder.environment()
                .put(
                        "QUADRIX_CACHE",
                        CHECKOUT.resolve("plugin.host/target/test-cache").toString());
        Process process = builder.directory(folder.toFile())
                .redirectInput(in.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertTrue(process.waitFor(3, TimeUnit.MINUTES), "The process hangs.");
        } finally {
            process.destroyForcibly();
        }
        return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    Run succeeded() {
        assertEquals(0, status, err);
        return this;
    }

    Run failed(int expected, String cause) {
        assertEquals(expected, status, out + err);
        assertTrue(err.contains(cause), err);
        assertFalse(err.contains("\tat "), err);
        return this;
    }

    /** All numbers of a list in the JSON output, with the parts of a complex one side by side. */
    double[] numbers(String key) {
        Matcher list =
                Pattern.compile("\"" + key + "\": \\[+([-0-9.E, \\[\\]]+)").matcher(succeeded().out);
        assertTrue(list.find(), out);
        return Arrays.stream(list.group(1).split("[, \\[\\]]+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** The first number under a key of the JSON output. */
    double number(String key) {
        Matcher value = Pattern.compile("\"" + key + "\": \\[*([-0-9.E]+)").matcher(succeeded().out);
        assertTrue(value.find(), out);
        return Double.parseDouble(value.group(1));
    }
}

package org.quadrix.host.command;

import java.io.PrintStream;
import java.time.Duration;
import java.util.function.LongSupplier;
import org.quadrix.solve.ProgressListener;

/** One line on a terminal that follows a long solve, and is erased at the end. A short solve shows nothing. */
final class ProgressLine implements ProgressListener, AutoCloseable {
    private static final long FIRST_DELAY = Duration.ofMillis(500).toNanos();
    private static final long INTERVAL = Duration.ofMillis(100).toNanos();
    private static final int BAR_WIDTH = 20;
    private static final int LINE_WIDTH = 72;

    private final PrintStream terminal;
    private final LongSupplier nanoseconds;
    private final long start;
    private long due = FIRST_DELAY;
    private boolean drawn;

    ProgressLine(PrintStream terminal, LongSupplier nanoseconds) {
        this.terminal = terminal;
        this.nanoseconds = nanoseconds;
        this.start = nanoseconds.getAsLong();
    }

    /** Whether standard error is a terminal. Java cannot tell, so the launcher says; other hosts get a guess. */
    @SuppressWarnings("SystemConsoleNull")
    static boolean hasTerminal() {
        String told = System.getProperty("quadrix.terminal");
        return told == null ? System.console() != null : Boolean.parseBoolean(told);
    }

    @Override
    public synchronized void progress(String stage, double fraction) {
        long elapsed = nanoseconds.getAsLong() - start;
        if (elapsed >= due) {
            due = elapsed + INTERVAL;
            int percent = (int) (100 * Math.max(0, Math.min(1, fraction)));
            int filled = percent * BAR_WIDTH / 100;
            String bar = "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled);
            draw("[%s] %3d%% %4d s  %s"
                    .formatted(bar, percent, Duration.ofNanos(elapsed).toSeconds(), stage));
            drawn = true;
        }
    }

    @Override
    public synchronized void close() {
        due = Long.MAX_VALUE;
        if (drawn) {
            draw("");
        }
    }

    private void draw(String line) {
        terminal.print((line + " ".repeat(LINE_WIDTH)).substring(0, LINE_WIDTH) + "\r");
        terminal.flush();
    }
}

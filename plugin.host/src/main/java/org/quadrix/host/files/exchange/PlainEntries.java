package org.quadrix.host.files.exchange;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.quadrix.host.files.input.Source;
import org.quadrix.solve.LimitExceededException;

/**
 * The entries of a Matrix Market file as programs write them, parsed from bytes on several cores. It gives up on
 * anything else, right or wrong, and leaves that to the reader that goes line by line and can name the cause.
 *
 * @param rows counted from 0, like the columns; both are empty for an array
 */
record PlainEntries(int[] rows, int[] columns, double[] values) {
    /** Large enough to be worth a turn at the file, and small enough to stay in a core's cache. */
    private static final int BLOCK_BYTES = 1 << 18;

    /** Beyond this many, they would wait for the file. */
    private static final int MAX_WORKERS = 8;

    /** What each line holds: indices up to these sizes if it has coordinates, and a value unless it is a pattern's. */
    record Layout(int height, int width, boolean coordinates, boolean pattern) {}

    /** Reads all that follows the given number of lines, which must be exactly {@code count} entries. */
    static Optional<PlainEntries> read(Path file, long headerLines, Layout layout, int count) throws IOException {
        try (Source source = Source.open(file)) {
            if (count > source.size() / 2 || !skipLines(source.stream(), headerLines)) {
                return Optional.empty();
            }
            int indices = layout.coordinates() ? count : 0;
            PlainEntries entries = new PlainEntries(new int[indices], new int[indices], new double[count]);
            Turns turns = new Turns(source.stream(), entries);
            IntStream.range(0, (int) Math.min(MAX_WORKERS, 1 + source.size() / BLOCK_BYTES))
                    .parallel()
                    .forEach(worker -> turns.work(new EntryBlock(layout, (int) Math.min(BLOCK_BYTES, source.size()))));
            return turns.latest.join() == count ? Optional.of(entries) : Optional.empty();
        }
    }

    /** Only where the lines end in LF or CR LF, and the text is no UTF-16 or UTF-32. */
    private static boolean skipLines(InputStream stream, long count) throws IOException {
        int last = 0;
        for (long left = count; left > 0; ) {
            int next = stream.read();
            if (next <= 0 || last == '\r' && next != '\n') {
                return false;
            }
            left -= next == '\n' ? 1 : 0;
            last = next;
        }
        return true;
    }

    /** Workers take turns at the stream. Each parses its block, and learns from the one before where its entries go. */
    private static final class Turns {
        private static final int GIVEN_UP = -1;

        private final InputStream stream;
        private final PlainEntries entries;
        private byte[] carried = new byte[0];

        /** The number of entries up to the end of the latest block. */
        private CompletableFuture<Integer> latest = CompletableFuture.completedFuture(0);

        Turns(InputStream stream, PlainEntries entries) {
            this.stream = stream;
            this.entries = entries;
        }

        void work(EntryBlock block) {
            boolean more = true;
            while (more) {
                CompletableFuture<Integer> end = new CompletableFuture<>();
                try {
                    more = turn(block, end);
                } catch (IOException | LimitExceededException unreadable) {
                    more = false; // The other reader meets it again, and reports it.
                } finally {
                    end.complete(GIVEN_UP);
                }
            }
        }

        private boolean turn(EntryBlock block, CompletableFuture<Integer> end) throws IOException {
            CompletableFuture<Integer> start;
            synchronized (this) {
                start = latest;
                latest = end;
                carried = block.load(stream, carried);
            }
            int size = block.parse();
            int offset = start.join();
            if (offset == GIVEN_UP || size < 0 || size > entries.values.length - offset) {
                return false;
            }
            end.complete(offset + size);
            block.copyTo(entries, offset);
            return size > 0;
        }
    }
}

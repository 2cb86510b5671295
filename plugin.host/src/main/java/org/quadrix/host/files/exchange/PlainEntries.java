package org.quadrix.host.files.exchange;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.quadrix.host.files.input.Source;

/**
 * The entries of a Matrix Market file as programs write them, parsed from bytes on several cores. It gives up on
 * anything else, right or wrong, and leaves that to the reader that goes line by line and can name the cause.
 *
 * @param rows counted from 0, like the columns; both are empty for an array
 */
record PlainEntries(int[] rows, int[] columns, double[] values) {
    /** Large enough to be worth a task, and small enough to stay in a core's cache. */
    private static final int BLOCK_BYTES = 1 << 19;

    private static final int MAX_BLOCKS = 16;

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
            int bytes = (int) Math.min(BLOCK_BYTES, source.size());
            List<Block> blocks = Stream.generate(() -> new Block(layout, bytes))
                    .limit(Math.min(MAX_BLOCKS, 1 + source.size() / BLOCK_BYTES))
                    .toList();
            return entries.fill(source.stream(), blocks) ? Optional.of(entries) : Optional.empty();
        }
    }

    private boolean fill(InputStream stream, List<Block> blocks) throws IOException {
        int done = 0;
        Block previous = blocks.get(0);
        while (true) {
            for (Block block : blocks) {
                block.load(stream, previous);
                previous = block;
            }
            if (!blocks.parallelStream().allMatch(Block::parse)) {
                return false;
            }
            int before = done;
            for (Block block : blocks) {
                if (block.size > values.length - done) {
                    return false;
                }
                block.copyTo(this, done);
                done += block.size;
            }
            if (previous.filled == 0 || done == before) {
                return previous.filled == 0 && done == values.length;
            }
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

    /** Whole lines and their entries. Every loop ends at the line feed that ends the last of them. */
    private static final class Block {
        private final Layout layout;
        private final byte[] bytes;
        private int[] rows = new int[0];
        private int[] columns = new int[0];
        private double[] values = new double[0];
        private int filled;
        private int end;
        private int size;
        private int position;

        Block(Layout layout, int capacity) {
            this.layout = layout;
            this.bytes = new byte[capacity];
        }

        /** Starts with the part of a line that the previous block has left over. */
        void load(InputStream stream, Block previous) throws IOException {
            int carried = previous.filled - previous.end;
            System.arraycopy(previous.bytes, previous.end, bytes, 0, carried);
            filled = carried + stream.readNBytes(bytes, carried, bytes.length - carried);
            end = filled;
            while (end > 0 && bytes[end - 1] != '\n') {
                end--;
            }
        }

        boolean parse() {
            size = 0;
            position = 0;
            try {
                while (position < end) {
                    if (!line()) {
                        return false;
                    }
                }
                return end > 0 || filled == 0;
            } catch (NumberFormatException notPlain) {
                return false;
            }
        }

        void copyTo(PlainEntries entries, int offset) {
            System.arraycopy(values, 0, entries.values, offset, size);
            if (layout.coordinates()) {
                System.arraycopy(rows, 0, entries.rows, offset, size);
                System.arraycopy(columns, 0, entries.columns, offset, size);
            }
        }

        private boolean line() {
            if (skipLineEnd()) {
                return true;
            }
            if (size == values.length) {
                rows = Arrays.copyOf(rows, 2 * size + 1);
                columns = Arrays.copyOf(columns, rows.length);
                values = Arrays.copyOf(values, rows.length);
            }
            if (layout.coordinates()) {
                rows[size] = index(layout.height());
                columns[size] = index(layout.width());
            }
            values[size++] = layout.pattern() ? 1 : value();
            return skipLineEnd();
        }

        /** Skips blanks, and the line's end if that comes next. */
        private boolean skipLineEnd() {
            int at = afterBlanks();
            at += bytes[at] == '\r' && bytes[at + 1] == '\n' ? 1 : 0;
            boolean atEnd = bytes[at] == '\n';
            position = atEnd ? at + 1 : at;
            return atEnd;
        }

        private int index(int size) {
            byte[] text = bytes;
            int at = afterBlanks();
            int value = 0;
            for (int digit = text[at] - '0'; digit >= 0 && digit <= 9 && value <= size; digit = text[++at] - '0') {
                value = 10 * value + digit;
            }
            if (value < 1 || value > size || text[at] > ' ') {
                throw new NumberFormatException();
            }
            position = at;
            return value - 1;
        }

        /** Java's own syntax goes further, with hexadecimals, words and suffixes. Those all have a letter beyond e. */
        private double value() {
            byte[] text = bytes;
            int start = afterBlanks();
            int at = start;
            for (int next = text[at]; next > ' ' && (next <= '9' || (next | ' ') == 'e'); next = text[at]) {
                at++;
            }
            position = at;
            return JavaDoubleParser.parseDouble(text, start, at - start);
        }

        private int afterBlanks() {
            int at = position;
            while (bytes[at] == ' ' || bytes[at] == '\t') {
                at++;
            }
            return at;
        }
    }
}

package org.quadrix.host.files.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.XmlStreamReader;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Limits;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.LimitExceededException;

/** The numbered lines of a text, with any line ends, and of bounded length. */
public final class Lines {
    /** Control-Z, which DOS programs put at the end. */
    private static final char END_OF_FILE_MARK = 0x1a;

    /** Text tells its format within this many, below a title or a page of comments. */
    private static final int BUFFER_CHARACTERS = 1 << 16;

    private static final char NO_BREAK_SPACE = 0xa0;
    private static final char BYTE_ORDER_MARK = 0xfeff;
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|NV\\b|NAME\\?|#+[,;\t]|[A-Z/0]+!)");

    private final Reader reader;
    private final char[] buffer;
    private int position;
    private int filled;
    private @Nullable String current;
    private boolean repeat;
    private long number;
    private int endLength;
    private boolean stopsInWord;
    private long idle;

    private Lines(Reader reader, int capacity) {
        this.reader = reader;
        this.buffer = new char[capacity];
    }

    /** Decodes UTF-8, or what a byte-order mark names. Despite its name, the library's reader takes any text. */
    public static Lines of(InputStream bytes) throws IOException {
        return new Lines(
                XmlStreamReader.builder()
                        .setInputStream(bytes)
                        .setCharset(StandardCharsets.UTF_8)
                        .get(),
                BUFFER_CHARACTERS);
    }

    /** The lines of a text that starts on the given line of its file. */
    public static Lines of(String text, long firstLine) {
        Lines lines = new Lines(new StringReader(text), Math.min(BUFFER_CHARACTERS, text.length() + 1));
        lines.number = firstLine - 1;
        return lines;
    }

    /** Whether a line is a remark, or the fence around code in Markdown. A spreadsheet's #N/A is a missing number instead. */
    public static boolean isComment(String line) {
        String text = line.stripLeading();
        return text.startsWith("%")
                || text.startsWith("```")
                || text.equals("#")
                || text.startsWith("# ")
                || (text.startsWith("#") && !SPREADSHEET_ERROR.matcher(text).lookingAt());
    }

    /** The blank-separated words of a line, up to the given number of them. */
    public static List<String> words(String line, int most) {
        List<String> words = new ArrayList<>();
        for (int start = wordStart(line, 0); start < line.length() && words.size() < most; ) {
            int end = wordEnd(line, start);
            words.add(line.substring(start, end));
            start = wordStart(line, end);
        }
        return words;
    }

    public static int wordStart(String line, int from) {
        int index = from;
        while (index < line.length() && isBlank(line.charAt(index))) {
            index++;
        }
        return index;
    }

    public static int wordEnd(String line, int from) {
        int index = from;
        while (index < line.length() && !isBlank(line.charAt(index))) {
            index++;
        }
        return index;
    }

    /** Text that was pasted from a web page has no-break spaces. */
    private static boolean isBlank(char character) {
        return character <= ' ' || character == NO_BREAK_SPACE;
    }

    /** The start of the text, before any line is read. */
    public String start() throws IOException {
        fill();
        return new String(buffer, 0, filled);
    }

    /** A complaint about the current line. */
    public InvalidInputException fault(String cause) {
        return Failures.atLine(number, cause);
    }

    /** The next line without its end, or null after the last. */
    @Nullable
    public String next() throws IOException {
        if (!repeat) {
            current = read();
        }
        repeat = false;
        return current;
    }

    /** The next line, where the current one held nothing. A file that is little else is refused. */
    @Nullable
    public String nextAfterIdle() throws IOException {
        idle++;
        if (idle > Limits.MAX_IDLE_LINES + Limits.IDLE_LINES_PER_LINE * (number - idle)) {
            throw new LimitExceededException("line " + number + ": the file is over the limit of "
                    + Limits.MAX_IDLE_LINES + " empty or comment lines.");
        }
        return next();
    }

    /** The next line that is neither blank nor a comment, or null after the last. */
    @Nullable
    public String nextContent() throws IOException {
        String line = next();
        while (line != null && (line.isBlank() || isComment(line))) {
            line = nextAfterIdle();
        }
        return line;
    }

    /** The next lines, up to the given number of them. */
    public List<String> take(int most) throws IOException {
        List<String> lines = new ArrayList<>();
        for (String line = next(); line != null; line = lines.size() < most ? next() : null) {
            lines.add(line);
        }
        return lines;
    }

    /** Whether the file ends on the last line that was read, with neither a line end nor a blank after it. */
    public boolean stopsInWord() {
        return stopsInWord;
    }

    /** Programs end every line, and a number that has lost its last digits or its exponent is still a number. */
    public void requireLineEnd() {
        if (stopsInWord) {
            throw fault("the file stops here without a line end, so it may be cut short in its last number."
                    + " If it is whole, add a line break at its end. Otherwise save or copy it again.");
        }
    }

    /** Makes {@link #next()} give the current line again. */
    public void unread() {
        repeat = true;
    }

    public long number() {
        return number;
    }

    /** The number of characters that ended the current line: 0 if the file ended first. */
    public int endLength() {
        return endLength;
    }

    private @Nullable String read() throws IOException {
        if (!fill()) {
            return null;
        }
        number++;
        String line = piece();
        if (position == filled) {
            StringBuilder longLine = new StringBuilder(line);
            while (position == filled && fill()) {
                String more = piece();
                if (longLine.length() + more.length() > Limits.MAX_LINE_LENGTH) {
                    throw new LimitExceededException(
                            "line " + number + " is over the limit of " + Limits.MAX_LINE_LENGTH + " characters.");
                }
                longLine.append(more);
            }
            line = longLine.toString();
        }
        endLength = (skip('\r') ? 1 : 0) + (skip('\n') ? 1 : 0);
        stopsInWord = endLength == 0 && !isBlank(line.charAt(line.length() - 1));
        return withoutMarks(line);
    }

    private String piece() {
        int start = position;
        int end = start;
        while (end < filled && buffer[end] != '\n' && buffer[end] != '\r') {
            end++;
        }
        position = end;
        return new String(buffer, start, end - start);
    }

    private boolean skip(char expected) throws IOException {
        boolean found = fill() && buffer[position] == expected;
        position += found ? 1 : 0;
        return found;
    }

    private boolean fill() throws IOException {
        if (position == filled) {
            position = 0;
            filled = IOUtils.read(reader, buffer);
        }
        return position < filled;
    }

    /** Byte-order marks also turn up doubled, and inside files that were joined. */
    private static String withoutMarks(String line) {
        int start = 0;
        int end = line.length();
        while (start < end && line.charAt(start) == BYTE_ORDER_MARK) {
            start++;
        }
        if (start < end && line.charAt(end - 1) == END_OF_FILE_MARK) {
            end--;
        }
        return line.substring(start, end);
    }
}

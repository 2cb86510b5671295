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
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Limits;
import org.quadrix.solve.InvalidInputException;

/** The numbered lines of a text, with any line ends, and of bounded length. */
public final class Lines {
    /** Text tells its format within this many, below a title or a page of comments. */
    private static final int BUFFER_CHARACTERS = 1 << 16;

    private static final char NO_BREAK_SPACE = 0xa0;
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
        XmlStreamReader.Builder decoder = XmlStreamReader.builder().setCharset(StandardCharsets.UTF_8);
        return new Lines(decoder.setInputStream(bytes).get(), BUFFER_CHARACTERS);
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
        boolean hash = text.startsWith("#") && !SPREADSHEET_ERROR.matcher(text).lookingAt();
        return hash || text.startsWith("%") || text.startsWith("```");
    }

    /** The blank-separated words of a line, up to the given number of them. */
    public static List<String> words(String line, int most) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int index = 0; index <= line.length() && words.size() < most; index++) {
            if (index == line.length() || isBlank(line.charAt(index))) {
                if (index > start) {
                    words.add(line.substring(start, index));
                }
                start = index + 1;
            }
        }
        return words;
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
        long excess = idle - Limits.IDLE_LINES_PER_LINE * (number - idle);
        Limits.require(excess, Limits.MAX_IDLE_LINES, "the file", "empty or comment lines");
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

    /** The same where the file must go on. */
    public String required(String what) throws IOException {
        String line = nextContent();
        if (line == null) {
            throw Failures.truncated("it ends " + what);
        }
        return line;
    }

    /** The words of the current line, which has this many before any comment. */
    public List<String> fields(String line, int count, String what) {
        List<String> words = words(line, count + 1);
        if (words.size() < count || (words.size() > count && !isComment(words.get(count)))) {
            requireLineEnd();
            throw fault(what + " needs " + count + " blank-separated numbers, but the line is " + Failures.quoted(line)
                    + ".");
        }
        return words;
    }

    public void requireAnnounced(boolean announced) {
        if (!announced) {
            throw fault("there are more entries than the header announces.");
        }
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
        List<String> pieces = new ArrayList<>(1);
        long length = 0;
        do {
            int start = position;
            while (position < filled && buffer[position] != '\n' && buffer[position] != '\r') {
                position++;
            }
            Limits.require(length += position - start, Limits.MAX_LINE_LENGTH, "a line", "characters");
            pieces.add(new String(buffer, start, position - start));
        } while (position == filled && fill());
        String line = pieces.size() == 1 ? pieces.get(0) : String.join("", pieces);
        endLength = (skip('\r') ? 1 : 0) + (skip('\n') ? 1 : 0);
        stopsInWord = endLength == 0 && !isBlank(line.charAt(line.length() - 1));
        // Byte-order marks also turn up inside files that were joined, and DOS programs end a file with Control-Z.
        return StringUtils.strip(line, "\ufeff\032");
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
}

package org.quadrix.host.files;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the variables of a file in Octave's text format. Each starts with "# name:" and "# type:" lines. The members of
 * structs, cells and function handles look the same, and a string may hold such lines, so those must be told apart.
 */
final class OctaveTextReader {
    private static final String CELL_ELEMENT = "<cell-element>";
    private static final Pattern KEYWORD = Pattern.compile("\\s*+[#%]\\s*+([a-zA-Z]++)\\s*+:(.*)", Pattern.DOTALL);

    private final Lines lines;
    private final Catalog catalog;

    /** The members that containers have announced and that are still to come. */
    private long members;

    private boolean inString;

    private OctaveTextReader(Lines lines, Catalog catalog) {
        this.lines = lines;
        this.catalog = catalog;
    }

    /** Whether the current line starts a variable. A table's comment can look alike, but no type follows it. */
    static boolean recognizes(String line, Lines lines) throws IOException {
        if (value(line, "name") == null) {
            return false;
        }
        String next = lines.next();
        lines.unread();
        return value(next, "type") != null;
    }

    /** Reads on from the given line, which names the first variable. */
    static void scan(String first, Lines lines, Catalog catalog) throws IOException {
        OctaveTextReader reader = new OctaveTextReader(lines, catalog);
        for (String line = first; line != null; line = line.isBlank() ? lines.nextAfterIdle() : lines.next()) {
            reader.follow(line);
        }
        if (reader.members > 0) {
            throw Failures.truncated("it ends inside a struct");
        }
        if (lines.endLength() == 0) {
            throw lines.fault("the file seems truncated, since Octave ends every line and this one has no end."
                    + " If it is complete, add a line break.");
        }
    }

    /** The value on a line such as "# rows: 3", if it has that keyword. */
    static @Nullable String value(@Nullable String line, String keyword) {
        if (line == null || !Lines.isComment(line)) {
            return null;
        }
        Matcher parts = KEYWORD.matcher(line);
        return parts.matches() && parts.group(1).equalsIgnoreCase(keyword)
                ? parts.group(2).strip()
                : null;
    }

    private void follow(String line) throws IOException {
        String name = value(line, "name");
        String length = value(line, "length");
        if (name != null) {
            variable(name);
        } else if (length != null && inString) {
            skipCharacters(Numerals.count(length, lines));
        } else if (length != null) {
            members += Math.min(Numerals.count(length, lines), Integer.MAX_VALUE);
        }
    }

    private void variable(String name) throws IOException {
        String declared = value(lines.next(), "type");
        if (declared == null || name.isEmpty()) {
            throw lines.fault("a variable lacks its name or its \"# type:\" line. The file may be truncated.");
        }
        String type = declared.toLowerCase(Locale.ROOT).replaceFirst("^global ", "");
        inString = type.endsWith("string");
        if (name.equals(CELL_ELEMENT)) {
            return;
        }
        if (members > 0) {
            members--;
        } else {
            new OctaveVariable(lines, name).offerTo(catalog, type);
        }
    }

    /** Octave counts a string in bytes, its line ends included. */
    private void skipCharacters(long bytes) throws IOException {
        for (long left = bytes; left > 0; ) {
            String line = lines.next();
            if (line == null) {
                throw Failures.truncated("it ends inside a string");
            }
            left -= line.getBytes(StandardCharsets.UTF_8).length + lines.endLength();
        }
    }
}

package org.quadrix.host.files.mat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.text.Lines;
import org.quadrix.host.files.text.Numerals;

/**
 * Finds the variables of a file in Octave's text format. Each starts with "# name:" and "# type:" lines. The members of
 * structs, cells and function handles look the same, and a string may hold such lines, so those must be told apart.
 */
public final class OctaveTextReader {
    private static final Pattern HEADER = Pattern.compile("(?s)\\h*+[#%]\\h*+(\\w++)\\h*+:(.*+)");
    private static final String CELL_ELEMENT = "<cell-element>";

    private final Lines lines;
    private final Catalog catalog;

    /** The containers that have announced members which are still to come, the innermost first. */
    private final Deque<Container> containers = new ArrayDeque<>();

    /** The last variable's name, if it is a struct whose fields are to be offered. */
    private @Nullable String openedStruct;

    private boolean inString;

    /** Only a struct that is opened has a name here. */
    private record Container(@Nullable String name, long membersToCome) {}

    private OctaveTextReader(Lines lines, Catalog catalog) {
        this.lines = lines;
        this.catalog = catalog;
    }

    /** Whether a variable is among the comments that a text starts with. A table's comment can have a name, but no type. */
    public static boolean recognizes(List<String> comments) {
        return IntStream.range(1, comments.size())
                .anyMatch(index ->
                        value(comments.get(index - 1), "name") != null && value(comments.get(index), "type") != null);
    }

    public static void scan(Lines lines, Catalog catalog) throws IOException {
        OctaveTextReader reader = new OctaveTextReader(lines, catalog);
        String line = lines.next();
        while (line != null) {
            reader.follow(line);
            line = line.isBlank() || Lines.isComment(line) ? lines.nextAfterIdle() : lines.next();
        }
        if (!reader.containers.isEmpty()) {
            throw Failures.truncated("it ends inside a struct");
        }
        lines.requireLineEnd();
    }

    /** The value on a line such as "# rows: 3", if it has that keyword. */
    static @Nullable String value(@Nullable String line, String keyword) {
        Matcher header = HEADER.matcher(line == null ? "" : line);
        return header.matches() && header.group(1).equalsIgnoreCase(keyword)
                ? header.group(2).strip()
                : null;
    }

    private void follow(String line) throws IOException {
        String name = value(line, "name");
        String length = value(line, "length");
        if (name != null) {
            variable(name);
        } else if (length != null && inString) {
            skipCharacters(Numerals.count(length, lines));
        } else if (length != null && Numerals.count(length, lines) > 0) {
            Limits.requireVariables(containers.size() + 1);
            containers.push(new Container(openedStruct, Numerals.count(length, lines)));
        }
    }

    private void variable(String name) throws IOException {
        String declared = value(lines.next(), "type");
        if (declared == null || name.isEmpty()) {
            throw lines.fault("a variable lacks its name or its \"# type:\" line. The file may be truncated.");
        }
        String type = declared.toLowerCase(Locale.ROOT).replace("global ", "");
        inString = type.endsWith("string");
        openedStruct = null;
        String path = name.equals(CELL_ELEMENT) ? null : nextPath(name);
        if (path != null && type.equals("scalar struct")) {
            openedStruct = catalog.struct(path) ? path : null;
        } else if (path != null) {
            new OctaveVariable(lines, path).offerTo(catalog, type);
        }
    }

    /** Counts a variable off its container. It has no path if that is not opened. */
    private @Nullable String nextPath(String name) {
        Container container = containers.poll();
        if (container == null) {
            return name;
        }
        if (container.membersToCome() > 1) {
            containers.push(new Container(container.name(), container.membersToCome() - 1));
        }
        return container.name() == null ? null : container.name() + "." + name;
    }

    /** Octave counts a string in bytes, its line ends included. */
    private void skipCharacters(long bytes) throws IOException {
        for (long left = bytes; left > 0; ) {
            String line = lines.nextAfterIdle();
            if (line == null) {
                throw Failures.truncated("it ends inside a string");
            }
            left -= line.getBytes(StandardCharsets.UTF_8).length + lines.endLength();
        }
    }
}

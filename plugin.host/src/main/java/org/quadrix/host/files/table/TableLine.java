package org.quadrix.host.files.table;

import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.files.text.Lines;
import org.quadrix.solve.InvalidInputException;

/** A line of a table, with its number in the file. The unit is "line", or "row" in a sheet. */
record TableLine(String unit, long number, String text) {
    private static final String FILLERS = " \t\f\u00a0,;|\"";
    private static final Pattern TOKEN = Pattern.compile("[^\\s\\h,;|\"']++");
    private static final int TOKENS_EXAMINED = 256;

    /** A number, or what is left of one: digits among signs, a complex number, or a mark for a missing value. */
    private static final Pattern NUMBER_LIKE = Pattern.compile(
            "(?i)(?![edij])(?=.*\\p{Nd})[\\P{L}edij]++|[-+]?(nan|na|inf|infinity)|n/a|null|none|#.++|[-+?.]");

    /** The next line that is neither empty, a row of empty cells nor a comment, or null after the last. */
    static @Nullable TableLine next(Lines lines) throws IOException {
        String text = lines.next();
        while (text != null && !hasContent(text)) {
            text = lines.nextAfterIdle();
        }
        return text == null ? null : new TableLine("line", lines.number(), text);
    }

    /** Whether a cell was meant as a number, so that taking it for a label would lose data. */
    static boolean isNumberLike(String cell) {
        return NUMBER_LIKE.matcher(cell).matches();
    }

    /** Whether the line has no words, whatever its delimiter is. */
    boolean isAllNumbers() {
        return TOKEN.matcher(text).results().limit(TOKENS_EXAMINED).allMatch(token -> isNumberLike(token.group()));
    }

    InvalidInputException fault(String cause) {
        return new InvalidInputException(place() + ": " + cause);
    }

    String place() {
        return unit + " " + number;
    }

    boolean hasContent() {
        return hasContent(text);
    }

    private static boolean hasContent(String text) {
        return !Lines.isComment(text) && !isEmpty(text);
    }

    private static boolean isEmpty(String text) {
        int index = 0;
        while (index < text.length() && FILLERS.indexOf(text.charAt(index)) >= 0) {
            index++;
        }
        return index == text.length();
    }
}

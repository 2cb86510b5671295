package org.quadrix.host.files.table;

import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.text.Lines;
import org.quadrix.solve.InvalidInputException;

/** A line of a table, with its number in the file. The unit is "line", or "row" in a sheet. */
record TableLine(String unit, long number, String text) {
    /** Stands for a sheet's date, like a spreadsheet's own marks for a cell that has no number. */
    static final String DATE = "#DATE!";

    private static final Pattern EMPTY = Pattern.compile("[\\s\\h,;|\"]*+");
    private static final Pattern TOKEN = Pattern.compile("[^\\s\\h,;|\"']++");
    private static final int TOKENS_EXAMINED = 256;

    /** A number, or what is left of one: digits among signs, a complex number, or a mark for a missing value. */
    private static final Pattern NUMBER_LIKE = Pattern.compile("(?i)(?![edij#%])(?=.*\\p{Nd})[\\P{L}edij]++"
            + "|[-+]?(nan|na|inf|infinity)|n/a|null|none|true|false|#(n/a|nv|#++|\\S++(?<=[!?]))|[-+?.]");

    /** A cell that opens a quote and does not close it. A quote further inside a cell is a letter, as in: pipe 2". */
    private static final Pattern OPEN_QUOTE =
            Pattern.compile("(?:(?: *+\"(?:[^\"]++|\"\")*+\"|(?! *+\"))[^,;|\t]*+[,;|\t])*+ *+\"(?:[^\"]++|\"\")*+");

    /** The next line that holds something, or null after the last. A line break inside quotes becomes a blank. */
    static @Nullable TableLine next(Lines lines) throws IOException {
        String text = lines.next();
        while (text != null && !new TableLine("line", 0, text).hasContent()) {
            text = lines.nextAfterIdle();
        }
        if (text == null) {
            return null;
        }
        long number = lines.number();
        StringBuilder joined = new StringBuilder(text);
        for (String open = Lines.isComment(text) ? "" : text;
                open.indexOf('"') >= 0 && OPEN_QUOTE.matcher(open).matches(); ) {
            String more = lines.next();
            if (more == null || joined.length() > Limits.MAX_LINE_LENGTH) {
                throw Failures.atLine(number, "a quote opens a cell and is never closed.");
            }
            joined.append(' ').append(more);
            open = '"' + more;
        }
        return new TableLine("line", number, joined.toString());
    }

    /** Whether a cell was meant as a number, so that taking it for a label would lose data. */
    static boolean isNumberLike(String cell) {
        return NUMBER_LIKE.matcher(cell).matches();
    }

    /** Whether the line has no words, whatever its delimiter is. */
    static boolean isAllNumbers(String text) {
        return TOKEN.matcher(text).results().limit(TOKENS_EXAMINED).allMatch(token -> isNumberLike(token.group()));
    }

    /** A comment that has digits may yet be a row, with a label such as "% open". */
    boolean hasContent() {
        return isComment()
                ? text.chars().anyMatch(Character::isDigit)
                : !EMPTY.matcher(text).matches();
    }

    boolean isComment() {
        return Lines.isComment(text);
    }

    InvalidInputException fault(String cause) {
        return new InvalidInputException(place() + ": " + cause);
    }

    String place() {
        return unit + " " + number;
    }
}

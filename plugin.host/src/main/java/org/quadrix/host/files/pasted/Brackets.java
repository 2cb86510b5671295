package org.quadrix.host.files.pasted;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.text.NumberList;
import org.quadrix.host.files.text.Numerals;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/** The numbers between a literal's brackets: rows that end at semicolons and line ends, or a list of rows in brackets. */
final class Brackets {
    private static final Pattern FLAT_ROW = Pattern.compile("(?:\\.\\.\\.\n|[^;\n])++");
    private static final Pattern WHOLE_ROW = Pattern.compile("[^;]++");
    private static final Pattern NESTED_ROW = Pattern.compile("(?<=\\[)[^\\[\\]]*+(?=\\])|[^\\s,;\\[\\]]++");
    private static final Pattern ENTRY = Pattern.compile("\\.\\.\\.\n|(?:^|,)\\s*+(?=,)|[^\\s,]++");
    private static final Pattern BLANK_BETWEEN = Pattern.compile("[\\d.]\\h++[-+\u2212]?\\.?\\d");

    /** NumPy breaks a vector's lines before the 75th character, and no number takes more than 20. */
    private static final int WRAPPED_LINE = 55;

    private final String text;
    private final long line;
    private final NumberList values = new NumberList(Limits.MAX_ENTRIES);
    private int count;
    private int beforeDots;

    /** What stands between the outer brackets, from the given line on. */
    Brackets(String text, long line) {
        this.text = text;
        this.line = line;
    }

    /** Inside NumPy's array(), a list of numbers is a vector, whatever its lines are. */
    Matrix read(boolean numpy) {
        boolean nested = text.strip().startsWith("[");
        if (nested
                && text.contains(",")
                && Pattern.compile("\\]\\h*+\\[").matcher(text).find()) {
            throw fault(0, "Python means rows by the inner brackets, but Julia columns. For rows, put commas between.");
        } else if (Pattern.compile(",\\d").matcher(text).find()
                && BLANK_BETWEEN.matcher(text).find()) {
            throw fault(0, "the commas are ambiguous beside blanks. Use decimal points, and one kind of separator.");
        }
        boolean wraps = !nested && text.indexOf('\n') >= WRAPPED_LINE && !text.contains(";");
        int rows = 0;
        int width = 0;
        for (Matcher row = (nested ? NESTED_ROW : numpy ? WHOLE_ROW : FLAT_ROW).matcher(text); row.find(); ) {
            int length = entries(row.start(), row.end(), nested || numpy);
            if (nested && (text.charAt(row.start() - 1) != '[' || text.startsWith("[[", row.start() - 2))) {
                throw fault(row.start(), "a number stands outside the rows' brackets, or inside more than two.");
            } else if (wraps && length > 0 && length < width && row.end() == text.length()) {
                return values.takeRows(count, 1); // Only a last line that is shorter shows a printed vector.
            } else if (length > 0 && rows > 0 && length != width) {
                String entries = length + (length == 1 ? " entry" : " entries");
                throw fault(row.start(), "row " + (rows + 1) + " has " + entries + ", but row 1 has " + width + ".");
            }
            rows += length > 0 ? 1 : 0;
            width = Math.max(width, length);
        }
        if (rows == 1 && 2 * beforeDots == count && StringUtils.countMatches(text, "...") == 1) {
            throw fault(0, Numerals.complaint("...")); // NumPy keeps as many entries before its dots as after them.
        }
        return numpy && !nested ? values.takeRows(count, Math.min(count, 1)) : values.takeRows(rows, width);
    }

    /** Reads a row, and counts its entries. MATLAB's dots continue it. */
    private int entries(int start, int end, boolean python) {
        int before = count;
        for (Matcher entry = ENTRY.matcher(text).region(start, end); entry.find(); ) {
            String word = entry.group().strip();
            Double value = Numerals.parse(word);
            if (value != null) {
                values.add(value);
                count++;
            } else if (!python && entry.group().equals("...\n")) {
                beforeDots = count;
            } else {
                boolean missing = word.isEmpty() || word.equals(",");
                throw fault(
                        entry.start(), missing ? "an entry is missing. Write 0 for a zero." : Numerals.complaint(word));
            }
        }
        return count - before;
    }

    private InvalidInputException fault(int position, String cause) {
        return Failures.atLine(line + StringUtils.countMatches(text.substring(0, position), '\n'), cause);
    }
}

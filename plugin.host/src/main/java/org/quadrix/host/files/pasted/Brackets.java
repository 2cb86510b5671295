package org.quadrix.host.files.pasted;

import java.util.regex.Pattern;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.text.NumberList;
import org.quadrix.host.files.text.Numerals;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/** The numbers between a literal's brackets: rows that end at semicolons and line ends, or a list of rows in brackets. */
final class Brackets {
    private static final String SEPARATORS = ",;[]";
    private static final String DOTS = "...";
    private static final Pattern JULIA_COLUMNS = Pattern.compile("\\]\\h*+\\[");

    /** NumPy breaks a vector's lines before the 75th character, and no number takes more than 20. */
    private static final int WRAPPED_LINE = 55;

    private final String text;
    private final NumberList values = new NumberList(Limits.MAX_ENTRIES);
    private int position;
    private final long line;
    private int count;
    private int rows;
    private int width;
    private int inRow;
    private boolean wraps;
    private boolean wrapped;
    private boolean commas;
    private boolean tightCommas;
    private boolean blanks;
    private int continuations;
    private int beforeContinuation;

    /** The opening bracket stands at the given position of a text that starts on the given line. */
    Brackets(String text, int position, long line) {
        this.text = text;
        this.position = position + 1;
        this.line = line;
    }

    /** Where the text goes on after the closing bracket. */
    int end() {
        return position;
    }

    /** Inside NumPy's array(), a list of numbers is a vector, whatever its lines are. */
    Matrix read(boolean numpy) {
        int start = position;
        if (peek(true) == '[') {
            nestedRows();
            if (commas && JULIA_COLUMNS.matcher(text).region(start, position).find()) {
                throw fault("the inner brackets are ambiguous: Python means rows, and Julia columns. Put commas between"
                        + " them if they are rows.");
            }
            return values.takeRows(rows, width);
        }
        wraps = text.indexOf('\n', start) - start >= WRAPPED_LINE && text.indexOf(';') < 0;
        flatRows(numpy);
        if (rows == 1 && continuations == 1 && 2 * beforeContinuation == count) {
            throw fault(Numerals.complaint(DOTS)); // NumPy keeps as many entries before its dots as after them.
        }
        return numpy || wrapped ? values.takeRows(count, Math.min(count, 1)) : values.takeRows(rows, width);
    }

    private void nestedRows() {
        for (char next = peek(true); next != ']'; next = peek(true)) {
            if (next != '[' && next != ',' && next != ';') {
                String word = word();
                throw fault(word.startsWith(DOTS) ? Numerals.complaint(word) : "a number stands between the rows.");
            }
            position++;
            if (next == '[') {
                if (entries(true, false) != ']') {
                    throw fault("a row in brackets holds a semicolon or more brackets, but a 2-D matrix is needed.");
                }
                endRow();
            }
        }
        position++;
    }

    private void flatRows(boolean overLines) {
        char end;
        do {
            end = entries(overLines, !overLines);
            if (end == '[') {
                throw fault("a bracket opens among the numbers. Write out the rows, as in [1 2; 3 4].");
            }
            // Only a last line that is shorter than all the others shows a printed vector.
            wrapped = wraps && end == ']' && inRow > 0 && inRow < width;
            if (inRow > 0 && !wrapped) {
                endRow();
            }
        } while (end != ']');
    }

    /** Reads numbers, and takes and returns the character that ends them. */
    private char entries(boolean overLines, boolean mayContinue) {
        boolean afterNumber = false;
        for (char next = peek(overLines); ; next = peek(overLines)) {
            if (next == ',') {
                if (!afterNumber) {
                    throw fault("an entry is missing before a comma. Write 0 for a zero.");
                }
                position++;
                commas = true;
                tightCommas |= position < text.length() && Character.isDigit(text.charAt(position));
                afterNumber = false;
            } else if (next == '\n' || SEPARATORS.indexOf(next) >= 0) {
                position++;
                return next;
            } else if (mayContinue && text.startsWith(DOTS + "\n", position)) {
                position += DOTS.length() + 1;
                continuations++;
                beforeContinuation = count;
            } else {
                blanks |= afterNumber;
                add(word());
                afterNumber = true;
            }
        }
    }

    private void add(String word) {
        Double value = Numerals.parse(word);
        if (value == null) {
            throw fault(Numerals.complaint(word));
        }
        if (tightCommas && blanks) {
            throw fault("the commas are ambiguous, since blanks separate entries too. Use decimal points, and one kind"
                    + " of separator.");
        }
        values.add(value);
        count++;
        inRow++;
    }

    private void endRow() {
        if (rows > 0 && inRow != width) {
            throw fault("row " + (rows + 1) + " has " + inRow + (inRow == 1 ? " entry" : " entries")
                    + ", but row 1 has " + width + ".");
        }
        rows++;
        width = inRow;
        inRow = 0;
    }

    /** The next character that is not blank, which stays unread. */
    private char peek(boolean overLines) {
        while (position < text.length() && isBlank(position) && (overLines || text.charAt(position) != '\n')) {
            position++;
        }
        if (position == text.length()) {
            throw fault("a bracket is never closed.");
        }
        return text.charAt(position);
    }

    private String word() {
        int start = position;
        while (position < text.length() && !isBlank(position) && SEPARATORS.indexOf(text.charAt(position)) < 0) {
            position++;
        }
        return text.substring(start, position);
    }

    private boolean isBlank(int index) {
        return text.charAt(index) <= ' ';
    }

    /** A complaint about the line of the last character that was taken. */
    private InvalidInputException fault(String cause) {
        long lineEnds = text.chars()
                .limit(position - 1L)
                .filter(letter -> letter == '\n')
                .count();
        return Failures.atLine(line + lineEnds, cause);
    }
}

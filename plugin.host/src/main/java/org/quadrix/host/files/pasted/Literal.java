package org.quadrix.host.files.pasted;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.text.Numerals;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/**
 * A matrix in brackets, as MATLAB, Octave, Julia and Python write it, with the few things that commonly stand around
 * it: a factor, array() or diag(), and a transposition. A number alone is a matrix too.
 */
final class Literal {
    private static final String FACTOR = "(?:([-+\u2212]?[\\d.]++(?:[eEdD][-+]?\\d++)?)\\s*+\\.?\\*\\s*+|(-)\\s*+)?";
    private static final String CALL = "(?:(?:np\\.|numpy\\.)?(array|asarray|matrix|diag)\\s*+\\(\\s*+)?";
    private static final Pattern OPENING = Pattern.compile("(?i)\\s*+" + FACTOR + CALL + "(?=\\[)");
    private static final Pattern FIRST_ENTRY = Pattern.compile(OPENING + "\\[\\s*+([-+\u2212.\\d\\[\\]]|nan|inf|$)");
    private static final Pattern CLOSING = Pattern.compile(
            "(?i)(?:\\s*+,\\s*+(?:dtype=([\\w.'\"]++)|shape=\\([\\d, ]*+\\))){0,2}\\s*+(\\))?(\\.?'|\\.T)?[\\s,;]*+");

    private Literal() {}

    static boolean starts(String code) {
        return FIRST_ENTRY.matcher(code).lookingAt() && !Display.isMark(code);
    }

    /** Reads a text without comments, which starts on the given line of its file. */
    static Matrix parse(String text, long firstLine) {
        Double scalar = Numerals.parse(text.strip());
        if (scalar != null) {
            return Matrix.adopt(1, 1, new double[] {scalar});
        }
        Matcher opening = OPENING.matcher(text);
        int end = text.lastIndexOf(']');
        if (!opening.lookingAt() || end < opening.end()) {
            throw expression(text, firstLine);
        }
        String call = Objects.requireNonNullElse(opening.group(3), "").toLowerCase(Locale.ROOT);
        String inside = text.substring(opening.end() + 1, end);
        Matrix matrix = new Brackets(inside, firstLine).read(call.endsWith("array"));
        Matcher closing = CLOSING.matcher(text).region(end + 1, text.length());
        Double factor = opening.group(1) == null ? Double.valueOf(1) : Numerals.parse(opening.group(1));
        boolean diagonal = call.equals("diag");
        if (factor == null
                || !closing.matches()
                || call.isEmpty() != (closing.group(2) == null)
                || inside.contains(".") && String.valueOf(closing.group(1)).matches(".*(int|bool).*")
                || diagonal && Math.min(matrix.rows(), matrix.columns()) != 1) {
            throw expression(text, firstLine);
        }
        matrix = diagonal ? Matrix.diagonal(matrix.toDense().toColumnMajor()) : matrix;
        matrix = closing.group(3) == null ? matrix : matrix.transpose();
        return matrix.scaledBy(opening.group(2) == null ? factor : -1);
    }

    private static InvalidInputException expression(String text, long line) {
        String shown = Failures.quoted(StringUtils.normalizeSpace(text));
        return Failures.atLine(
                line, shown + " is an expression or lacks a bracket. Write out the numbers: [1 2; 3 4].");
    }
}

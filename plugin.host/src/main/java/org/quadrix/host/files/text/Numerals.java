package org.quadrix.host.files.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.files.input.Failures;

/** Reads numbers as C, Fortran, MATLAB, Python and spreadsheets print them. FastDoubleParser does all the parsing. */
public final class Numerals {
    private static final int MAX_LENGTH = 1100; // The exact expansion of any double is shorter.
    private static final String UNSIGNED = "(\\d++[.,]?+\\d*+|\\.\\d++)([eEdD][+-]?\\d++)?";
    private static final Pattern COMPLEX =
            Pattern.compile("\\(?([+-]?" + UNSIGNED + " ?)?[+-]? ?" + UNSIGNED + " ?[ij]\\)?");

    private static final Pattern POSITION = Pattern.compile("\\(\\d++(,(\\d++\\))?)?");
    private static final String FACTOR = "(\\+?\\d++(?:[.,]\\d++)?+(?:[ed][-+\u2212]?\\d++)?+)";
    private static final String GAP = "[\\h,;|\"]*+";
    private static final Pattern SCALE = Pattern.compile(
            "(?i)" + GAP + "(?:" + FACTOR + GAP + "\\*|common scale factor is\\h*+" + FACTOR + ")" + GAP);

    /** Fortran drops the letter of an exponent that has three digits. */
    private static final Pattern BARE_EXPONENT = Pattern.compile("^([+-]?\\d?\\.\\d++)([+-]\\d{3})$");

    private Numerals() {}

    /** The value of a numeral with a decimal point, NaN and infinity included, or null if the text is none. */
    public static @Nullable Double parse(String text) {
        if (text.isEmpty() || text.length() > MAX_LENGTH) {
            return null;
        }
        String plain = text.replace('\u2212', '-').replace('D', 'e').replace('d', 'e');
        char last = plain.charAt(plain.length() - 1);
        if (!Character.isDigit(last) && last != '.') {
            return named(plain); // The library would take Java's 1.5f.
        }
        try {
            boolean bare = plain.length() > 4
                    && Character.isDigit(plain.charAt(plain.length() - 5))
                    && plain.charAt(plain.length() - 4) < '.';
            return JavaDoubleParser.parseDouble(
                    bare ? BARE_EXPONENT.matcher(plain).replaceFirst("$1e$2") : plain);
        } catch (NumberFormatException noNumber) {
            return null;
        }
    }

    /** The value of a numeral on the current line. */
    public static double number(String text, Lines lines) {
        Double value = parse(text);
        if (value == null) {
            throw lines.fault(complaint(text));
        }
        return value;
    }

    /** The value of a size or an index on the current line. Beyond the range of a long it is the largest long. */
    public static long count(String text, Lines lines) {
        double value = number(text, lines);
        if (value < 0 || value != Math.rint(value)) {
            throw lines.fault(Failures.quoted(text) + " should be a whole number that is not negative.");
        }
        return (long) value;
    }

    /** The factor on a line such as "1.0e-03 *", which MATLAB and Octave print above a matrix. */
    public static Optional<Double> scale(String line) {
        Matcher scale = SCALE.matcher(line);
        return scale.matches()
                ? Optional.ofNullable(
                        parse(scale.group(scale.group(1) == null ? 2 : 1).replace(',', '.')))
                : Optional.empty();
    }

    /** Whether a word is the dots that stand for entries which a display leaves out. */
    public static boolean isEllipsis(String text) {
        return text.startsWith("..") || text.length() == 1 && "\u2026\u22ee\u22ef\u22f1".contains(text);
    }

    /** Why a text is not a real number. */
    public static String complaint(String text) {
        if (isEllipsis(text)) {
            return "the display is abbreviated with dots, so entries are missing. Save the whole matrix to a file.";
        }
        if (POSITION.matcher(text).matches()) {
            return Failures.quoted(text) + " starts an entry in the display of a sparse matrix, which cannot be read."
                    + " Save the matrix to a file, or display it in full.";
        }
        return Failures.quoted(text)
                + (COMPLEX.matcher(text).matches() ? " is complex, but a real matrix is needed." : " is not a number.");
    }

    private static @Nullable Double named(String text) {
        return switch (text.substring(text.startsWith("-") || text.startsWith("+") ? 1 : 0)
                .toLowerCase(Locale.ROOT)) {
            case "nan", "na" -> Double.NaN;
            case "inf", "infinity" -> text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            default -> null;
        };
    }
}

package org.quadrix.host.files.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.files.input.Failures;

/** Reads numbers as C, Fortran, MATLAB, Python and spreadsheets print them. */
public final class Numerals {
    private static final int MAX_LENGTH = 1100; // The exact expansion of any double is shorter.
    private static final int EXACT_DIGITS = 15;
    private static final String UNSIGNED = "(\\d++[.,]?+\\d*+|\\.\\d++)([eEdD][+-]?\\d++)?";
    private static final Pattern COMPLEX =
            Pattern.compile("\\(?([+-]?" + UNSIGNED + " ?)?[+-]? ?" + UNSIGNED + " ?[ij]\\)?");

    private static final Pattern POSITION = Pattern.compile("\\(\\d++(,(\\d++\\))?)?");
    private static final String FACTOR = "(\\+?\\d++(?:[.,]\\d++)?+(?:[ed][-+\u2212]?\\d++)?+)";
    private static final String GAP = "[\\h,;|\"]*+";
    private static final Pattern SCALE = Pattern.compile(
            "(?i)" + GAP + "(?:" + FACTOR + GAP + "\\*|common scale factor is\\h*+" + FACTOR + ")" + GAP);

    /** Fortran drops the letter of an exponent that has three digits. */
    private static final Pattern BARE_EXPONENT = Pattern.compile("([+-]?\\d?\\.\\d++)([+-]\\d{3})");

    private Numerals() {}

    /** The value of a numeral with a decimal point, NaN and infinity included, or null if the text is none. */
    public static @Nullable Double parse(String text) {
        if (text.isEmpty() || text.length() > MAX_LENGTH) {
            return null;
        }
        long whole = digits(text);
        if (whole >= 0) {
            return (double) whole;
        }
        String plain = text.replace('\u2212', '-').replace('D', 'e').replace('d', 'e');
        return isDecimal(plain) ? Double.valueOf(JavaDoubleParser.parseDouble(plain)) : unusual(plain);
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

    /** Whether a numeral has neither a decimal mark nor an exponent. */
    public static boolean isWhole(String numeral) {
        return afterDigits(numeral, afterSign(numeral, 0)) == numeral.length();
    }

    /** Whether a numeral is a whole number in the way that Python prints a floating-point one. */
    public static boolean endsInPointZero(String numeral) {
        return numeral.endsWith(".0") || numeral.endsWith(",0");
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

    /** The value of a short run of digits, and otherwise −1. */
    private static long digits(String text) {
        if (text.length() > EXACT_DIGITS || afterDigits(text, 0) < text.length()) {
            return -1;
        }
        return Long.parseLong(text);
    }

    /** Stricter than {@link Double#valueOf}, which takes hexadecimals and a final f or d. */
    private static boolean isDecimal(String text) {
        int start = afterSign(text, 0);
        int end = afterDigits(text, start);
        int digits = end - start;
        if (end < text.length() && text.charAt(end) == '.') {
            end = afterDigits(text, end + 1);
            digits = end - start - 1;
        }
        if (end < text.length() && (text.charAt(end) == 'e' || text.charAt(end) == 'E')) {
            int exponent = afterSign(text, end + 1);
            return digits > 0 && exponent < text.length() && afterDigits(text, exponent) == text.length();
        }
        return digits > 0 && end == text.length();
    }

    private static int afterSign(String text, int index) {
        return index < text.length() && (text.charAt(index) == '-' || text.charAt(index) == '+') ? index + 1 : index;
    }

    private static int afterDigits(String text, int from) {
        int index = from;
        while (index < text.length() && text.charAt(index) >= '0' && text.charAt(index) <= '9') {
            index++;
        }
        return index;
    }

    private static @Nullable Double unusual(String text) {
        Matcher bare = BARE_EXPONENT.matcher(text);
        if (bare.matches()) {
            return Double.valueOf(bare.group(1) + "e" + bare.group(2));
        }
        return switch (text.substring(afterSign(text, 0)).toLowerCase(Locale.ROOT)) {
            case "nan", "na" -> Double.NaN;
            case "inf", "infinity" -> text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            default -> null;
        };
    }
}

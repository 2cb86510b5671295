package org.quadrix.host.files.table;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quadrix.host.files.input.Failures;
import org.quadrix.solve.InvalidInputException;

/**
 * Tells a single column with decimal commas from two columns of whole numbers: "0,25" can be either. A spreadsheet
 * writes no semicolon that would settle it.
 */
final class CommaColumn {
    static final String ADVICE = "For one column with decimal commas, add the first line sep=;";

    private static final Pattern NUMBER = Pattern.compile("([-+]?)(\\d++)(?:,(\\d++)([eE][-+]?\\d++)?)?[\\s;]*+");
    private static final int LONG_FRACTION = 7;

    private CommaColumn() {}

    /**
     * Whether these comma-separated lines are one column.
     *
     * @throws InvalidInputException if people write both readings in this way
     */
    static boolean isOneColumn(List<TableLine> rows) {
        int longestWhole = 0;
        int longestFraction = 0;
        boolean leadingZero = false;
        boolean trailingZero = false;
        boolean negativeZero = false;
        boolean halves = true;
        for (TableLine row : rows) {
            Matcher parts = NUMBER.matcher(row.text().strip());
            if (!parts.matches()) {
                return false;
            }
            String fraction = Objects.requireNonNullElse(parts.group(3), "");
            longestWhole = Math.max(longestWhole, parts.group(2).length());
            longestFraction = Math.max(longestFraction, fraction.length());
            leadingZero |= fraction.length() > 1 && fraction.startsWith("0");
            trailingZero |= fraction.equals("0") || (fraction.endsWith("0") && fraction.length() < 3);
            negativeZero |= parts.group(1).equals("-") && parts.group(2).equals("0") && !fraction.isEmpty();
            halves &= fraction.isEmpty() || fraction.endsWith("5");
        }
        if (leadingZero || (longestFraction >= LONG_FRACTION + longestWhole && !trailingZero)) {
            return true;
        }
        if (!trailingZero && longestFraction > 0 && (negativeZero || halves || longestFraction > longestWhole)) {
            TableLine shown = rows.stream()
                    .filter(row -> row.text().contains(","))
                    .findFirst()
                    .orElseThrow();
            throw shown.fault(
                    Failures.quoted(shown.text()) + " is ambiguous: it may be two whole numbers, or one with a"
                            + " decimal comma. " + ADVICE + " and for two columns, the first line sep=,");
        }
        return false;
    }
}

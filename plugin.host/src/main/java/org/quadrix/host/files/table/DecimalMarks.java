package org.quadrix.host.files.table;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.text.Numerals;
import org.quadrix.solve.InvalidInputException;

/** Reads the cells of a table with decimal points or decimal commas, and refuses a file that leaves their meaning open. */
final class DecimalMarks {
    private static final Pattern ONE_GROUP = Pattern.compile("[-+\u2212]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED = Pattern.compile("[-+\u2212]?\\d{1,3}([.,'\u2019\\h]\\d{3})++([.,]\\d++)?");

    private char mark;
    private String first = "";

    /** Whether some cell shows that the mark cannot be one between thousands. */
    private boolean certain;

    static boolean isNumber(String cell) {
        return Numerals.parse(cell.replace(',', '.')) != null;
    }

    /** The value of a cell, or null if it is no number. */
    @Nullable
    Double number(String cell, TableLine line) {
        char used = cell.indexOf(',') >= 0 ? ',' : cell.indexOf('.') >= 0 ? '.' : 0;
        Double value = Numerals.parse(cell.replace(',', '.'));
        if (value != null && used != 0) {
            if (mark != 0 && mark != used) {
                throw line.fault("the file is ambiguous: it has " + Failures.quoted(cell) + " here, and in " + first
                        + ". Use either decimal points or decimal commas, and no thousands separators.");
            }
            first = mark == 0 ? line.place() + ": " + Failures.quoted(cell) : first;
            mark = used;
            certain = certain || !ONE_GROUP.matcher(cell).matches();
        }
        return value;
    }

    /** Semicolons go with decimal commas, and other delimiters with points. The other pairing needs a cell to prove it. */
    void requireCertain(Delimiter delimiter) {
        if (mark == (delimiter == Delimiter.SEMICOLON ? '.' : ',') && !certain) {
            throw new InvalidInputException(first + " is ambiguous: it may have decimals or thousands. Save the file"
                    + " without thousands separators, and with commas between cells and decimal points.");
        }
    }

    static String complaint(String cell) {
        if (GROUPED.matcher(cell).matches()) {
            return Failures.quoted(cell) + " has thousands separators. Save the numbers without them.";
        }
        return switch (cell) {
            case "" -> "the cell is empty. Write 0 for a zero.";
            case TableLine.DATE -> "the cell holds a date. Format it as a number, and type it again.";
            default -> Numerals.complaint(cell);
        };
    }
}

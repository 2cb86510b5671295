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

    private final Delimiter delimiter;
    private char mark;
    private String firstCell = "";
    private String firstPlace = "";

    /** Whether some cell shows that the mark cannot be one between thousands. */
    private boolean certain;

    DecimalMarks(Delimiter delimiter) {
        this.delimiter = delimiter;
    }

    /** The value of a cell, or null if it is no number. */
    @Nullable
    Double number(String cell, TableLine line) {
        char used = cell.indexOf(',') >= 0 ? ',' : cell.indexOf('.') >= 0 ? '.' : 0;
        Double value = Numerals.parse(cell.replace(',', '.'));
        if (value != null && used != 0) {
            note(used, cell, line);
        }
        return value;
    }

    /** Semicolons go with decimal commas, and other delimiters with points. The other pairing needs a cell to prove it. */
    void requireCertain() {
        char usual = delimiter == Delimiter.SEMICOLON ? ',' : '.';
        if (mark != 0 && mark != usual && !certain) {
            throw new InvalidInputException(firstPlace + ": " + Failures.quoted(firstCell)
                    + " is ambiguous: its " + (mark == ',' ? "comma" : "point")
                    + " may mark decimals or thousands. Save the file without thousands separators, and with commas"
                    + " between cells and decimal points.");
        }
    }

    private void note(char used, String cell, TableLine line) {
        if (mark == 0) {
            mark = used;
            firstCell = cell;
            firstPlace = line.place();
        } else if (mark != used) {
            throw line.fault("the file is ambiguous: it has " + Failures.quoted(cell) + " here and "
                    + Failures.quoted(firstCell) + " in " + firstPlace
                    + ". Use either decimal points or decimal commas, and no thousands separators.");
        }
        certain = certain || !ONE_GROUP.matcher(cell).matches();
    }

    static String complaint(String cell) {
        if (cell.isEmpty()) {
            return "the cell is empty. Write 0 for a zero.";
        }
        if (cell.equals(TableLine.DATE)) {
            return "the cell holds a date. Type the number again, in a cell that is formatted as a number.";
        }
        return GROUPED.matcher(cell).matches()
                ? Failures.quoted(cell) + " has thousands separators. Save the numbers without them."
                : Numerals.complaint(cell);
    }
}

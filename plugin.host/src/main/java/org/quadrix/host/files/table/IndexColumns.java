package org.quadrix.host.files.table;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.text.Numerals;

/**
 * Finds the first columns of a table that number its rows, as pandas, R and people write them. Entries can run 0, 1, 2
 * as well, so the header has to show which they are. Where it does not, the table is refused, unless its shape and its
 * numerals speak for entries.
 */
final class IndexColumns {
    /** Saving a table and reading it back adds one each time. */
    private static final int MOST = 8;

    /** Two rows that start with 0 and 1 are too common to mean anything. */
    private static final int TELLING_ROWS = 3;

    /** What pandas and R call an index, or one that they have read back. */
    private static final Pattern MARKED = Pattern.compile("(?i)|index|unnamed: ?[\\d.]++|level_\\d++|\\.\\.\\.1");

    private static final Pattern INDEX_WORD =
            Pattern.compile("(?i)(row|state|node)?[ _]?(id|idx|index|no|nr|num|number|#)?\\.?|rows|states|dof|step");
    private static final Pattern NUMBER = Pattern.compile("\\d++");
    private static final Pattern SHORT_NUMBER = Pattern.compile("\\d{1,9}+");
    private static final String READ_AS_ENTRIES =
            "the first column may number the rows, but is read as entries. If it is an index, remove it.";
    private static final String ADVICE = " If it is an index, remove it. If it holds entries, start the header with #.";

    private final TableLayout layout;
    private final TableLine firstRow;
    private final int columns;

    /** For each of the first columns, 0 or 1 while it counts from there, and otherwise −1. */
    private final int[] starts;

    private int rows;
    private boolean wholeElsewhere;
    private boolean pointZeroElsewhere;
    /** The first column's last entry while that column holds rising whole numbers, as the numbers of nodes do. */
    private double rising = -1;

    IndexColumns(TableLayout layout, TableLine firstRow) {
        this.layout = layout;
        this.firstRow = firstRow;
        this.columns = layout.width() - layout.labels();
        this.starts = new int[Math.min(MOST, columns - 1)];
    }

    static boolean isHeading(String cell) {
        return MARKED.matcher(cell).matches() || INDEX_WORD.matcher(cell).matches();
    }

    /** Takes the numerals of the next row. */
    void add(List<String> cells) {
        for (int column = 0; column < starts.length; column++) {
            String cell = cells.get(column);
            String whole = Numerals.endsInPointZero(cell) ? cell.substring(0, cell.length() - 2) : cell;
            starts[column] = rows == 0 && whole.equals("1") ? 1 : starts[column];
            if (starts[column] >= 0 && !whole.equals(Integer.toString(starts[column] + rows))) {
                starts[column] = -1;
            }
        }
        wholeElsewhere = wholeElsewhere || cells.stream().skip(1).anyMatch(Numerals::isWhole);
        pointZeroElsewhere = pointZeroElsewhere || cells.stream().skip(1).anyMatch(Numerals::endsInPointZero);
        double first = SHORT_NUMBER.matcher(cells.get(0)).matches() ? Integer.parseInt(cells.get(0)) : Double.NaN;
        rising = first > rising ? first : Double.NaN;
        rows++;
    }

    /** How many columns to leave out, once all rows are in. */
    int count(Consumer<String> notices) {
        List<String> headings = layout.headings();
        boolean headed = headings.size() == columns;
        int marked = 0;
        while (headed && marked < starts.length && isMarked(headings, marked)) {
            if (starts[marked] < 0) {
                throw firstRow.fault("the first column is ambiguous: it is headed like an index, but does not count the"
                        + " rows. Give it a heading of its own if it holds entries, and otherwise remove it.");
            }
            marked++;
        }
        // Rows that have labels need no index.
        if (marked > 0 || starts.length == 0 || layout.labelled()) {
            return marked;
        }
        if (Double.isNaN(rising) && !(headed && isHeading(headings.get(0)) && starts[0] >= 0 && rows > 1)) {
            return 0;
        }
        if (starts[0] >= 0 && (headed ? isIndexByHeading(headings) : isIndexByGap(headings))) {
            notices.accept("the first column counts the rows, and is left out as an index.");
            return 1;
        }
        if (headed) {
            doubtHeaded(headings, notices);
        } else {
            doubtUnheaded(headings, notices);
        }
        return 0;
    }

    private void doubtHeaded(List<String> headings, Consumer<String> notices) {
        if (isSeries(headings.subList(0, 2))) {
            return;
        }
        boolean counts = starts[0] >= 0;
        if (isHeading(headings.get(0)) || counts && (standsOut() || rows >= TELLING_ROWS && rows != columns)) {
            throw firstRow.fault("the first column is ambiguous: it numbers the rows like an index, under the heading "
                    + Failures.quoted(headings.get(0)) + "." + ADVICE);
        }
        if (counts && rows > 1 || standsOut() || isIndexByHeading(headings)) {
            notices.accept(READ_AS_ENTRIES);
        }
    }

    private void doubtUnheaded(List<String> title, Consumer<String> notices) {
        boolean telling = rows >= TELLING_ROWS;
        if (starts[0] == 0 && telling && standsOut() && pointZeroElsewhere) {
            throw firstRow.fault("the first column is ambiguous: it counts the rows like the index that pandas writes."
                    + " If it is an index, remove it, and otherwise write 0.0 for its 0.");
        }
        boolean gap = title.size() == columns - 1;
        if (starts[0] >= 0 && standsOut() && (telling || pointZeroElsewhere)
                || telling && (starts[0] == 0 && rows != columns || gap && (starts[0] >= 0 || standsOut()))) {
            notices.accept(READ_AS_ENTRIES);
        }
    }

    /** pandas writes an index as 0, 1, 2, and floating-point entries as 0.0, 1.0, 2.0. */
    private boolean standsOut() {
        return !wholeElsewhere && (rows > 1 || pointZeroElsewhere);
    }

    private boolean isMarked(List<String> headings, int column) {
        return MARKED.matcher(headings.get(column)).matches()
                || layout.numbered() && !TableLine.isNumberLike(headings.get(column));
    }

    /** A word for an index, or a heading that is not of the series x1, x2, x3 beside it. */
    private boolean isIndexByHeading(List<String> headings) {
        return isHeading(headings.get(0))
                || rows != columns && isSeries(headings.subList(1, columns)) && !isSeries(headings.subList(0, 2));
    }

    /** A printed data frame, and R's write.table, have no heading above the index. A title has no such marks. */
    private boolean isIndexByGap(List<String> headings) {
        String row = firstRow.text().strip();
        boolean quotedAlone = row.startsWith("\"") && !row.endsWith("\"");
        return headings.size() == columns - 1
                && (layout.numbered()
                        || quotedAlone
                        || isSeries(headings)
                        || columns == 2 && isHeading(headings.get(0))
                        || headings.equals(List.of("V1"))
                        || layout.indented() && !firstRow.text().startsWith(" "));
    }

    /** Whether there are several headings, which differ only in a number or are consecutive letters. */
    private static boolean isSeries(List<String> headings) {
        return headings.size() > 1
                && IntStream.range(1, headings.size())
                        .allMatch(index -> follows(headings.get(index - 1), headings.get(index)));
    }

    private static boolean follows(String left, String right) {
        return NUMBER.matcher(left).replaceAll("#").equals(NUMBER.matcher(right).replaceAll("#"))
                || left.length() == 1 && right.length() == 1 && left.charAt(0) + 1 == right.charAt(0);
    }
}

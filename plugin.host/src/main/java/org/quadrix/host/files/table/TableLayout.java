package org.quadrix.host.files.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.text.Numerals;

/**
 * Where the numbers of a table stand, as its widest run of numbers shows. A line above is a title or header only if it
 * cannot be a row with a fault in it.
 */
final class TableLayout {
    /** How a number starts, also one with a unit or a typing error. */
    private static final Pattern NUMBER_START = Pattern.compile("[-+\u2212]?[.,]?\\d.*+");

    /** A factor in a form that leaves its value open: the 10³ × of MATLAB's Live Editor is copied as 103 ×. */
    private static final Pattern FACTOR = Pattern.compile(
            "(?i)[\\h,;\"(]*+(1[0.e]\\S{0,9}\\h*+[x*\\u00d7]|(x\\h|[*\\u00d7])\\h*+1[0.e]\\S{0,9}+)[\\h,;\")]*+");

    /** What stands for a missing number, or else for a missing remark. */
    static final Pattern NO_REMARK = Pattern.compile("(?i)[-?]|n/a|none");

    private static final Pattern UNIT = Pattern.compile("-|[\\[(].*+|.*\\p{L}/.*+|1/\\p{L}.*+");

    final Delimiter delimiter;

    /** The line with the widest run, which starts after {@code from} cells and ends after {@code to}. */
    final TableLine model;

    final int from;
    final int to;
    final boolean labelled;
    private int firstRow;
    private List<String> header = List.of();
    private boolean numbered;

    /** Whether some row has a word after its numbers. */
    final boolean remarked;

    TableLayout(List<TableLine> sample, Delimiter delimiter) {
        this.delimiter = delimiter;
        List<TableLine> upwards = new ArrayList<>(sample);
        upwards.removeIf(TableLine::isComment);
        Collections.reverse(upwards);
        model = Collections.max(upwards, Comparator.comparingInt(line -> run(delimiter.split(line.text()))));
        List<String> row = delimiter.split(model.text());
        from = labelsOf(row);
        to = from + run(row);
        if (to <= from) {
            throw model.fault(Failures.quoted(model.text())
                    + " is no row of numbers, and the file is in no other format that Quadrix reads.");
        }
        labelled = !label(row).isEmpty();
        remarked = upwards.stream()
                .map(line -> delimiter.split(line.text()))
                .anyMatch(cells -> isRow(cells) && endOf(cells, from, true) < cells.size());
        for (int index = 0; index < sample.size() && !numbered; index++) {
            TableLine line = sample.get(index);
            String text = line.text();
            List<String> cells = delimiter.split(text);
            if (Numerals.scale(text).isPresent() || FACTOR.matcher(text).matches()) {
                throw line.fault("the line scales the numbers below it. Multiply them out, and remove it.");
            }
            if (!line.isComment()) {
                numbered = index + 1 < sample.size() && isNumbered(cells);
                if (!numbered && mayBeRow(cells)) {
                    break;
                }
                takeHeader(line, cells);
                firstRow = index + 1;
            }
        }
    }

    /** The index of the first row among the first lines, or that of the comments above it. */
    int firstRow() {
        return firstRow;
    }

    /** The cells of the header above the numbers, or none. */
    List<String> headings() {
        return header.isEmpty() ? header : header.subList(from, to);
    }

    /** Whether the header holds the columns' numbers, so that what has another heading is an index. */
    boolean numbered() {
        return numbered;
    }

    String label(List<String> cells) {
        return String.join(" ", cells.subList(0, from)).strip();
    }

    /** Whether a line has numbers where a row has them. */
    boolean isRow(List<String> cells) {
        return labelsOf(cells) == from && from + run(cells) >= to;
    }

    static int labelsOf(List<String> cells) {
        return endOf(cells, 0, false);
    }

    /** Whether the cells are the plain numerals from {@code start} on. pandas writes 0, 1, 2 so, but entries as 0.0. */
    static boolean countsFrom(int start, List<String> cells) {
        return IntStream.range(0, cells.size()).allMatch(at -> cells.get(at).equals(Integer.toString(start + at)));
    }

    /** Whether a heading and the one before it differ only in a number. */
    static boolean isSeries(List<String> cells, int at) {
        String stem = at > 0 && at < cells.size() ? cells.get(at).replaceAll("\\d++", "0") : "";
        return stem.contains("0") && stem.equals(cells.get(at - 1).replaceAll("\\d++", "0"));
    }

    private static int run(List<String> cells) {
        int start = labelsOf(cells);
        int end = endOf(cells, start, true);
        while (end > start + 1 && NO_REMARK.matcher(cells.get(end - 1)).matches()) {
            end--;
        }
        return end - start;
    }

    private static int endOf(List<String> cells, int start, boolean numbers) {
        int end = start;
        while (end < cells.size() && TableLine.isNumberLike(cells.get(end)) == numbers) {
            end++;
        }
        return end;
    }

    private boolean mayBeRow(List<String> cells) {
        long numbers = cells.stream().filter(DecimalMarks::isNumber).count();
        boolean wide = delimiter == Delimiter.BLANKS ? cells.size() == to : cells.size() >= to;
        List<String> block = new ArrayList<>(wide ? cells.subList(from, to) : List.of());
        boolean mistyped = wide && block.stream().allMatch(NUMBER_START.asMatchPredicate());
        if (block.stream().anyMatch(cell -> !cell.isEmpty() && !TableLine.isNumberLike(cell))) {
            block.removeIf(UNIT.asMatchPredicate());
        }
        boolean tooShort = labelled && numbers > 0 && labelsOf(cells) == from && from + run(cells) == cells.size();
        boolean mostlyNumbers = 2 * numbers > cells.size() - Collections.frequency(cells, "");
        boolean anyNumber = block.stream().anyMatch(TableLine::isNumberLike);
        return isRow(cells) || tooShort || mistyped || mostlyNumbers || anyNumber;
    }

    /** Displays and R's write.table have no cell above the labels or the index. A row of units leaves the header as it is. */
    private void takeHeader(TableLine line, List<String> cells) {
        boolean blanks = delimiter == Delimiter.BLANKS;
        if (!blanks && (isSeries(cells, from) || isSeries(cells, to))) {
            throw line.fault("a column is headed like the entries, but holds no numbers. Write 0 for a zero.");
        }
        boolean quotedIndex = model.text().startsWith("\"") && !model.text().endsWith("\"");
        if (cells.size() == to - 1 && (numbered || quotedIndex || blanks && (labelled || isSeries(cells, 1)))) {
            cells.add(0, "");
        }
        boolean units = !header.isEmpty() && cells.stream().anyMatch(UNIT.asMatchPredicate());
        header = !units && (cells.size() == to || cells.size() > to && !blanks) ? cells : header;
    }

    /** The columns' numbers, after a corner that no row has. Between blanks, an empty corner leaves no cell. */
    private boolean isNumbered(List<String> cells) {
        int corner = labelsOf(cells);
        List<String> numbers = cells.subList(corner, cells.size());
        if (corner == 0 || numbers.isEmpty()) {
            return delimiter == Delimiter.BLANKS && cells.size() == to - 1 && corner == 0 && countsFrom(0, cells);
        }
        boolean empty = cells.get(corner - 1).isEmpty();
        boolean counts = countsFrom(0, numbers) || empty && countsFrom(1, numbers);
        return cells.size() == to && counts && (corner > from || empty && labelled);
    }
}

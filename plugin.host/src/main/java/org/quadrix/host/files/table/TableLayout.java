package org.quadrix.host.files.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.text.Numerals;

/**
 * Where the numbers of a table stand, as its widest run of numbers shows. A line above is a title or header only if it
 * cannot be a row with a fault in it.
 *
 * @param model the line with that run
 * @param firstRow the index of the first row among the first lines
 * @param from the number of cells before the numbers in each row
 * @param to the number of cells up to the last number; remarks may follow
 * @param header the cells above the first {@code to} columns, or none
 * @param numbered whether it holds the columns' numbers, so that what has another heading is an index
 */
record TableLayout(
        Delimiter delimiter, TableLine model, int firstRow, int from, int to, List<String> header, boolean numbered) {
    /** How a number starts, also one with a unit or a typing error, and how a formula does. */
    static final Pattern NUMBER_START = Pattern.compile("[-+\u2212]?[.,]?\\d|[-\u2212=]\\w");

    /** A factor in a form that leaves its value open: the 10³ × of MATLAB's Live Editor is copied as 103 ×. */
    private static final Pattern POWER_OF_TEN = Pattern.compile(
            "(?i)[\\h,;\"(]*+(1[0.e]\\S{0,9}\\h*+[x*\\u00d7]|(x\\h|[*\\u00d7])\\h*+1[0.e]\\S{0,9}+)[\\h,;\")]*+");

    private static final Pattern UNIT = Pattern.compile("-|[\\[(].*+|.*\\p{L}/.*+|1/\\p{L}.*+");

    static TableLayout of(List<TableLine> sample, Delimiter delimiter) {
        List<List<String>> cells =
                sample.stream().map(line -> delimiter.split(line.text())).toList();
        int[] runs = cells.stream()
                .mapToInt(line -> endOfNumbers(line) - labelsOf(line))
                .toArray();
        int model = IntStream.range(0, runs.length).reduce(0, (best, next) -> runs[next] >= runs[best] ? next : best);
        if (runs[model] <= 0) {
            throw sample.get(model)
                    .fault(Failures.quoted(sample.get(model).text())
                            + " is no row of numbers, and the file is in no other format that Quadrix reads.");
        }
        int from = labelsOf(cells.get(model));
        int to = from + runs[model];
        for (TableLine line : sample) {
            if (Numerals.scale(line.text()).isPresent()
                    || POWER_OF_TEN.matcher(line.text()).matches()) {
                throw line.fault("the line scales the numbers below it. Multiply them out, and remove it.");
            }
        }
        int first = 0;
        List<String> header = List.of();
        for (; first < model && !mayBeRow(cells.get(first), from, to, delimiter); first++) {
            List<String> aligned = aligned(cells.get(first), to, delimiter, sample.get(model));
            boolean units = !header.isEmpty() && aligned.stream().anyMatch(UNIT.asMatchPredicate());
            header = aligned.isEmpty() || units ? header : aligned;
            requireNoLostColumn(
                    sample.get(first), delimiter == Delimiter.BLANKS ? List.of() : cells.get(first), from, to);
        }
        if (first + 1 < cells.size() && isNumbered(cells.get(first), cells.get(first + 1), from, to, delimiter)) {
            header = cells.get(first).size() < to ? withCorner(cells.get(first)) : cells.get(first);
            return new TableLayout(delimiter, sample.get(model), first + 1, from, to, header, true);
        }
        return new TableLayout(delimiter, sample.get(model), first, from, to, header, false);
    }

    /** The cells of the header above the numbers, or none. */
    List<String> headings() {
        return header.isEmpty() ? header : header.subList(from, to);
    }

    static int labelsOf(List<String> cells) {
        return (int)
                cells.stream().takeWhile(cell -> !TableLine.isNumberLike(cell)).count();
    }

    /** Whether the cells are the plain numerals from {@code start} on. pandas writes 0, 1, 2 so, but entries as 0.0. */
    static boolean countsFrom(int start, List<String> cells) {
        return IntStream.range(0, cells.size())
                .allMatch(index -> cells.get(index).equals(Integer.toString(start + index)));
    }

    private static int endOfNumbers(List<String> cells) {
        int end = labelsOf(cells);
        while (end < cells.size() && TableLine.isNumberLike(cells.get(end))) {
            end++;
        }
        return end;
    }

    private static boolean mayBeRow(List<String> cells, int from, int to, Delimiter delimiter) {
        long numbers = cells.stream()
                .filter(cell -> Numerals.parse(cell.replace(',', '.')) != null)
                .count();
        boolean wide = delimiter == Delimiter.BLANKS ? cells.size() == to : cells.size() >= to;
        List<String> block = wide ? cells.subList(from, to) : List.of();
        boolean units = block.stream().anyMatch(cell -> !cell.isEmpty() && !TableLine.isNumberLike(cell))
                && block.stream().filter(TableLine::isNumberLike).allMatch(UNIT.asMatchPredicate());
        return 2 * numbers > cells.stream().filter(cell -> !cell.isEmpty()).count()
                || !units && block.stream().anyMatch(TableLine::isNumberLike)
                || wide
                        && block.stream()
                                .allMatch(cell -> NUMBER_START.matcher(cell).lookingAt());
    }

    /** Beside u1, the column u2 holds entries, whatever stands in it. */
    private static void requireNoLostColumn(TableLine line, List<String> cells, int from, int to) {
        for (int edge : new int[] {from, to}) {
            if (edge > 0
                    && edge < cells.size()
                    && cells.get(edge).matches(".*\\d.*")
                    && Doubts.isSeries(cells.subList(edge - 1, edge + 1))) {
                throw line.fault("the column " + Failures.quoted(cells.get(edge == to ? edge : edge - 1))
                        + " is headed like the entries beside it, but holds no numbers. Write 0 for a zero.");
            }
        }
    }

    /** The line as a header, or nothing. Displays and R's write.table have no cell above the labels or the index. */
    private static List<String> aligned(List<String> cells, int to, Delimiter delimiter, TableLine row) {
        String text = row.text().strip();
        boolean corner = text.startsWith("\"") && !text.endsWith("\"")
                || delimiter == Delimiter.BLANKS && (labelsOf(delimiter.split(text)) > 0 || Doubts.isSeries(cells));
        if (cells.size() == to - 1 && corner) {
            return withCorner(cells);
        }
        return cells.size() == to || cells.size() > to && delimiter != Delimiter.BLANKS
                ? cells.subList(0, to)
                : List.of();
    }

    private static List<String> withCorner(List<String> cells) {
        return Stream.concat(Stream.of(""), cells.stream()).toList();
    }

    /** The columns' numbers, after a corner that no row has. Between blanks, an empty corner leaves no cell. */
    private static boolean isNumbered(List<String> cells, List<String> below, int from, int to, Delimiter delimiter) {
        int corner = labelsOf(cells);
        List<String> numbers = cells.subList(corner, cells.size());
        if (corner == 0 || numbers.isEmpty()) {
            return delimiter == Delimiter.BLANKS && cells.size() == to - 1 && countsFrom(0, cells);
        }
        boolean empty = cells.get(corner - 1).isEmpty();
        return cells.size() == to
                && (countsFrom(0, numbers) || empty && countsFrom(1, numbers))
                && (corner > from
                        || empty
                                && below.size() >= corner
                                && !below.get(corner - 1).isEmpty());
    }
}

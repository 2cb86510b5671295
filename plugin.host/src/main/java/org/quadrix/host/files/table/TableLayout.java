package org.quadrix.host.files.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.text.Numerals;

/**
 * Where the numbers of a table stand, as its first lines show. A line is skipped as a title or header only if it cannot
 * be a row of numbers with a fault in it.
 *
 * @param firstRow the index of the first row of numbers among the first lines
 * @param labels the number of cells before the numbers in each row
 * @param labelled whether one of those holds a word, and they are not just a margin
 * @param width the number of cells in each row, labels included
 * @param header the cells of the line above the first row, which may be a title
 * @param numbered whether that line holds the columns' numbers
 * @param indented whether it starts with a blank
 */
record TableLayout(
        Delimiter delimiter,
        int firstRow,
        int labels,
        boolean labelled,
        int width,
        List<String> header,
        boolean numbered,
        boolean indented) {
    private static final Pattern NUMBER_START = Pattern.compile("[-+]?\\.?\\d");

    /** A factor in a form that leaves its value open: the 10³ × of MATLAB's Live Editor is copied as 103 ×. */
    private static final Pattern POWER_OF_TEN = Pattern.compile(
            "(?i)[\\h,;\"(]*+(1[0.e]\\S{0,9}\\h*+[x*\\u00d7]|(x\\h|[*\\u00d7])\\h*+1[0.e]\\S{0,9}+)[\\h,;\")]*+");

    static TableLayout of(List<TableLine> sample, @Nullable Delimiter declared) {
        int plain = IntStream.range(0, sample.size())
                .filter(index -> sample.get(index).isAllNumbers())
                .findFirst()
                .orElse(-1);
        // Without a line of numbers alone, every row has a label, and the last line is the surest to be a row.
        int model = plain < 0 ? sample.size() - 1 : plain;
        List<String> body = sample.stream().skip(model).map(TableLine::text).toList();
        Delimiter delimiter = declared != null ? declared : Delimiter.of(body);
        List<List<String>> cells =
                sample.stream().map(line -> delimiter.split(line.text())).toList();
        int width = cells.get(model).size();
        int labels = labelsOf(cells.get(model));
        if (labels == width) {
            throw sample.get(model)
                    .fault(Failures.quoted(sample.get(model).text())
                            + " is no row of numbers, and the file is in no other format that Quadrix reads.");
        }
        int first = model;
        while (plain < 0 && first > 0 && isRow(cells.get(first - 1), labels)) {
            first--;
        }
        if (first + 1 < cells.size() && isNumberedHeader(cells.get(first), cells.get(first + 1), delimiter)) {
            width = cells.get(first).size() + (labelsOf(cells.get(first)) == 0 ? 1 : 0);
            first++;
            labels = labelsOf(cells.get(first));
        }
        boolean numbered = first > 0 && isNumberedHeader(cells.get(first - 1), cells.get(first), delimiter);
        for (int index = 0; index < (numbered ? first - 1 : first); index++) {
            requireHeading(sample.get(index), cells.get(index), width);
        }
        if (labels >= width) {
            throw sample.get(first).fault(Failures.quoted(sample.get(first).text()) + " is no row of numbers.");
        }
        List<String> header = first == 0 ? List.of() : cells.get(first - 1);
        boolean indented = first > 0 && sample.get(first - 1).text().startsWith(" ");
        if (first > 1 && header.size() == 1 && !indented && isPrintedHeader(sample.get(first - 2), delimiter, width)) {
            header = Stream.concat(Stream.of(""), cells.get(first - 2).stream()).toList();
        }
        boolean labelled = cells.get(first).stream().limit(labels).anyMatch(cell -> !cell.isEmpty());
        return new TableLayout(delimiter, first, labels, labelled, width, header, numbered, indented);
    }

    /** Whether the line above the rows has a cell for each of their columns. */
    boolean hasHeader() {
        return header.size() == width || numbered;
    }

    /** The cells of the header above the numbers. */
    List<String> headings() {
        return header.subList(Math.min(labels, header.size()), header.size());
    }

    /** pandas prints the name of an index on a line of its own, below the indented names of the columns. */
    private static boolean isPrintedHeader(TableLine line, Delimiter delimiter, int width) {
        return delimiter == Delimiter.BLANKS
                && line.text().startsWith("   ")
                && delimiter.split(line.text()).size() == width - 1;
    }

    private static int labelsOf(List<String> cells) {
        return (int)
                cells.stream().takeWhile(cell -> !TableLine.isNumberLike(cell)).count();
    }

    private static boolean isRow(List<String> cells, int labels) {
        return cells.size() > labels && labelsOf(cells) == labels && numbersIn(cells) == cells.size() - labels;
    }

    private static long numbersIn(List<String> cells) {
        return cells.stream().filter(TableLine::isNumberLike).count();
    }

    private static void requireHeading(TableLine line, List<String> cells, int width) {
        if (Numerals.scale(line.text()).isPresent()
                || POWER_OF_TEN.matcher(line.text()).matches()) {
            throw line.fault("the line scales the numbers below it. Multiply them out, and remove it.");
        }
        long numbers = numbersIn(cells);
        boolean mistyped =
                cells.stream().allMatch(cell -> NUMBER_START.matcher(cell).lookingAt());
        if (((numbers > 0 || mistyped) && cells.size() == width) || 2 * numbers > cells.size()) {
            String word = cells.stream()
                    .filter(cell -> !cell.isEmpty() && !TableLine.isNumberLike(cell))
                    .findFirst()
                    .orElse("");
            throw line.fault("the line is ambiguous: it holds numbers like a row, but " + Numerals.complaint(word)
                    + " If it is a title or header, start it with #.");
        }
    }

    /**
     * The header that pandas writes: the columns' numbers after a corner, above a row with a label or with its own number.
     * Between blanks, an empty corner leaves no cell.
     */
    private static boolean isNumberedHeader(List<String> cells, List<String> below, Delimiter delimiter) {
        int corner = labelsOf(cells);
        if (corner == cells.size() || below.size() <= corner) {
            return false;
        }
        int start = cells.get(corner).equals("0") ? 0 : 1;
        String label = below.get(Math.max(0, corner - 1));
        boolean counted = label.equals(Integer.toString(start))
                || label.equals("1") && corner == 1 && cells.get(0).isEmpty();
        boolean labelled = !label.isEmpty() && !TableLine.isNumberLike(label);
        if (!countsFrom(start, cells.subList(corner, cells.size()))) {
            return false;
        }
        if (corner == 0) {
            return delimiter == Delimiter.BLANKS
                    && start == 0
                    && below.size() == cells.size() + 1
                    && (counted || labelled);
        }
        String heading = cells.get(corner - 1);
        boolean fromZeroOrEmpty = start == 0 || heading.isEmpty();
        return counted ? fromZeroOrEmpty : labelled && fromZeroOrEmpty && IndexColumns.isHeading(heading);
    }

    static boolean countsFrom(int start, List<String> cells) {
        return IntStream.range(0, cells.size())
                .allMatch(index -> cells.get(index).equals(Integer.toString(start + index)));
    }
}

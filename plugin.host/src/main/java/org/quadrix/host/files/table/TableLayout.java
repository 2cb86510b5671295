package org.quadrix.host.files.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.text.Numerals;

/**
 * Where the numbers of a table stand, as its first lines show. A line is skipped as a title or header only if it cannot
 * be a row of numbers with a fault in it.
 *
 * @param firstRow the index of the first row of numbers among the first lines
 * @param labels the number of cells before the numbers in each row
 * @param width the number of cells in each row, labels included
 * @param firstIndex 0 or 1 if the one label is the row's number, counted from there, and otherwise −1
 * @param confirmed whether the file itself says what the delimiter is, or has a header that fits it
 */
record TableLayout(Delimiter delimiter, int firstRow, int labels, int width, int firstIndex, boolean confirmed) {
    private static final Pattern NUMBER_START = Pattern.compile("[-+]?\\.?\\d");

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
                    .fault(Failures.quoted(sample.get(model).text()) + " is no row of numbers. Quadrix reads"
                            + " MAT files, Octave text, Matrix Market, and CSV, TSV or blank-separated numbers.");
        }
        int first = model;
        while (plain < 0 && first > 0 && isRow(cells.get(first - 1), labels)) {
            first--;
        }
        for (int index = 0; index < first; index++) {
            requireHeading(sample.get(index), cells.get(index), width);
        }
        if (first + 1 < cells.size() && isNumberedHeader(cells.get(first), cells.get(first + 1))) {
            first++;
            labels = labelsOf(cells.get(first));
        }
        List<String> header = first == 0 ? List.of() : cells.get(first - 1);
        boolean fits = header.size() == width;
        if (fits && width > 1 && labels == 0 && header.get(0).isEmpty()) {
            return new TableLayout(
                    delimiter, first, 1, width, cells.get(first).get(0).equals("0") ? 0 : 1, true);
        }
        return new TableLayout(delimiter, first, labels, width, -1, fits || declared != null);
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
        long numbers = numbersIn(cells);
        boolean mistyped =
                cells.stream().allMatch(cell -> NUMBER_START.matcher(cell).lookingAt());
        if (((numbers > 0 || mistyped) && cells.size() == width) || 2 * numbers > cells.size()) {
            String word = cells.stream()
                    .filter(cell -> !TableLine.isNumberLike(cell))
                    .findFirst()
                    .orElse("");
            throw line.fault("the line is ambiguous: it holds numbers like a row, but " + Numerals.complaint(word)
                    + " If it is a title or header, start it with #.");
        }
    }

    /** The header that pandas writes: an empty corner and the columns' numbers, above a row with a label. */
    private static boolean isNumberedHeader(List<String> cells, List<String> below) {
        if (cells.size() < 2
                || !cells.get(0).isEmpty()
                || below.isEmpty()
                || below.get(0).isEmpty()) {
            return false;
        }
        int start = cells.get(1).equals("0") ? 0 : 1;
        return countsFrom(start, cells.subList(1, cells.size()))
                && (labelsOf(below) > 0 || below.get(0).equals(cells.get(1)));
    }

    static boolean countsFrom(int start, List<String> cells) {
        return IntStream.range(0, cells.size())
                .allMatch(index -> cells.get(index).equals(Integer.toString(start + index)));
    }
}

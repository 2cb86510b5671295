package org.quadrix.host.files.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.text.LastNumerals;
import org.quadrix.host.files.text.Lines;
import org.quadrix.host.files.text.NumberList;
import org.quadrix.host.files.text.Numerals;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/** Reads CSV, TSV and blank-separated text, or the rows of a sheet, as a dense matrix. */
public final class TableReader {
    private static final int SAMPLE_LINES = 200;
    private static final int SAMPLE_CHARACTERS = 1 << 18;
    private static final int LEAST_SAMPLE_LINES = 3;
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum):?");

    /** Gives the next line that holds something, or null after the last. */
    interface Feed {
        @Nullable
        TableLine next() throws IOException;
    }

    private final TableLayout layout;
    private final TableLine first;
    private final DecimalMarks marks;
    private final IndexColumns index;
    private final LastNumerals numerals = new LastNumerals();
    private final NumberList values = new NumberList(Limits.MAX_ENTRIES);
    private int rows;
    private long lastLine;
    private @Nullable TableLine totalRow;
    private boolean wholeBelowFirst;
    private boolean pointZeroBelowFirst;

    private TableReader(TableLayout layout, TableLine first) {
        this.layout = layout;
        this.first = first;
        this.marks = new DecimalMarks(layout.delimiter());
        this.index = new IndexColumns(layout, first);
    }

    /** Whether a line holds numbers and no word, whatever its delimiter is. */
    public static boolean isRow(String text) {
        TableLine line = new TableLine("line", 0, text);
        return line.hasContent() && line.isAllNumbers() && text.chars().anyMatch(Character::isDigit);
    }

    public static Matrix read(Lines lines, Consumer<String> notices) throws IOException {
        TableReader reader = readRows(() -> TableLine.next(lines), null);
        // Tables are too often typed or pasted without a last line end for that to be refused.
        if (lines.number() == reader.lastLine && lines.stopsInWord() && reader.numerals.isCut()) {
            notices.accept("the file stops in a number that is shorter than the others, "
                    + Failures.quoted(reader.numerals.last()) + ". Check that it is not cut short.");
        }
        return reader.finish(notices);
    }

    /** Reads lines whose cells are known to be separated by tabs. */
    static Matrix readTabbed(Feed feed, Consumer<String> notices) throws IOException {
        return readRows(feed, Delimiter.TAB).finish(notices);
    }

    private static TableReader readRows(Feed feed, @Nullable Delimiter known) throws IOException {
        List<TableLine> sample = sample(feed);
        Delimiter declared = known;
        if (known == null && !sample.isEmpty()) {
            declared = Delimiter.declaredBy(sample.get(0).text()).orElse(null);
            sample.subList(0, declared == null ? 0 : 1).clear();
        }
        if (sample.isEmpty()) {
            throw new InvalidInputException("the file holds no numbers.");
        }
        TableLayout layout = layout(sample, declared);
        TableReader reader = new TableReader(layout, sample.get(layout.firstRow()));
        sample.subList(layout.firstRow(), sample.size()).forEach(reader::add);
        for (TableLine line = feed.next(); line != null; line = feed.next()) {
            reader.add(line);
        }
        return reader;
    }

    private static List<TableLine> sample(Feed feed) throws IOException {
        List<TableLine> sample = new ArrayList<>();
        long characters = 0;
        while (sample.size() < LEAST_SAMPLE_LINES || (sample.size() < SAMPLE_LINES && characters < SAMPLE_CHARACTERS)) {
            TableLine line = feed.next();
            if (line == null) {
                break;
            }
            sample.add(line);
            characters += line.text().length();
        }
        return sample;
    }

    private static TableLayout layout(List<TableLine> sample, @Nullable Delimiter declared) {
        TableLayout layout = TableLayout.of(sample, declared);
        boolean open = layout.delimiter() == Delimiter.COMMA
                && declared == null
                && !(layout.hasHeader() && layout.width() > 1);
        return open && CommaColumn.isOneColumn(sample.subList(layout.firstRow(), sample.size()))
                ? TableLayout.of(sample, Delimiter.TAB)
                : layout;
    }

    private void add(TableLine line) {
        List<String> cells = layout.delimiter().split(line.text());
        for (int column = 0; column < cells.size(); column++) {
            String cell = cells.get(column);
            if (column >= layout.labels()) {
                values.add(marks.number(cell, line, column + 1));
                numerals.add(cell);
                wholeBelowFirst = wholeBelowFirst || rows > 0 && Numerals.isWhole(cell);
                pointZeroBelowFirst = pointZeroBelowFirst || rows > 0 && Numerals.endsInPointZero(cell);
            } else if (TableLine.isNumberLike(cell)) {
                throw line.fault("the row starts with a number, but " + first.place()
                        + " starts with a label or an empty cell. Write 0 for a zero.");
            } else if (Numerals.isEllipsis(cell)) {
                throw line.fault(Numerals.complaint(cell));
            } else if (rows > 0 && TOTAL.matcher(cell).matches()) {
                totalRow = line;
            }
        }
        if (cells.size() != layout.width()) {
            boolean commaColumn = layout.delimiter() == Delimiter.COMMA && cells.size() + layout.width() == 3;
            throw line.fault("the row has " + cells.size() + (cells.size() == 1 ? " cell" : " cells") + ", but "
                    + first.place() + " has " + layout.width() + ". Every row needs all its entries."
                    + (commaColumn ? " " + CommaColumn.ADVICE : ""));
        }
        index.add(cells.subList(layout.labels(), cells.size()));
        lastLine = line.number();
        rows++;
    }

    private Matrix finish(Consumer<String> notices) {
        marks.requireCertain();
        int columns = layout.width() - layout.labels();
        if (!layout.hasHeader() && rows > 1 && columns > 1) {
            doubtFirstRow(columns, notices);
        }
        if (totalRow != null) {
            notices.accept(totalRow.place() + " is labelled as a total, but is read as entries.");
        }
        int indices = index.count(notices);
        Matrix all = values.takeRows(rows, columns);
        if (indices == 0) {
            return all;
        }
        double[] kept = new double[rows * (columns - indices)];
        all.toDense().values().get(rows * indices, kept);
        return Matrix.adopt(rows, columns - indices, kept);
    }

    /** Without its index, pandas still writes the columns' numbers above them. */
    private void doubtFirstRow(int columns, Consumer<String> notices) {
        List<String> cells = layout.delimiter().split(first.text());
        if (!TableLayout.countsFrom(0, cells.subList(layout.labels(), cells.size()))) {
            return;
        }
        if (columns > 2 && !wholeBelowFirst) {
            throw first.fault("the line is ambiguous: it may be entries, or the column numbers that pandas writes."
                    + " Start it with # if it is a header, and otherwise write 0.0 for its 0.");
        }
        if (columns > 2 || pointZeroBelowFirst && !wholeBelowFirst) {
            notices.accept(
                    first.place() + " counts the columns, but is read as entries. If it is a header, remove it.");
        }
    }
}

package org.quadrix.host.files.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.text.Lines;
import org.quadrix.host.files.text.NumberList;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/** Reads CSV, TSV and blank-separated text as a dense matrix. */
public final class TableReader {
    private static final int SAMPLE_LINES = 200;
    private static final int SAMPLE_CHARACTERS = 1 << 18;
    private static final int LEAST_SAMPLE_LINES = 3;

    private final TableLayout layout;
    private final TableLine first;
    private final DecimalMarks marks;
    private final NumberList values = new NumberList(Limits.MAX_ENTRIES);
    private int rows;
    private boolean wholeBelowFirst;

    private TableReader(TableLayout layout, TableLine first) {
        this.layout = layout;
        this.first = first;
        this.marks = new DecimalMarks(layout.delimiter());
    }

    public static Matrix read(Lines lines) throws IOException {
        List<TableLine> sample = sample(lines);
        Delimiter declared = sample.isEmpty()
                ? null
                : Delimiter.declaredBy(sample.get(0).text()).orElse(null);
        if (declared != null) {
            sample.remove(0);
        }
        if (sample.isEmpty()) {
            throw new InvalidInputException("the file holds no numbers.");
        }
        TableLayout layout = layout(sample, declared);
        TableReader reader = new TableReader(layout, sample.get(layout.firstRow()));
        sample.subList(layout.firstRow(), sample.size()).forEach(reader::add);
        for (TableLine line = TableLine.next(lines); line != null; line = TableLine.next(lines)) {
            reader.add(line);
        }
        return reader.finish();
    }

    private static List<TableLine> sample(Lines lines) throws IOException {
        List<TableLine> sample = new ArrayList<>();
        long characters = 0;
        while (sample.size() < LEAST_SAMPLE_LINES || (sample.size() < SAMPLE_LINES && characters < SAMPLE_CHARACTERS)) {
            TableLine line = TableLine.next(lines);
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
                && !(layout.confirmed() && layout.width() > 1);
        return open && CommaColumn.isOneColumn(sample.subList(layout.firstRow(), sample.size()))
                ? TableLayout.of(sample, Delimiter.TAB)
                : layout;
    }

    private void add(TableLine line) {
        List<String> cells = layout.delimiter().split(line.text());
        for (int column = 0; column < cells.size(); column++) {
            String cell = cells.get(column);
            if (column < layout.labels()) {
                requireLabel(cell, line);
            } else {
                values.add(marks.number(cell, line, column + 1));
                wholeBelowFirst = wholeBelowFirst || (rows > 0 && cell.indexOf('.') < 0 && cell.indexOf('e') < 0);
            }
        }
        if (cells.size() != layout.width()) {
            boolean commaColumn = layout.delimiter() == Delimiter.COMMA && cells.size() + layout.width() == 3;
            throw line.fault("the row has " + cells.size() + (cells.size() == 1 ? " cell" : " cells") + ", but line "
                    + first.number() + " has " + layout.width() + ". Every row needs all its entries."
                    + (commaColumn ? " " + CommaColumn.ADVICE : ""));
        }
        rows++;
    }

    private void requireLabel(String cell, TableLine line) {
        if (layout.firstIndex() >= 0 && !cell.equals(Integer.toString(layout.firstIndex() + rows))) {
            throw line.fault("the first column is ambiguous: it has no heading, but does not count the rows either."
                    + " Give it a heading if it holds entries, and otherwise remove it.");
        }
        if (layout.firstIndex() < 0 && TableLine.isNumberLike(cell)) {
            throw line.fault("the row starts with a number, but line " + first.number()
                    + " starts with a label or an empty cell. Write 0 for a zero.");
        }
    }

    private Matrix finish() {
        marks.requireCertain();
        int columns = layout.width() - layout.labels();
        boolean mayBeHeader = layout.firstRow() == 0 && rows > 1 && columns > 2 && !wholeBelowFirst;
        if (mayBeHeader && TableLayout.countsFrom(0, layout.delimiter().split(first.text()))) {
            throw first.fault("the line is ambiguous: it may be entries, or the column numbers that pandas writes."
                    + " Start it with # if it is a header, and otherwise write 0.0 for its 0.");
        }
        return values.takeRows(rows, columns);
    }
}

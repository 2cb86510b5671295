package org.quadrix.host.files.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.files.input.Archive;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Kind;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.SolverException;

/**
 * Reads .xlsx workbooks with fastexcel. Each sheet is a variable, and is read as the table that its cells would be in
 * text. A formula counts with the value that a spreadsheet program has calculated.
 */
public final class WorkbookReader {
    /** No heading is read beyond this, and no number is longer. */
    private static final int LABEL_LENGTH = 100;

    /** A letter for a part of a date, after any quoted text, colours, escapes and exponents. */
    private static final Pattern DATE_FORMAT = Pattern.compile(
            "(?is)(?:\"[^\"]*+\"|\\[(?![hms]++\\])[^\\]]*+\\]|[\\\\_*].|general|standard|e[-+]|[^dmyhse])*+.+");

    /** The built-in formats of dates and times, those of East Asia and Thailand included: ECMA-376, part 1, 18.8.30. */
    private static final int[][] DATE_FORMATS = {{14, 22}, {27, 36}, {45, 47}, {50, 58}, {71, 81}};

    private final boolean uncalculated;

    private WorkbookReader(boolean uncalculated) {
        this.uncalculated = uncalculated;
    }

    public static boolean recognizes(Archive archive) {
        return archive.names().stream().anyMatch(name -> name.matches("(?i)xl/workbook\\d*\\.xml"));
    }

    public static void scan(Path file, Archive archive, Catalog catalog) throws IOException {
        WorkbookReader reader = new WorkbookReader(WorkbookLimits.examine(archive));
        ReadingOptions options = new ReadingOptions(archive.names().contains("xl/styles.xml"), false);
        try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile(), options)) {
            for (Sheet sheet : workbook.getSheets().toList()) {
                reader.offer(sheet, catalog);
            }
        } catch (SolverException typed) {
            throw typed;
        } catch (RuntimeException failure) {
            // fastexcel reports a malformed file with whatever exception its parsing runs into.
            String cause =
                    "the workbook is damaged, or in the strict form. Save it as an ordinary .xlsx file, or as CSV.";
            throw new InvalidInputException(cause, failure);
        }
    }

    private void offer(Sheet sheet, Catalog catalog) throws IOException {
        String name = sheet.getName().isBlank() ? "?" : sheet.getName().strip();
        try (Stream<Row> rows = sheet.openStream()) {
            if (rows.flatMap(Row::stream).noneMatch(this::isEntry)) {
                catalog.other(name, Kind.of("a sheet of text or dates, without numbers"));
                return;
            }
        } catch (IllegalStateException unknownType) {
            // Only the sheet that is needed must be readable.
        }
        catalog.readings(name, () -> {
            try (Stream<Row> rows = sheet.openStream()) {
                Iterator<TableLine> lines =
                        rows.map(this::line).filter(TableLine::hasContent).iterator();
                return TableReader.read(() -> lines.hasNext() ? lines.next() : null, Delimiter.TAB, new LastNumerals());
            } catch (IllegalStateException unknownType) {
                // Of the format's types of cell, fastexcel lacks the date that is written out.
                throw new InvalidInputException("the sheet holds a date. Remove it, or make it text.", unknownType);
            }
        });
    }

    private boolean isEntry(@Nullable Cell cell) {
        boolean formula = cell != null && cell.getType() == CellType.FORMULA;
        return formula || cell != null && !isDate(cell) && TableLine.isNumberLike(text(cell));
    }

    private TableLine line(Row row) {
        StringBuilder text = new StringBuilder();
        for (Cell cell : row) {
            text.append(cell == null ? "" : field(cell)).append('\t');
        }
        return new TableLine("row", row.getRowNum(), text.toString());
    }

    /** A spreadsheet turns a typed 1.5 or 1/2 into a date, whose number must pass neither for the entry nor for a label. */
    private String field(Cell cell) {
        if (cell.getType() == CellType.FORMULA && (uncalculated || cell.getValue() == null)) {
            throw new InvalidInputException("cell " + cell.getAddress() + " holds a formula that was never calculated."
                    + " Open the workbook in a spreadsheet program, recalculate it, and save it again.");
        }
        String text = isDate(cell) ? TableLine.DATE : text(cell);
        // The quotes keep a label from being taken for a comment, unless it starts with # and a blank.
        boolean plain = text.isEmpty() || text.startsWith("# ") || cell.getValue() instanceof Number;
        return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
    }

    private static String text(Cell cell) {
        String raw = Objects.requireNonNullElse(cell.getRawValue(), "");
        return Failures.printable(StringUtils.normalizeSpace(StringUtils.abbreviate(raw, " etc.", LABEL_LENGTH)));
    }

    private boolean isDate(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        boolean builtIn = Stream.of(DATE_FORMATS).anyMatch(ids -> ids[0] <= id && id <= ids[1]);
        return cell.getValue() instanceof Number
                && (builtIn || DATE_FORMAT.matcher(format).matches());
    }
}

package org.quadrix.host.files.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
 * text. A formula counts with the value that was last calculated.
 */
public final class WorkbookReader {
    /** No heading is read beyond this, and no number is longer. */
    private static final int LABEL_LENGTH = 100;

    private static final Pattern FORMAT_TEXT =
            Pattern.compile("\"[^\"]*+\"|\\[[^\\]]*+\\]|[\\\\_*].|(?i:general|standard)");
    private static final Pattern DATE_FIELD = Pattern.compile("(?i)[dmyhs]");
    private static final Pattern CELL_BREAK = Pattern.compile("[\"\\p{Cc}]");

    private final Map<String, Boolean> dateFormats = new HashMap<>();

    private WorkbookReader() {}

    public static boolean recognizes(Archive archive) {
        return archive.names().stream().anyMatch(name -> name.matches("(?i)xl/workbook\\d*\\.xml"));
    }

    public static void scan(Path file, Archive archive, Catalog catalog) throws IOException {
        WorkbookLimits.require(archive);
        ReadingOptions options = new ReadingOptions(archive.names().contains("xl/styles.xml"), false);
        try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile(), options)) {
            WorkbookReader reader = new WorkbookReader();
            for (Sheet sheet : workbook.getSheets().toList()) {
                reader.offer(sheet, catalog);
            }
        } catch (SolverException typed) {
            throw typed;
        } catch (RuntimeException failure) {
            // fastexcel reports a malformed file with whatever exception its parsing runs into.
            throw new InvalidInputException(
                    "the workbook is damaged, or in the strict form of its format ("
                            + Failures.quoted(String.valueOf(failure.getMessage()))
                            + "). Save it again as an ordinary .xlsx file, or as CSV.",
                    failure);
        }
    }

    private void offer(Sheet sheet, Catalog catalog) throws IOException {
        String name = sheet.getName().isBlank() ? "?" : sheet.getName().strip();
        try (Stream<Row> rows = sheet.openStream()) {
            if (rows.flatMap(Row::stream).noneMatch(this::isEntry)) {
                catalog.other(name, Kind.of("a sheet without numbers"));
                return;
            }
        }
        catalog.matrix(name, () -> {
            try (Stream<Row> rows = sheet.openStream()) {
                Iterator<TableLine> lines =
                        rows.map(this::line).filter(TableLine::hasContent).iterator();
                return TableReader.readTabbed(() -> lines.hasNext() ? lines.next() : null, catalog::notice);
            }
        });
    }

    private boolean isEntry(@Nullable Cell cell) {
        return cell != null && (cell.getType() == CellType.FORMULA || TableLine.isNumberLike(text(cell)));
    }

    private TableLine line(Row row) {
        StringBuilder text = new StringBuilder();
        for (Cell cell : row) {
            text.append(cell == null ? "" : field(cell)).append('\t');
        }
        return new TableLine("row", row.getRowNum(), text.toString());
    }

    /** The quotes keep a label from being taken for a comment, unless it starts with # and a blank. */
    private String field(Cell cell) {
        if (cell.getType() == CellType.FORMULA && cell.getValue() == null) {
            throw new InvalidInputException("cell " + cell.getAddress() + " holds a formula without a value."
                    + " Open the workbook in a spreadsheet program, and save it again.");
        }
        String text = text(cell);
        return text.isEmpty() || text.startsWith("# ") || cell.getValue() instanceof Number ? text : '"' + text + '"';
    }

    /** A spreadsheet turns a typed 1.5 or 1/2 into a date, whose number must not pass for the entry. */
    private String text(Cell cell) {
        String raw = Objects.requireNonNullElse(cell.getRawValue(), "");
        if (cell.getValue() instanceof Number) {
            return isDate(cell.getDataFormatString()) ? "a date" : raw.strip();
        }
        String shown = raw.length() > LABEL_LENGTH ? raw.substring(0, LABEL_LENGTH) + " etc." : raw;
        return CELL_BREAK.matcher(shown).replaceAll(" ").strip();
    }

    private boolean isDate(@Nullable String format) {
        return format != null
                && dateFormats.computeIfAbsent(
                        format,
                        code -> DATE_FIELD
                                .matcher(FORMAT_TEXT.matcher(code).replaceAll(""))
                                .find());
    }
}

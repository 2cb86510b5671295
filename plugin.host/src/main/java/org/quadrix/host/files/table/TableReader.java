package org.quadrix.host.files.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.input.Readings;
import org.quadrix.host.files.input.Readings.Reading;
import org.quadrix.host.files.text.Lines;
import org.quadrix.host.files.text.NumberList;
import org.quadrix.host.files.text.Numerals;
import org.quadrix.solve.InvalidInputException;

/** Reads CSV, TSV and blank-separated text, or the rows of a sheet, as a dense matrix. */
public final class TableReader {
    private static final int SAMPLE_LINES = 200;
    private static final int SAMPLE_CHARACTERS = 1 << 18;
    private static final int LEAST_SAMPLE_LINES = 3;

    /** A spreadsheet writes one column with decimal commas without any semicolon that would show it. */
    private static final Pattern ONE_OR_TWO = Pattern.compile("[-+\u2212]?\\d++(,\\d++)?([eE][-+]?\\d++)?[\\h;]*+");

    /** No pair of whole numbers is written without a comma, as 0,05, or as 0,8414709. */
    private static final Pattern ONE = Pattern.compile("[^,]*+(,0\\d.*+|,\\d{7,}+(?<!0).*+)?");

    /** Neither a label nor a remark, but a number with its unit, a symbol with its sign, or a formula. */
    private static final Pattern QUANTITY = Pattern.compile("\\d++(\\h|[.,]\\d++\\h?)\\S{1,3}+|[-\u2212=]\\w.*+");

    private final TableLayout layout;
    private final DecimalMarks marks = new DecimalMarks();
    private final Doubts doubts;
    private final NumberList values = new NumberList(Limits.MAX_ENTRIES);
    private final LastNumerals numerals;
    private int rows;

    private TableReader(TableLayout layout, LastNumerals numerals) {
        this.layout = layout;
        this.numerals = numerals;
        this.doubts = new Doubts(layout);
    }

    /** Whether a line holds numbers and no word, whatever its delimiter is. */
    public static boolean isRow(String text) {
        boolean digits = text.chars().anyMatch(Character::isDigit);
        return digits && !Lines.isComment(text) && TableLine.isAllNumbers(text);
    }

    public static Readings read(Lines lines) throws IOException {
        LastNumerals numerals = new LastNumerals();
        Readings readings = read(() -> TableLine.next(lines), null, numerals);
        numerals.requireWhole(lines);
        return readings;
    }

    static Readings read(IOSupplier<@Nullable TableLine> feed, @Nullable Delimiter known, LastNumerals numerals)
            throws IOException {
        List<TableLine> lines = firstLines(feed);
        Delimiter declared = known;
        if (known == null && !lines.isEmpty()) {
            declared = Delimiter.declaredBy(lines.get(0).text());
            lines.subList(0, declared == null ? 0 : 1).clear();
        }
        List<TableLine> sample = lines.subList(0, Math.min(lines.size(), SAMPLE_LINES + countComments(lines)));
        if (countComments(sample) == sample.size()) {
            throw new InvalidInputException("the file holds no numbers.");
        }
        TableLayout layout = new TableLayout(sample, declared == null ? Delimiter.of(sample) : declared);
        List<String> body = lines.stream()
                .skip(layout.firstRow())
                .filter(line -> !line.isComment())
                .map(line -> line.text().strip())
                .toList();
        boolean open = declared == null && layout.delimiter == Delimiter.COMMA;
        if (!open || layout.headings().size() > 1 || !mayBeOneColumn(body)) {
            return new TableReader(layout, numerals).rows(lines, feed);
        }
        Readings one = new TableReader(new TableLayout(sample, Delimiter.SEMICOLON), numerals).rows(lines, feed);
        if (body.stream().anyMatch(ONE.asMatchPredicate())) {
            return one;
        }
        Reading column = new Reading(one.first().matrix(), "with decimal commas", List.of(), List.of());
        String doubt = Failures.quoted(body.get(0)) + " is two whole numbers, or one with a decimal comma."
                + " Add the first line \"sep=,\" for two columns, or \"sep=;\" for one.";
        return new TableReader(layout, numerals).rows(lines, feed).or(Stream.of(column), doubt);
    }

    /** Zeros and ones, as those of the identity, are two columns. */
    private static boolean mayBeOneColumn(List<String> rows) {
        boolean ones =
                rows.containsAll(List.of("1,0", "0,1")) && rows.stream().allMatch(row -> row.matches("-?[01],[01]"));
        return !ones && !rows.isEmpty() && rows.stream().allMatch(ONE_OR_TWO.asMatchPredicate());
    }

    /** Enough to show the layout, and all of a table that may have to be read twice. */
    private static List<TableLine> firstLines(IOSupplier<@Nullable TableLine> feed) throws IOException {
        List<TableLine> lines = new ArrayList<>();
        long characters = 0;
        int count = 0;
        for (TableLine line = feed.get(); line != null; line = feed.get()) {
            lines.add(line);
            Limits.requireVariables(lines.size() - count);
            count += line.isComment() ? 0 : 1;
            characters += line.text().length();
            boolean enough = count >= SAMPLE_LINES || count >= LEAST_SAMPLE_LINES && characters >= SAMPLE_CHARACTERS;
            String text = line.text().strip();
            if (enough && !line.isComment() && !(text.contains(",") && mayBeOneColumn(List.of(text)))) {
                break;
            }
        }
        return lines;
    }

    private static int countComments(List<TableLine> lines) {
        return (int) lines.stream().filter(TableLine::isComment).count();
    }

    private Readings rows(List<TableLine> first, IOSupplier<@Nullable TableLine> rest) throws IOException {
        first.stream().skip(layout.firstRow()).forEach(this::add);
        for (TableLine line = rest.get(); line != null; line = rest.get()) {
            add(line);
        }
        if (rows == 0) {
            throw layout.model.fault("no numbers follow this header.");
        }
        marks.requireCertain(layout.delimiter);
        return doubts.readings(values.takeRows(rows, layout.to - layout.from));
    }

    private void add(TableLine line) {
        List<String> cells = layout.delimiter.split(line.text());
        if (line.isComment() && !(layout.labelled && layout.isRow(cells))) {
            return;
        }
        // Beside one column between blanks, a remark could not be told from a title such as "3 states".
        boolean remarks = layout.delimiter != Delimiter.BLANKS || layout.to > layout.from + 1;
        boolean dots = Numerals.isEllipsis(line.text().strip());
        if (cells.size() < layout.to && !dots || cells.size() > layout.to && !remarks) {
            String count = cells.size() + (cells.size() == 1 ? " cell" : " cells");
            throw fault(line, "the row has " + count + ", but its table has " + layout.to + ". Write 0 for a zero.");
        }
        for (int column = 0; column < cells.size(); column++) {
            String cell = cells.get(column);
            boolean entry = column >= layout.from && column < layout.to;
            boolean wordless = !entry && (TableLine.isNumberLike(cell) || Numerals.isEllipsis(cell));
            wordless &= !(column >= layout.to
                    && layout.remarked
                    && TableLayout.NO_REMARK.matcher(cell).matches());
            if (entry || wordless || QUANTITY.matcher(cell).matches()) {
                Double value = marks.number(cell, line);
                if (value == null || !entry) {
                    String cause = value == null ? DecimalMarks.complaint(cell) : "a number stands beside the table.";
                    throw fault(line, "in column " + (column + 1) + ", " + cause);
                }
                values.add(value);
                numerals.add(cell, column == cells.size() - 1 ? line.number() : 0);
            }
        }
        doubts.add(line, layout.label(cells), cells.subList(layout.from, layout.to));
        rows++;
    }

    private InvalidInputException fault(TableLine line, String cause) {
        return line.fault(cause + (rows == 0 ? " If the line is a title or header, start it with #." : ""));
    }
}

package org.quadrix.host.files.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
    private static final Pattern ONE_OR_TWO =
            Pattern.compile("\\h*+[-+\u2212]?\\d++(,\\d++)?([eE][-+]?\\d++)?[\\h;]*+");

    /** No pair of whole numbers is written without a comma, as 0,05, or as 0,8414709. */
    private static final Pattern ONE = Pattern.compile("[^,]*+(,0\\d.*+|,\\d{7,}+(?<!0).*+)?");

    /** No label, but a number with its unit or a symbol with its sign. */
    private static final Pattern QUANTITY = Pattern.compile("(\\d++[.,\\h]\\d*+\\h?+\\S{1,3}+|[-\u2212]\\w.*+)$");

    private static final Pattern ZEROS_AND_ONES = Pattern.compile("-?[01],[01]");

    /** Gives the next line that holds something, or null after the last. */
    interface Feed {
        @Nullable
        TableLine next() throws IOException;
    }

    private final TableLayout layout;
    private final DecimalMarks marks;
    private final Doubts doubts;
    private final LastNumerals numerals = new LastNumerals();
    private final NumberList values = new NumberList(Limits.MAX_ENTRIES);
    private final boolean labelled;
    private int rows;
    private long lastLine;

    /** The lines as one column with decimal commas, as long as they can be that. */
    private @Nullable NumberList commaColumn;

    private TableReader(TableLayout layout) {
        this.layout = layout;
        this.marks = new DecimalMarks(layout.delimiter());
        this.doubts = new Doubts(layout);
        this.labelled = !label(layout.delimiter().split(layout.model().text())).isEmpty();
    }

    /** Whether a line holds numbers and no word, whatever its delimiter is. */
    public static boolean isRow(String text) {
        return !Lines.isComment(text)
                && new TableLine("line", 0, text).isAllNumbers()
                && text.chars().anyMatch(Character::isDigit);
    }

    public static Readings read(Lines lines) throws IOException {
        TableReader reader = readRows(() -> TableLine.next(lines), null);
        if (lines.number() == reader.lastLine && reader.numerals.lastIsShort()) {
            lines.requireLineEnd();
        }
        return reader.finish();
    }

    /** Reads what a program has displayed, where a row or column that counts is an index only below a header. */
    public static Readings readDisplayed(Lines lines) throws IOException {
        TableReader reader = readRows(() -> TableLine.next(lines), null);
        Readings readings = reader.finish();
        boolean bare = reader.layout.firstRow() == 0 && reader.layout.delimiter() == Delimiter.BLANKS;
        return bare ? new Readings(readings.all().subList(0, 1), "") : readings;
    }

    /** Reads lines whose cells are known to be separated by tabs. */
    static Readings readTabbed(Feed feed) throws IOException {
        return readRows(feed, Delimiter.TAB).finish();
    }

    private static TableReader readRows(Feed feed, @Nullable Delimiter known) throws IOException {
        List<TableLine> lines = new ArrayList<>();
        List<TableLine> sample = sample(feed, lines);
        Optional<Delimiter> declared = Optional.ofNullable(known);
        if (known == null && !sample.isEmpty()) {
            declared = Delimiter.declaredBy(sample.get(0).text());
            sample.subList(0, declared.isEmpty() ? 0 : 1).clear();
        }
        if (sample.isEmpty()) {
            throw new InvalidInputException("the file holds no numbers.");
        }
        TableLayout layout = TableLayout.of(sample, declared.orElseGet(() -> Delimiter.of(sample)));
        List<String> body = sample.stream()
                .skip(layout.firstRow())
                .map(line -> line.text().strip())
                .toList();
        boolean commas = declared.isEmpty()
                && layout.delimiter() == Delimiter.COMMA
                && layout.header().size() < 2
                && body.stream().allMatch(ONE_OR_TWO.asMatchPredicate())
                && !(body.containsAll(List.of("1,0", "0,1"))
                        && body.stream().allMatch(ZEROS_AND_ONES.asMatchPredicate()));
        boolean one = commas && body.stream().anyMatch(ONE.asMatchPredicate());
        TableReader reader = new TableReader(one ? TableLayout.of(sample, Delimiter.SEMICOLON) : layout);
        reader.commaColumn = commas && !one ? new NumberList(Limits.MAX_ENTRIES) : null;
        int first = reader.layout.firstRow();
        long above = first == 0 ? 0 : sample.get(first - 1).number();
        lines.stream()
                .filter(line -> line.number() > above
                        && (line.isComment() || line.number() >= sample.get(0).number()))
                .forEach(reader::add);
        for (TableLine line = feed.next(); line != null; line = feed.next()) {
            reader.add(line);
        }
        return reader;
    }

    /** The first lines that are no comments. The given list gets the comments among them too. */
    private static List<TableLine> sample(Feed feed, List<TableLine> lines) throws IOException {
        List<TableLine> sample = new ArrayList<>();
        long characters = 0;
        while (sample.size() < LEAST_SAMPLE_LINES || (sample.size() < SAMPLE_LINES && characters < SAMPLE_CHARACTERS)) {
            TableLine line = feed.next();
            if (line == null) {
                break;
            }
            lines.add(line);
            Limits.requireVariables(lines.size());
            if (!line.isComment()) {
                sample.add(line);
                characters += line.text().length();
            }
        }
        return sample;
    }

    private void add(TableLine line) {
        List<String> cells = layout.delimiter().split(line.text());
        if (line.isComment() && !isLabelledRow(cells)) {
            return;
        }
        if (Numerals.isEllipsis(cells.isEmpty() ? "" : cells.get(0))) {
            throw line.fault(Numerals.complaint(cells.get(0)));
        }
        boolean remarks = layout.delimiter() != Delimiter.BLANKS;
        if (cells.size() < layout.to() || cells.size() > layout.to() && !remarks) {
            throw fault(
                    line,
                    "the row has " + cells.size() + (cells.size() == 1 ? " cell" : " cells") + ", but "
                            + layout.model().place() + " has " + layout.to() + ". Every row needs all its entries."
                            + (commaColumn == null
                                    ? ""
                                    : " For one column with decimal commas, add the first line sep=;"));
        }
        for (int column = 0; column < cells.size(); column++) {
            String cell = cells.get(column);
            if (column >= layout.from() && column < layout.to()) {
                values.add(number(cell, line, column));
                numerals.add(cell);
            } else if (TableLine.isNumberLike(cell)
                    || (column < layout.from() ? QUANTITY : TableLayout.NUMBER_START)
                            .matcher(cell)
                            .lookingAt()) {
                number(cell, line, column);
                throw fault(
                        line,
                        "column " + (column + 1) + " holds a number, but in "
                                + layout.model().place()
                                + " it holds text or nothing. Every row needs all its entries: write 0 for a zero.");
            }
        }
        if (commaColumn != null && ONE_OR_TWO.matcher(line.text()).matches()) {
            commaColumn.add(Objects.requireNonNull(Numerals.parse(String.join(".", cells))));
        } else {
            commaColumn = null;
        }
        doubts.add(line, label(cells), cells.subList(layout.from(), layout.to()));
        lastLine = cells.size() == layout.to() ? line.number() : 0;
        rows++;
    }

    private boolean isLabelledRow(List<String> cells) {
        return labelled
                && cells.size() >= layout.to()
                && cells.subList(layout.from(), layout.to()).stream().allMatch(TableLine::isNumberLike);
    }

    private String label(List<String> cells) {
        return String.join(" ", cells.subList(0, layout.from())).strip();
    }

    private double number(String cell, TableLine line, int column) {
        Double value = marks.number(cell, line);
        if (value == null) {
            throw fault(line, "in column " + (column + 1) + ", " + DecimalMarks.complaint(cell));
        }
        return value;
    }

    private InvalidInputException fault(TableLine line, String cause) {
        return line.fault(cause + (rows == 0 ? " If the line is a title or header, start it with #." : ""));
    }

    private Readings finish() {
        marks.requireCertain();
        Readings readings = doubts.readings(values.takeRows(rows, layout.to() - layout.from()));
        if (commaColumn == null) {
            return readings;
        }
        Reading column = new Reading(commaColumn.takeRows(rows, 1), "with decimal commas", List.of(), List.of());
        return new Readings(
                Stream.concat(readings.all().stream(), Stream.of(column)).toList(),
                (readings.doubt() + " A line such as "
                                + Failures.quoted(layout.model().text()) + " is two whole numbers, or one with a"
                                + " decimal comma. Add the first line \"sep=,\" for two columns, or \"sep=;\" for one.")
                        .strip());
    }
}

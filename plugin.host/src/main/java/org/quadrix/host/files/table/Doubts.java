package org.quadrix.host.files.table;

import static org.quadrix.host.files.table.TableLayout.countsFrom;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Readings;
import org.quadrix.host.files.input.Readings.Reading;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/** The rows and columns of a table that may not be entries. Each such doubt adds a reading without them. */
final class Doubts {
    /** What pandas, R and people call an index. */
    private static final Pattern INDEX = Pattern.compile("(?i)unnamed: ?[\\d.]++|level_\\d++|\\.\\.\\.1|rows|states|dof"
            + "|step|(row|state|node)?[ _]?(id|idx|index|no|nr|num|number|#)?\\.?");

    private static final Pattern TOTAL = Pattern.compile("(?iu)(grand |sub-?|row |column )?(total(s|e|es)?|totaal|sums?"
            + "|summ?[ae]|somm[ae]|gesamt(summe|ergebnis)?|all|mean|average|avg|[Σ∑]|合[計计])[:.]?");

    private static final String ADVICE = "What stands in %s %s. If it holds no entries, delete it, and otherwise %s.";

    private final TableLayout layout;
    private final List<String> labels = new ArrayList<>();
    private final BitSet strays = new BitSet();
    private final List<List<String>> firstRows = new ArrayList<>();
    private String firstPlace = "";
    private String lastPlace = "";
    private String strayPlace = "";
    private String strayAdvice = "";

    Doubts(TableLayout layout) {
        this.layout = layout;
    }

    void add(TableLine line, String label, List<String> numerals) {
        lastPlace = line.place();
        firstPlace = labels.isEmpty() ? lastPlace : firstPlace;
        if (labels.size() < 2) {
            firstRows.add(numerals);
        }
        labels.add(label);
        if (line.isComment()) {
            stray("starts like a comment", "put its label in quotes");
        } else if (TOTAL.matcher(label).matches()) {
            stray("is labelled " + Failures.quoted(label) + ", like a total", "give it another label");
        }
    }

    /** The readings of the matrix of all numbers, once every row has been added. */
    Readings readings(Matrix all) {
        int last = all.rows() - 1;
        int unlabelled = Collections.frequency(labels, "");
        if (last > 1 && !strays.get(last) && unlabelled == (labels.get(last).isEmpty() ? 1 : last)) {
            stray("is labelled unlike the rows above, as a total would be", "label every row");
        }
        List<String> headings = layout.headings();
        int indices = indices(all);
        Reading given = new Reading(all, "", labels, layout.numbered() ? List.of() : headings);
        Reading plain = indices == 0 ? given : given.without(none -> false, column -> column < indices, "");
        Readings readings = new Readings(List.of(plain), "");
        if (!strays.isEmpty()) {
            readings = readings.or(
                    Stream.of(plain.without(strays::get, none -> false, "without " + strayPlace)), strayAdvice);
        }
        if (!headings.isEmpty()
                && TOTAL.matcher(headings.get(all.columns() - 1)).matches()) {
            String advice = ADVICE.formatted("the last column", "is headed like a total", "give it another heading");
            readings = readings.or(without(readings, -1, plain.matrix().columns() - 1, "the last column"), advice);
        }
        Readings whole = readings;
        if (headings.isEmpty() && last > 0 && countsColumns()) {
            String sign = "counts the columns like the header that pandas writes";
            String advice = ADVICE.formatted(firstPlace, sign, "put headings such as x1, x2 above it");
            readings = readings.or(without(whole, 0, -1, "the first row"), advice);
        }
        List<String> corner = firstRows.stream().map(row -> row.get(0)).toList();
        boolean counts = (countsFrom(0, corner) || countsFrom(1, corner) && last > 0) && countsRows(all, 0);
        if (counts && indices == 0 && unlabelled > 0 && all.columns() > 1 && !TableLayout.isSeries(headings, 1)) {
            String edit = "head the columns as a series such as u1, u2, or write its first number with a point";
            String advice = ADVICE.formatted("the first column", "counts the rows like an index", edit);
            readings = readings.or(without(whole, -1, 0, "the first column"), advice);
        }
        return readings;
    }

    private static Stream<Reading> without(Readings readings, int row, int column, String what) {
        return readings.all().stream().map(one -> one.without(at -> at == row, at -> at == column, "without " + what));
    }

    /** A row 1, 2, 3 is too common to be doubted, unless the numerals below it look different. */
    private boolean countsColumns() {
        List<String> top = firstRows.get(0);
        boolean standsOut = top.size() > 1 && firstRows.get(1).stream().noneMatch(cell -> cell.matches("-?\\d++"));
        return countsFrom(0, top) || countsFrom(1, top) && standsOut;
    }

    private static boolean countsRows(Matrix all, int column) {
        int start = all.entry(0, column) == 1 ? 1 : 0;
        return IntStream.range(0, all.rows()).allMatch(row -> all.entry(row, column) == start + row);
    }

    /** The number of first columns that are headed as an index. Saving a table and reading it back adds one each time. */
    private int indices(Matrix all) {
        Predicate<String> isIndex =
                layout.numbered() ? Predicate.not(TableLine::isNumberLike) : INDEX.asMatchPredicate();
        int count = (int) Math.min(layout.headings().stream().takeWhile(isIndex).count(), all.columns() - 1L);
        if (!IntStream.range(0, count).allMatch(column -> countsRows(all, column))) {
            throw new InvalidInputException("the first column is ambiguous: it is headed like an index, but does not"
                    + " count the rows. Give it a heading of its own if it holds entries, and otherwise remove it.");
        }
        return count;
    }

    /** Doubts the latest row. */
    private void stray(String sign, String edit) {
        strayPlace = strays.isEmpty() ? lastPlace : lastPlace + " and its like";
        strayAdvice = ADVICE.formatted(lastPlace, sign, edit);
        strays.set(labels.size() - 1);
    }
}

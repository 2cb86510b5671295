package org.quadrix.host.files.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Readings;
import org.quadrix.host.files.input.Readings.Reading;
import org.quadrix.matrix.Matrix;

/** The rows and columns of a table that may not be entries. Each such doubt adds a reading without them. */
final class Doubts {
    /** Saving a table and reading it back adds an index each time. */
    private static final int MOST_INDICES = 8;

    /** What pandas, R and people call an index. */
    private static final Pattern INDEX =
            Pattern.compile("(?i)unnamed: ?[\\d.]++|level_\\d++|\\.\\.\\.1|rows|states|dof|step"
                    + "|(row|state|node)?[ _]?(id|idx|index|no|nr|num|number|#)?\\.?");

    private static final Pattern TOTAL = Pattern.compile(
            "(?iu)(grand |sub-?|row |column )?(total(s|e|es)?|totaal|sums?|summ[ae]|suma"
                    + "|somm[ae]|gesamt(summe|ergebnis)?|all|mean|average|avg|\u03a3|\u2211|\u5408\u8a08|\u5408\u8ba1)[:.]?");

    private static final Pattern NUMBER = Pattern.compile("\\d++");

    private final TableLayout layout;
    private final int columns;
    private final List<String> labels = new ArrayList<>();
    private final List<String> advice = new ArrayList<>();
    private final BitSet strayRows = new BitSet();
    private final List<String> strayPlaces = new ArrayList<>();

    /** For each of the first columns, 0 or 1 while it counts from there, and otherwise −1. */
    private final int[] starts;

    private List<String> firstRow = List.of();
    private String firstPlace = "";
    private String lastPlace = "";
    private boolean wholeInSecondRow;

    /** A reading: the rows and columns that it leaves out. */
    private record Omission(BitSet rows, BitSet columns, String how) {
        Omission and(BitSet moreRows, BitSet moreColumns, String what) {
            Omission both = new Omission(
                    (BitSet) rows.clone(),
                    (BitSet) columns.clone(),
                    (how.isEmpty() ? "without " : how + " and ") + what);
            both.rows.or(moreRows);
            both.columns.or(moreColumns);
            return both;
        }
    }

    Doubts(TableLayout layout) {
        this.layout = layout;
        this.columns = layout.to() - layout.from();
        this.starts = new int[Math.min(MOST_INDICES, columns - 1)];
    }

    /** Whether there are several headings, which differ only in a number. */
    static boolean isSeries(List<String> headings) {
        return headings.size() > 1
                && headings.stream()
                                .map(heading -> NUMBER.matcher(heading).replaceAll("#"))
                                .distinct()
                                .count()
                        == 1;
    }

    void add(TableLine line, String label, List<String> numerals) {
        int row = labels.size();
        for (int column = 0; column < starts.length; column++) {
            String cell = numerals.get(column);
            // Under a heading that names an index, it may have been saved as floating-point numbers.
            cell = isHeadedAsIndex(column) ? cell.replaceFirst("[.,]0$", "") : cell;
            starts[column] = row == 0 && cell.equals("1") ? 1 : starts[column];
            if (starts[column] >= 0 && !cell.equals(Integer.toString(starts[column] + row))) {
                starts[column] = -1;
            }
        }
        lastPlace = line.place();
        if (row == 0) {
            firstRow = numerals;
            firstPlace = lastPlace;
        }
        wholeInSecondRow |= row == 1 && numerals.stream().anyMatch(cell -> cell.matches("-?\\d++"));
        labels.add(label);
        if (line.isComment()) {
            stray("starts like a comment", "put its label in quotes");
        } else if (!label.isEmpty() && TOTAL.matcher(label).matches()) {
            stray("is labelled " + Failures.quoted(label) + ", like a total", "give it another label");
        }
    }

    /** The readings of the matrix of all numbers, once every row has been added. */
    Readings readings(Matrix all) {
        int rows = labels.size();
        long labelled = labels.stream().filter(label -> !label.isEmpty()).count();
        if (rows > 2
                && !strayRows.get(rows - 1)
                && labelled == (labels.get(rows - 1).isEmpty() ? rows - 1 : 1)) {
            stray("is labelled unlike the rows above, as a total would be", "label every row");
        }
        int indices = indices();
        List<Omission> omissions = new ArrayList<>(List.of(new Omission(new BitSet(), range(0, indices), "")));
        List<String> headings = layout.headings();
        if (headings.isEmpty()
                && rows > 1
                && (TableLayout.countsFrom(0, firstRow)
                        || TableLayout.countsFrom(1, firstRow) && columns > 1 && !wholeInSecondRow)) {
            omissions.add(omissions.get(0).and(range(0, 1), new BitSet(), "the first row"));
            advice.add("What stands in " + firstPlace
                    + " counts the columns like the header that pandas writes. If it is a header, delete it."
                    + " If it holds entries, put headings such as x1, x2 above it.");
        }
        boolean counts = starts.length > 0 && (starts[0] == 0 || starts[0] == 1 && rows > 1);
        if (counts && indices == 0 && labelled < rows && (headings.isEmpty() || !isSeries(headings.subList(0, 2)))) {
            omissions.add(omissions.get(0).and(new BitSet(), range(0, 1), "the first column"));
            advice.add("The first column counts the rows like an index. If it is one, delete it. If it holds entries,"
                    + " head the columns as a series such as u1, u2, or write its first number with a point.");
        }
        if (!strayRows.isEmpty()) {
            List.copyOf(omissions)
                    .forEach(
                            other -> omissions.add(other.and(strayRows, new BitSet(), String.join(", ", strayPlaces))));
        }
        if (!headings.isEmpty() && TOTAL.matcher(headings.get(columns - 1)).matches()) {
            List.copyOf(omissions)
                    .forEach(other ->
                            omissions.add(other.and(new BitSet(), range(columns - 1, columns), "the last column")));
            advice.add(
                    "The last column is headed like a total. If it is one, delete it, and otherwise give it another heading.");
        }
        List<Reading> readings = omissions.stream()
                .filter(omission -> omission.how.isEmpty()
                        || omission.rows.cardinality() < rows && omission.columns.cardinality() < columns)
                .map(omission -> without(omission, all))
                .toList();
        return new Readings(readings, String.join(" ", advice));
    }

    /** The number of first columns that are headed as an index. Rows in another order than their numbers are refused. */
    private int indices() {
        int count = 0;
        for (; count < starts.length && isHeadedAsIndex(count); count++) {
            if (starts[count] < 0) {
                throw layout.model()
                        .fault("the first column is ambiguous: it is headed like an index, but does not count the"
                                + " rows. Give it a heading of its own if it holds entries, and otherwise remove it.");
            }
        }
        return count;
    }

    private boolean isHeadedAsIndex(int column) {
        if (layout.header().isEmpty()) {
            return false;
        }
        String heading = layout.headings().get(column);
        return layout.numbered()
                ? !TableLine.isNumberLike(heading)
                : INDEX.matcher(heading).matches();
    }

    /** Doubts the latest row. A message has room for a few. */
    private void stray(String sign, String edit) {
        strayRows.set(labels.size() - 1);
        if (strayPlaces.size() < MOST_INDICES) {
            strayPlaces.add(lastPlace);
            advice.add("What stands in " + lastPlace + " " + sign
                    + ". If it holds no entries, delete it, and otherwise " + edit + ".");
        }
    }

    private Reading without(Omission omission, Matrix all) {
        int[] rows = IntStream.range(0, all.rows())
                .filter(row -> !omission.rows.get(row))
                .toArray();
        int[] kept = IntStream.range(0, columns)
                .filter(column -> !omission.columns.get(column))
                .toArray();
        Matrix matrix = all;
        if (rows.length < all.rows() || kept.length < columns) {
            double[] values = new double[rows.length * kept.length];
            Arrays.setAll(values, index -> all.entry(rows[index % rows.length], kept[index / rows.length]));
            matrix = Matrix.adopt(rows.length, kept.length, values);
        }
        return new Reading(
                matrix,
                omission.how,
                names(labels, rows),
                names(layout.numbered() ? List.of() : layout.headings(), kept));
    }

    /** Names are those that tell all rows or columns apart. */
    private static List<String> names(List<String> all, int[] kept) {
        List<String> names = IntStream.of(kept)
                .filter(index -> index < all.size())
                .mapToObj(all::get)
                .filter(name -> !name.isEmpty())
                .map(Failures::printable)
                .distinct()
                .toList();
        return names.size() == kept.length ? names : List.of();
    }

    private static BitSet range(int from, int to) {
        BitSet bits = new BitSet();
        bits.set(from, to);
        return bits;
    }
}

package org.quadrix.host.files.exports;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.input.Readings;
import org.quadrix.host.files.input.Triplets;
import org.quadrix.host.files.text.Lines;
import org.quadrix.host.files.text.NumberList;
import org.quadrix.host.files.text.Numerals;
import org.quadrix.solve.InvalidInputException;

/**
 * Reads what Abaqus's *MATRIX OUTPUT writes. FORMAT=COORDINATE lists "row column value" for every entry. FORMAT=MATRIX
 * INPUT lists "node, dof, node, dof, value", of a symmetric matrix for one triangle; its rows go by node, then by dof.
 */
public final class AbaqusReader {
    /** No table has whole numbers alone, and then one column to all digits. */
    private static final Pattern ENTRY = Pattern.compile(
            "\\h*+(-?\\d++[\\h,;]++){2}+((-?\\d++[\\h,;]++){2}+)?+[-+]?\\d\\.\\d{12,}+[eEdD][-+]\\d++\\h*+");

    /** Abaqus numbers the degrees of freedom of a node below this. */
    private static final int DOFS = 1000;

    private AbaqusReader() {}

    public static boolean recognizes(List<String> head) {
        List<String> first = head.stream()
                .filter(line -> !line.isBlank() && !Lines.isComment(line))
                .limit(2)
                .toList();
        // Every such matrix starts on its diagonal.
        return !first.isEmpty()
                && first.stream().allMatch(ENTRY.asMatchPredicate())
                && isDiagonal(fields(first.get(0)));
    }

    public static Readings read(Lines lines) throws IOException {
        NumberList places = new NumberList(Limits.MAX_ENTRIES);
        NumberList numbers = new NumberList(Limits.MAX_ENTRIES);
        int width = 0;
        for (String line = lines.nextContent(); line != null; line = lines.nextContent()) {
            lines.requireLineEnd();
            List<String> fields = fields(line);
            width = width == 0 ? fields.size() : width;
            if (fields.size() != width) {
                throw lines.fault("an entry of this Abaqus matrix needs " + width + " numbers, but the line is "
                        + Failures.quoted(line) + ".");
            }
            places.add(place(fields.subList(0, width / 2), lines));
            places.add(place(fields.subList(width / 2, width - 1), lines));
            numbers.add(Numerals.number(fields.get(width - 1), lines));
        }
        return assembled(
                Arrays.stream(places.takeAll()).mapToLong(place -> (long) place).toArray(),
                numbers.takeAll(),
                width == 5);
    }

    /** The places are the row and the column of each value in turn. */
    private static Readings assembled(long[] places, double[] values, boolean byNodes) {
        long[] used = LongStream.of(places).sorted().distinct().toArray();
        long order = byNodes ? used.length : used[used.length - 1];
        Triplets triplets = new Triplets(order, order, values.length);
        long[] keys = new long[values.length];
        for (int entry = 0; entry < values.length; entry++) {
            long row = byNodes ? Arrays.binarySearch(used, places[2 * entry]) : places[2 * entry] - 1;
            long column = byNodes ? Arrays.binarySearch(used, places[2 * entry + 1]) : places[2 * entry + 1] - 1;
            triplets.addStored(row + 1.0, column + 1.0, values[entry]);
            keys[entry] = row * order + column;
        }
        Arrays.sort(keys);
        if (IntStream.range(1, keys.length).anyMatch(index -> keys[index] == keys[index - 1])) {
            throw new InvalidInputException(
                    "an entry is listed twice, as if the file held several matrices. Export one, assembled.");
        }
        if (keys[keys.length - 1] != order * order - 1) {
            throw Failures.truncated("its last diagonal entry is missing");
        }
        long[] images = LongStream.of(keys)
                .filter(key -> key / order != key % order)
                .map(key -> key % order * order + key / order)
                .toArray();
        if (images.length > 0 && LongStream.of(images).allMatch(key -> Arrays.binarySearch(keys, key) < 0)) {
            if (!byNodes) {
                throw new InvalidInputException(
                        "the file is ambiguous: it lists one triangle, where Abaqus lists both in"
                                + " three columns. Save it as Matrix Market, whose header tells whether it is symmetric.");
            }
            triplets.mirror(1);
        }
        List<String> names = LongStream.of(byNodes ? used : new long[0])
                .mapToObj(place -> "node" + place / DOFS + ".dof" + place % DOFS)
                .toList();
        return Readings.of(triplets.toMatrix(), names, names);
    }

    /** One number for a row or column, or for a node and its degree of freedom. */
    private static double place(List<String> fields, Lines lines) {
        double place = 0;
        for (String field : fields) {
            long number = field.startsWith("-") ? 0 : Numerals.count(field, lines);
            if (number < 1 || number >= (place == 0 ? Integer.MAX_VALUE : DOFS)) {
                throw lines.fault(
                        Failures.quoted(field) + " is no row, node or degree of freedom, which count from 1. For a"
                                + " model with internal nodes, export with FORMAT=COORDINATE.");
            }
            place = place * DOFS + (double) number;
        }
        return place;
    }

    private static List<String> fields(String line) {
        return Lines.words(line.replace(',', ' ').replace(';', ' '), 6);
    }

    private static boolean isDiagonal(List<String> fields) {
        int half = fields.size() / 2;
        return fields.subList(0, half).equals(fields.subList(half, 2 * half));
    }
}

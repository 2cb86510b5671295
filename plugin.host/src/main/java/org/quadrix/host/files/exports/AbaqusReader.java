package org.quadrix.host.files.exports;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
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
    /** The first entry is on the diagonal. No table has whole numbers alone, and then one column to all digits. */
    private static final Pattern FIRST_ENTRY = Pattern.compile(
            "\\h*+(?:(\\d++)\\h++\\1|(-?\\d++),\\h*+(\\d++),\\h*+\\2,\\h*+\\3,)\\h*+(?<!\\d)-?\\d\\.\\d{12,}+[eEdD][-+]\\d++\\h*+");

    /** Abaqus numbers the degrees of freedom of a node below this. */
    private static final int DOFS = 1000;

    private AbaqusReader() {}

    public static boolean recognizes(List<String> head) {
        Stream<String> content = head.stream().filter(line -> !line.isBlank() && !Lines.isComment(line));
        return FIRST_ENTRY.matcher(content.findFirst().orElse("")).matches();
    }

    public static Readings read(Lines lines) throws IOException {
        NumberList places = new NumberList(Limits.MAX_ENTRIES);
        NumberList numbers = new NumberList(Limits.MAX_ENTRIES);
        int width = 0;
        for (String line = lines.nextContent(); line != null; line = lines.nextContent()) {
            lines.requireLineEnd();
            width = width > 0 ? width : line.contains(",") ? 5 : 3;
            List<String> fields = lines.fields(line.replace(',', ' '), width, "an entry of this Abaqus matrix");
            places.add(place(fields.subList(0, width / 2), lines));
            places.add(place(fields.subList(width / 2, width - 1), lines));
            numbers.add(Numerals.number(fields.get(width - 1), lines));
        }
        return assembled(places.takeAll(), numbers.takeAll(), width == 5);
    }

    /** The places are the row and the column of each value in turn. */
    private static Readings assembled(double[] places, double[] values, boolean byNodes) {
        double[] used = DoubleStream.of(places).sorted().distinct().toArray();
        long order = byNodes ? used.length : (long) used[used.length - 1];
        Triplets triplets = new Triplets(order, order, values.length);
        IntToLongFunction index = at -> byNodes ? Arrays.binarySearch(used, places[at]) : (long) places[at] - 1;
        long[] keys = new long[values.length];
        for (int entry = 0; entry < values.length; entry++) {
            long row = index.applyAsLong(2 * entry);
            long column = index.applyAsLong(2 * entry + 1);
            triplets.addStored(row + 1.0, column + 1.0, values[entry]);
            keys[entry] = row * order + column;
        }
        Arrays.sort(keys);
        if (IntStream.range(1, keys.length).anyMatch(at -> keys[at] == keys[at - 1])) {
            throw new InvalidInputException("an entry is listed twice. Export one matrix, assembled.");
        } else if (keys[keys.length - 1] != order * order - 1) {
            throw Failures.truncated("its last diagonal entry is missing");
        }
        long[] off =
                LongStream.of(keys).filter(key -> key / order != key % order).toArray();
        if (off.length > 0
                && LongStream.of(off)
                        .allMatch(key -> Arrays.binarySearch(keys, key % order * order + key / order) < 0)) {
            if (!byNodes) {
                throw new InvalidInputException("the file lists one triangle, where Abaqus lists both in three columns."
                        + " Save it as Matrix Market, whose header tells whether it is symmetric.");
            }
            triplets.mirror(1);
        }
        DoubleFunction<String> name = place -> "node" + (long) place / DOFS + ".dof" + (long) place % DOFS;
        List<String> names = byNodes ? DoubleStream.of(used).mapToObj(name).toList() : List.of();
        return Readings.of(triplets.toMatrix(), names, names);
    }

    /** One number for a row or column, or for a node and its degree of freedom. */
    private static double place(List<String> fields, Lines lines) {
        double place = 0;
        for (String field : fields) {
            long number = field.startsWith("-") ? 0 : Numerals.count(field, lines);
            if (number < 1 || number >= (place == 0 ? Integer.MAX_VALUE : DOFS)) {
                throw lines.fault("rows and nodes count from 1. With internal nodes, export FORMAT=COORDINATE.");
            }
            place = place * DOFS + (double) number;
        }
        return place;
    }
}

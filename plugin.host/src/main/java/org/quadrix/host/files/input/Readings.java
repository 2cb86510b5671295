package org.quadrix.host.files.input;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrix.matrix.Matrix;

/**
 * The matrices that a variable can mean. Only a table can have several.
 *
 * @param all the one that takes every number for an entry comes first
 * @param doubt what is open if there are several, and the edit that settles it each way
 * @param pages the length of a 3-D array along its third index, whose pages then lie side by side in one matrix
 */
public record Readings(List<Reading> all, String doubt, int pages) {
    public Readings(List<Reading> all, String doubt) {
        this(all, doubt, 1);
    }

    /** One of them, with what sets it apart, such as "without the first column", and its labels if it has any. */
    public record Reading(Matrix matrix, String how, List<String> rowNames, List<String> columnNames) {
        /** The same without some rows and columns. */
        public Reading without(IntPredicate row, IntPredicate column, String what) {
            int[] down = IntStream.range(0, matrix.rows()).filter(row.negate()).toArray();
            int[] along =
                    IntStream.range(0, matrix.columns()).filter(column.negate()).toArray();
            double[] values = new double[Limits.requireDense(down.length, along.length)];
            Arrays.setAll(values, index -> matrix.entry(down[index % down.length], along[index / down.length]));
            Matrix rest = Matrix.adopt(down.length, along.length, values);
            return new Reading(rest, (how + " " + what).strip(), picked(rowNames, down), picked(columnNames, along));
        }

        private static List<String> picked(List<String> names, int[] places) {
            return names.isEmpty()
                    ? names
                    : IntStream.of(places).mapToObj(names::get).toList();
        }
    }

    public static Readings of(Matrix matrix) {
        return of(matrix, List.of(), List.of());
    }

    public static Readings of(Matrix matrix, List<String> rowNames, List<String> columnNames) {
        return new Readings(List.of(new Reading(matrix, "", rowNames, columnNames)), "");
    }

    public Reading first() {
        return all.get(0);
    }

    /** These and the readings that another doubt raises. */
    public Readings or(Stream<Reading> others, String why) {
        Stream<Reading> filled = others.filter(other -> other.matrix.rows() > 0 && other.matrix.columns() > 0);
        return new Readings(Stream.concat(all.stream(), filled).toList(), doubt + " " + why);
    }
}

package org.quadrix.host.files.text;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.input.Triplets;
import org.quadrix.matrix.Matrix;

/** Numbers in the order of reading. It grows with what a file really holds, and not with what it claims. */
public final class NumberList {
    private static final int FIRST_CAPACITY = 1024;

    private final int expected;
    private double[] values = new double[0];
    private int size;

    /** A list that will hold at most {@code expected} numbers. */
    public NumberList(int expected) {
        this.expected = expected;
    }

    /** Reads exactly {@code count} blank-separated numbers, which end with a line. */
    public static double[] read(Lines lines, int count, IOSupplier<@Nullable String> feed) throws IOException {
        NumberList list = new NumberList(count);
        while (list.size < count) {
            String line = feed.get();
            if (line == null) {
                throw Failures.truncated("it holds " + list.size + " of the " + count + " numbers that it announces");
            }
            for (String word : Lines.words(line, count - list.size + 1)) {
                lines.requireAnnounced(list.size < count);
                list.add(Numerals.number(word, lines));
            }
        }
        return list.values;
    }

    /** Reads lines of a row, a column and a value. A vector's have no column, and a pattern's no value. */
    public static void readEntries(
            Lines lines, long count, IOSupplier<@Nullable String> feed, int indices, boolean pattern, Triplets triplets)
            throws IOException {
        for (long done = 0; done < count; done++) {
            String line = feed.get();
            if (line == null) {
                throw Failures.truncated("it holds " + done + " of the " + count + " entries that it announces");
            }
            List<String> entry = lines.fields(line, indices + (pattern ? 0 : 1), "an entry");
            long row = Numerals.count(entry.get(0), lines);
            long column = indices == 1 ? 1 : Numerals.count(entry.get(1), lines);
            triplets.addListed(row, column, pattern ? 1 : Numerals.number(entry.get(indices), lines), lines.number());
        }
    }

    public void add(double value) {
        if (size == values.length) {
            Limits.requireNumbers(size + 1L);
            values = Arrays.copyOf(values, Math.min(expected, Math.max(FIRST_CAPACITY, size + size / 2)));
        }
        values[size++] = value;
    }

    /** The matrix that has these numbers row after row. Empties the list. */
    public Matrix takeRows(int rows, int columns) {
        Matrix transposed = Matrix.adopt(columns, rows, takeAll());
        return transposed.transpose();
    }

    /** The numbers in their order. Empties the list. */
    public double[] takeAll() {
        double[] all = size == values.length ? values : Arrays.copyOf(values, size);
        values = new double[0];
        size = 0;
        return all;
    }
}

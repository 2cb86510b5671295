package org.quadrix.host.files.text;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Limits;
import org.quadrix.matrix.Matrix;

/** Numbers in the order of reading. It grows with what a file really holds, and not with what it claims. */
public final class NumberList {
    private static final int FIRST_CAPACITY = 1024;

    /** Gives the next line of numbers, or null after the last. */
    public interface Feed {
        @Nullable
        String next() throws IOException;
    }

    private final int expected;
    private double[] values = new double[0];
    private int size;

    /** A list that will hold at most {@code expected} numbers. */
    public NumberList(int expected) {
        this.expected = expected;
    }

    /** Reads exactly {@code count} blank-separated numbers, which end with a line. */
    public static double[] read(Lines lines, int count, Feed feed) throws IOException {
        NumberList list = new NumberList(count);
        while (list.size < count) {
            String line = feed.next();
            if (line == null) {
                throw Failures.truncated("it holds " + list.size + " of the " + count + " numbers that it announces");
            }
            for (int start = Lines.wordStart(line, 0); start < line.length(); ) {
                if (list.size == count) {
                    throw lines.fault("there are more than the " + count + " numbers that the header announces.");
                }
                int end = Lines.wordEnd(line, start);
                list.add(Numerals.number(line.substring(start, end), lines));
                start = Lines.wordStart(line, end);
            }
        }
        return list.values;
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

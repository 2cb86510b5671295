package org.quadrix.host.files.exchange;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.quadrix.host.files.text.Decimals;

/**
 * Some whole lines of a Matrix Market file as bytes, and their entries. Every loop ends at the line feed that ends the
 * last of them.
 */
final class EntryBlock {
    /** No double has a longer exponent. */
    private static final int EXPONENT_DIGITS = 3;

    private final PlainEntries.Layout layout;
    private final byte[] bytes;
    private int[] rows = new int[0];
    private int[] columns = new int[0];
    private double[] values = new double[0];
    private int filled;
    private int end;
    private int size;
    private int position;

    EntryBlock(PlainEntries.Layout layout, int capacity) {
        this.layout = layout;
        this.bytes = new byte[capacity];
    }

    /** Starts with the part of a line that the previous block has left over, and returns its own. */
    byte[] load(InputStream stream, byte[] carried) throws IOException {
        System.arraycopy(carried, 0, bytes, 0, carried.length);
        filled = carried.length + stream.readNBytes(bytes, carried.length, bytes.length - carried.length);
        end = filled;
        while (end > 0 && bytes[end - 1] != '\n') {
            end--;
        }
        return Arrays.copyOfRange(bytes, end, filled);
    }

    /** The number of entries: 0 at the end of the file, and −1 for a line that is not plain or for empty lines alone. */
    int parse() {
        size = 0;
        position = 0;
        try {
            while (position < end) {
                if (!skipLineEnd()) {
                    entry();
                }
            }
            return size > 0 || filled == 0 ? size : -1;
        } catch (NumberFormatException notPlain) {
            return -1;
        }
    }

    void copyTo(PlainEntries entries, int offset) {
        System.arraycopy(values, 0, entries.values(), offset, size);
        if (layout.coordinates()) {
            System.arraycopy(rows, 0, entries.rows(), offset, size);
            System.arraycopy(columns, 0, entries.columns(), offset, size);
        }
    }

    private void entry() {
        if (size == values.length) {
            rows = Arrays.copyOf(rows, 2 * size + 1);
            columns = Arrays.copyOf(columns, rows.length);
            values = Arrays.copyOf(values, rows.length);
        }
        if (layout.coordinates()) {
            rows[size] = index(layout.height());
            columns[size] = index(layout.width());
        }
        values[size++] = layout.pattern() ? 1 : value();
        if (!skipLineEnd()) {
            throw new NumberFormatException();
        }
    }

    /** Skips blanks, and the line's end if that comes next. */
    private boolean skipLineEnd() {
        int at = afterBlanks();
        at += bytes[at] == '\r' && bytes[at + 1] == '\n' ? 1 : 0;
        boolean atEnd = bytes[at] == '\n';
        position = atEnd ? at + 1 : at;
        return atEnd;
    }

    private int index(int size) {
        int start = afterBlanks();
        long index = digits(start, 0);
        if (index < 1 || index > size || position - start > Decimals.MAX_DIGITS || bytes[position] > ' ') {
            throw new NumberFormatException();
        }
        return (int) index - 1;
    }

    /** Finds where a number ends and collects its digits in one pass. The library gets the few that are hard. */
    private double value() {
        int start = afterBlanks();
        int first = afterSign(start);
        long digits = digits(first, 0);
        int count = position - first;
        int exponent = 0;
        if (bytes[position] == '.') {
            int fraction = position + 1;
            digits = digits(fraction, digits);
            exponent = fraction - position;
            count -= exponent;
        }
        boolean easy =
                count > 0 && (count <= Decimals.MAX_DIGITS || count - leadingZeros(first) <= Decimals.MAX_DIGITS);
        if (bytes[position] == 'e' || bytes[position] == 'E') {
            boolean negative = bytes[position + 1] == '-';
            int from = afterSign(position + 1);
            int power = (int) digits(from, 0);
            easy &= position > from && position - from <= EXPONENT_DIGITS;
            exponent += negative ? -power : power;
        }
        double magnitude = easy ? Decimals.nearest(digits, exponent) : Double.NaN;
        if (Double.isNaN(magnitude)) {
            return JavaDoubleParser.parseDouble(bytes, start, position - start);
        }
        return bytes[start] == '-' ? -magnitude : magnitude;
    }

    /** Appends a run of digits to a number, which may overflow, and moves behind them. */
    private long digits(int from, long before) {
        byte[] text = bytes;
        long number = before;
        int at = from;
        for (char digit = (char) (text[at] - '0'); digit <= 9; digit = (char) (text[++at] - '0')) {
            number = 10 * number + digit;
        }
        position = at;
        return number;
    }

    private int leadingZeros(int from) {
        int zeros = 0;
        for (int at = from; bytes[at] == '0' || bytes[at] == '.'; at++) {
            zeros += bytes[at] == '0' ? 1 : 0;
        }
        return zeros;
    }

    private int afterSign(int at) {
        return bytes[at] == '-' || bytes[at] == '+' ? at + 1 : at;
    }

    private int afterBlanks() {
        int at = position;
        while (bytes[at] == ' ' || bytes[at] == '\t') {
            at++;
        }
        return at;
    }
}

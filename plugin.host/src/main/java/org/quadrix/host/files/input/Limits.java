package org.quadrix.host.files.input;

import org.quadrix.solve.LimitExceededException;

/** The sizes beyond which a file is refused. Each is checked before the memory is taken. */
public final class Limits {
    public static final int MAX_ENTRIES = 1 << 28;
    public static final int MAX_SPARSE_ORDER = 1 << 24;
    public static final int MAX_VARIABLES = 100_000;

    /** Structs inside structs are opened down to this many levels. */
    public static final int MAX_NESTING = 8;

    public static final int MAX_LINE_LENGTH = 1 << 26;
    public static final int MAX_TABLE_COLUMNS = 1 << 21;

    /** Empty and comment lines: this many, and a few more for each line that holds something. */
    public static final int MAX_IDLE_LINES = 1_000_000;

    public static final int IDLE_LINES_PER_LINE = 4;

    /** Deflate cannot shrink data by more than this factor. */
    public static final int MAX_DEFLATION = 1032;

    private static final long MAX_UNPACKED_BYTES = 4L << 30;
    private static final long MAX_WORKBOOK_BYTES = 1L << 30;
    private static final int MAX_PASTED_CHARACTERS = 1 << 25;

    // Peak bytes while a matrix is built, with the copies that are made on the way.
    private static final int DENSE_ENTRY_BYTES = 16;
    private static final int SPARSE_ENTRY_BYTES = 64;
    private static final int SPARSE_ORDER_BYTES = 16;

    private Limits() {}

    /** Refuses a count of some unit that is over its limit. */
    public static void require(long count, long limit, String what, String unit) {
        if (count > limit) {
            throw new LimitExceededException(what + " is over the limit of " + limit + " " + unit + ".");
        }
    }

    /** The number of entries of a dense matrix that is within the limits. */
    public static int requireDense(long rows, long columns) {
        String what = "a dense " + shape(rows, columns) + " matrix";
        long entries = Math.max(rows, columns) > MAX_ENTRIES ? Long.MAX_VALUE : rows * columns;
        require(entries, MAX_ENTRIES, what, "entries. If most are zero, save it as sparse");
        requireMemory(what, DENSE_ENTRY_BYTES * entries);
        return (int) entries;
    }

    public static void requireSparse(long rows, long columns, long entries) {
        String what = "a sparse " + shape(rows, columns) + " matrix with " + entries + " entries";
        if (entries < 0) {
            throw Failures.damaged("it claims " + what);
        }
        require(Math.max(rows, columns), MAX_SPARSE_ORDER, what, "rows or columns");
        require(entries, MAX_ENTRIES, what, "entries");
        requireMemory(what, SPARSE_ENTRY_BYTES * entries + SPARSE_ORDER_BYTES * Math.max(rows, columns));
    }

    /** The length of an array of numbers that is within the limits. */
    public static int requireNumbers(long count) {
        String what = "an array of " + count + " numbers";
        require(count, MAX_ENTRIES, what, "entries");
        requireMemory(what, DENSE_ENTRY_BYTES * count);
        return (int) count;
    }

    public static void requireVariables(int count) {
        require(count, MAX_VARIABLES, "the file", "variables");
    }

    /** Bounds the time that compressed data can take, by the heap that its numbers would have to fit in. */
    public static void requireUnpacked(long bytes) {
        requireUnpacked((double) bytes, Math.min(MAX_UNPACKED_BYTES, heap()), "save it uncompressed");
    }

    /** Bounds what the cells and texts of a workbook unpack to. Its texts take up to four times that in memory. */
    public static void requireWorkbook(double bytes) {
        requireUnpacked(bytes, Math.min(MAX_WORKBOOK_BYTES, heap() / 4), "save each matrix as CSV");
    }

    /** Bounds a text of literals and displays, which is held whole. */
    public static void requirePasted(long characters) {
        require(
                characters,
                MAX_PASTED_CHARACTERS,
                "the text",
                "characters for literals and displays. Save a MAT or NumPy file");
    }

    public static String heapAdvice() {
        return "the memory limit of " + (heap() >> 20) + " MB. Raise it with -Xmx in JAVA_OPTS.";
    }

    private static void requireUnpacked(double bytes, long limit, String advice) {
        if (bytes > (double) limit) {
            throw new LimitExceededException("the file decompresses past the limit of " + (limit >> 20)
                    + " MB. If it is a real model, " + advice + ".");
        }
    }

    private static void requireMemory(String what, long bytes) {
        if (bytes > heap()) {
            throw new LimitExceededException(
                    what + " needs " + (bytes >> 20) + " MB to read, which is over " + heapAdvice());
        }
    }

    private static String shape(long rows, long columns) {
        if (rows < 0 || columns < 0) {
            throw Failures.damaged("it claims a " + rows + "x" + columns + " matrix");
        }
        return rows + "x" + columns;
    }

    private static long heap() {
        return Runtime.getRuntime().maxMemory();
    }
}

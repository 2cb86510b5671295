package org.quadrix.host.store;

/** The names of the variables that hold compressed matrices in a solution file. docs/solution-file.md defines them. */
final class Layout {
    static final int VERSION = 1;
    static final String FORMAT = "quadrix_format";
    static final String NODES = "nodes";
    static final String PART_LENGTHS = "part_lengths";
    static final String CHECKSUMS = "checksums";

    private Layout() {}

    /** The variable with one stretch of the stored values; the first has index 0. */
    static String part(int index) {
        return "part" + (index + 1);
    }

    /** The variable that says which row of the table is this matrix. */
    static String root(String matrix) {
        return matrix + "_node";
    }
}

package org.quadrix.host.files.input;

import java.util.List;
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

    /**
     * One of them.
     *
     * @param how what sets it apart, such as "without the first column", or nothing
     * @param rowNames one for each row, or none; and likewise for the columns
     */
    public record Reading(Matrix matrix, String how, List<String> rowNames, List<String> columnNames) {}

    public static Readings of(Matrix matrix) {
        return of(matrix, List.of(), List.of());
    }

    public static Readings of(Matrix matrix, List<String> rowNames, List<String> columnNames) {
        return new Readings(List.of(new Reading(matrix, "", rowNames, columnNames)), "");
    }
}

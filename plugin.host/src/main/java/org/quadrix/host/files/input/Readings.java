package org.quadrix.host.files.input;

import java.util.List;
import org.quadrix.matrix.Matrix;

/**
 * The matrices that a variable can mean. Only a table can have several.
 *
 * @param all the one that takes every number for an entry comes first
 * @param doubt what is open if there are several, and the edit that settles it each way
 */
public record Readings(List<Reading> all, String doubt) {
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

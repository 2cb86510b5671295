package org.quadrix.host.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.quadrix.solve.InvalidInputException;

class OctaveTextTest extends FileFixture {
    /** A variable, from its type and the lines that follow, which are separated by bars. */
    private static String variable(String name, String typeAndLines) {
        return "# name: " + name + "\n# type: " + typeAndLines.replace('|', '\n') + "\n\n\n";
    }

    @Test
    void readsDenseAndSparseWithAnyLineEnds() throws IOException {
        for (String end : List.of("\n", "\r\n", "\r")) {
            Path file = file(Samples.OCTAVE.replace("\n", end));
            assertReads(Samples.A, file, "A");
            assertReads(Samples.A, file, "S");
        }
    }

    @Test
    void readsTheSpecialTypes() throws IOException {
        assertReads(new double[][] {{2}}, variable("A", "global float scalar|2"));
        assertReads(new double[][] {{1}}, variable("A", "bool|1"));
        assertReads(new double[][] {{1, 3}, {2, 4}}, variable("A", "int8 matrix|# ndims: 2| 2 2| 1| 2| 3| 4"));
        assertReads(new double[][] {{2, 0, 0}, {0, 3, 0}}, variable("A", "diagonal matrix|# rows: 2|# columns: 3|2|3"));
        assertReads(
                new double[][] {{0, 0, 1}, {1, 0, 0}, {0, 1, 0}},
                variable("A", "permutation matrix|# size: 3|# orient: c|2|3|1"));
        assertReads(
                new double[][] {{0, 0.1, 0.2, 0.3}}, variable("A", "double_range|# base, limit, increment|0 0.3 0.1"));
        assertReads(new double[][] {{5, 3}}, variable("A", "range|# base, limit, increment|5 2 -2"));
        assertReads(new double[0][], variable("A", "null_matrix|# rows: 0|# columns: 0"));
    }

    @Test
    void neverTakesAMemberOrAStringForAVariable() throws IOException {
        String decoy = variable("A", "scalar|99");
        String struct = "scalar struct|# ndims: 2| 1 1|# length: 1|" + decoy;
        Path file = file(variable("A", "scalar|1")
                + variable("plant", struct)
                + variable("parts", "cell|# rows: 1|# columns: 1|" + variable("<cell-element>", struct))
                + variable("law", "function handle|@<anonymous>|@(x) A * x|# length: 1|" + decoy)
                + variable("note", "string|# elements: 1|# length: " + decoy.length() + "|" + decoy)
                + variable("pole", "complex scalar|(0,1)")
                + variable("cube", "matrix|# ndims: 3| 1 1 2| 1| 2"));
        assertEquals(List.of("A", "plant", "parts", "law", "note", "pole", "cube"), MatrixFiles.names(file));
        assertReads(new double[][] {{1}}, file, "A");
        assertRefused(file, "plant", "is a struct");
        assertRefused(file, "pole", "is complex");
        assertRefused(file, "cube", "is a 3-D array");
    }

    @Test
    void refusesACutAnywhereInTheNumbers() throws IOException {
        for (int length = Samples.OCTAVE.indexOf("# nnz");
                length <= Samples.OCTAVE.strip().length();
                length++) {
            Path file = file(Samples.OCTAVE.substring(0, length));
            assertThrows(InvalidInputException.class, () -> MatrixFiles.readOne(file, "S"));
        }
        assertRefused(Samples.OCTAVE.replace(" 0.25 0 1e-3\n", ""), "variable A: the file is truncated");
    }

    @Test
    void leavesATableWithASimilarCommentAlone() throws IOException {
        assertReads(Samples.A, "# name: plant\n" + Samples.CSV);
    }
}

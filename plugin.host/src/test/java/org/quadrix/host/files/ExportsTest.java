package org.quadrix.host.files;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExportsTest extends FileFixture {
    private static final List<String> STATES = List.of("cart.s", "cart.v[1]");
    private static final double[][] STIFFNESS = {{2, 0, -1}, {0, 3, 0}, {-1, 0, 4}};

    @Test
    void readsALinearizationWithItsNames() throws IOException {
        for (Path file : List.of(
                file(Samples.dymola(2, "cart.s", "cart.v[1]", "f", "gap")),
                file(Samples.MODELICA),
                file("// May\r\n" + Samples.MODELICA.replace("\n", "\r\n\r\n").strip()))) {
            assertReads(new double[][] {{1, 2}, {3, 4}}, file, "A");
            assertReads(new double[][] {{5}, {6}}, file, "B");
            assertReads(new double[][] {{7, 8}}, file, "C");
            assertReads(new double[][] {{9}}, file, "D");
            assertEquals(
                    List.of("A", "B", "C", "D"), MatrixFiles.variables(file).matrixNames());
            assertEquals(STATES, MatrixFiles.find(file, "B").rowNames());
            assertEquals(STATES, MatrixFiles.find(file, "C").columnNames());
            assertEquals(List.of("f"), MatrixFiles.find(file, "D").columnNames());
            assertEquals(List.of("gap"), MatrixFiles.find(file, "D").rowNames());
        }
    }

    @Test
    void leavesOutTheMatricesOfSignalsThatThereAreNot() throws IOException {
        assertEquals(
                List.of("A"), MatrixFiles.variables(file(Samples.dymola(3))).matrixNames());
        String blind = Samples.MODELICA
                .replace("p = 1", "p = 0")
                .replace("[7, 8]", "zeros(p, n)")
                .replace("[9]", "zeros(p, m)");
        assertEquals(List.of("A", "B"), MatrixFiles.names(file(blind)));
    }

    @Test
    void refusesALinearizationThatDoesNotAddUp() throws IOException {
        assertRefused(file(Samples.dymola(4)), "A", "nx must be the number of states");
        assertRefused(file(Samples.dymola(2, "x", "v", "u")), "A", "xuyName has 3 names");
        assertRefused(Samples.MODELICA.replace("n = 2", "n = 3"), "line 8: it is 2x2, but is declared 3x3");
        assertRefused(Samples.MODELICA.replace("3, 4]", "3, k]"), "line 9: \"k\" is not a number");
        assertRefused(Samples.MODELICA.replace("3, 4]", "3, 4] * 2"), "line 7");
        assertRefused(Samples.MODELICA.replace("A * x", "-A * x"), "line 20");
        assertRefused("model Cart\n  Real s;\nequation\n  der(s) = -s;\nend Cart;\n", "linearize the model first");
        for (int length = 0; length < Samples.MODELICA.length() - 1; length++) {
            assertRefused(Samples.MODELICA.substring(0, length), "");
        }
    }

    @Test
    void readsBothFormsOfAbaqus() throws IOException {
        assertReads(STIFFNESS, Samples.ABAQUS_ROWS);
        assertReads(STIFFNESS, Samples.ABAQUS_NODES);
        assertEquals(
                List.of("node9.dof1", "node9.dof6", "node10.dof2"),
                MatrixFiles.find(file(Samples.ABAQUS_NODES), "K").rowNames());
        assertReads(
                new double[][] {{2, 0, 5}, {0, 3, 0}, {-1, 0, 4}},
                Samples.ABAQUS_NODES + "9,1, 10,2, 5.000000000000000e+00\n");
    }

    @Test
    void refusesAnAbaqusMatrixThatIsNotOneAndWhole() throws IOException {
        assertRefused(Samples.ABAQUS_ROWS + Samples.ABAQUS_ROWS, "listed twice");
        assertRefused(Samples.ABAQUS_ROWS + Samples.ABAQUS_NODES, "line 6: an entry of this Abaqus matrix needs 3");
        assertRefused(Samples.ABAQUS_ROWS.replaceFirst("1 3 .*\n", ""), "one triangle");
        assertRefused(Samples.ABAQUS_ROWS.replaceFirst("3 3 .*\n", ""), "truncated");
        assertRefused(Samples.ABAQUS_ROWS.strip(), "cut short");
        assertRefused(Samples.ABAQUS_NODES.replace("10,", "-1,"), "internal nodes");
    }
}

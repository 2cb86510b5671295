package org.quadrix.host.files;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class PastedTest extends FileFixture {
    @Test
    void readsLiteralsAndDisplaysInAnyEncodingAndBelowATitle() throws IOException {
        for (String text : Samples.PASTED) {
            assertReads(Samples.A, text);
            assertReads(Samples.A, "```matlab\n" + text + "\n```\n");
            assertReads(Samples.A, "The plant of May\n\n" + text.replace("\n", "\r\n\r\n"));
            assertReads(Samples.A, file(text.getBytes(StandardCharsets.UTF_16)), "A");
        }
    }

    @Test
    void readsVectorsAndWhatStandsAroundALiteral() throws IOException {
        assertReads(new double[][] {{1}, {2}}, "array([1., 2.], dtype=float32)");
        assertReads(new double[][] {{1}, {2}}, "[1 2]'");
        assertReads(new double[][] {{1}, {2}}, "2-element Vector{Float64}:\n 1.0\n 2.0\n");
        assertReads(new double[][] {{10, 0}, {0, 20}}, "10 * diag([1, 2])");
        assertReads(new double[][] {{1, 2, 3}}, "[1 2 ...\n 3]");
    }

    @Test
    void readsAScriptWithoutRunningIt() throws IOException {
        Path file = file("clear; A = [1 2]; B = [3; 4]; % the plant\nB(2) = 5;\nQ = eye(2);\nsys.R = 7\nA = [5 6]\n");
        assertReads(new double[][] {{5, 6}}, file, "A");
        assertRefused(file, "B", "is an expression");
        assertRefused(file, "Q", "is an expression");
        assertEquals(7, MatrixFiles.variable(file, "sys.R").matrix().entry(0, 0));
        assertRefused("A = [1 2];\nif fast\n  A = [3 4];\nend\n", "runs no programs");
    }

    @Test
    void readsTheDisplayOfAModelWithItsPeriod() throws IOException {
        Path file =
                file("sys =\n\n  A = \n       x1  x2\n   x1   0   1\n   x2   2   3\n\n  B = \n       u1\n   x1   0\n"
                        + "   x2   1\n\nSample time: 0.1 seconds\nDiscrete-time state-space model.\n");
        assertEquals(List.of("A", "B", "Ts"), MatrixFiles.names(file));
        assertReads(new double[][] {{0, 1}, {2, 3}}, file, "A");
        assertReads(new double[][] {{0}, {1}}, file, "B");
        assertReads(new double[][] {{0.1}}, file, "Ts");
    }

    @Test
    void refusesADisplayThatIsNotWhole() throws IOException {
        assertRefused("[[1. 2. ... 3. 4.]\n [1. 2. ... 3. 4.]]", "abbreviated");
        assertRefused("[[1. 2.]\n ...\n [3. 4.]]", "abbreviated");
        assertRefused("[1. 2. ...\n 3. 4.]", "abbreviated");
        assertRefused("9\u00d72 Matrix{Float64}:\n 1.0  2.0\n \u22ee\n 3.0  4.0\n", "abbreviated");
        assertRefused("A = 3\u00d72\n 1 2\n 3 4\n", "2x2 of 3x2");
        assertRefused("Columns 3 through 4\n 1 2\n", "column 3 follows");
        assertRefused("Columns 1 through 2\n 1 2\n 3 4\nColumn 3\n 5\n", "should be 2x1");
        assertRefused("A = [1 2; 3 4", "never closed");
    }

    @Test
    void refusesWhatItWouldHaveToGuess() throws IOException {
        assertRefused("A = 2\u00d72\n103 \u00d7\n 1.5 2.5\n 3.5 4.5\n", "scales the numbers");
        assertRefused("x 10^-3\n1 2 3\n", "scales the numbers");
        assertRefused("[1,5 2,5]", "commas are ambiguous");
        assertRefused("[[1, 2] [3, 4]]", "Julia columns");
        assertRefused("[1 2; 3]", "row 2 has 1 entry");
        assertRefused("[1 - 2]", "not a number");
        assertRefused("[1 2] / 3", "expression");
        assertRefused("A =\n   (1,1)   2\n", "sparse");
    }
}

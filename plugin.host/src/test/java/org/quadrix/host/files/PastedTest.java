package org.quadrix.host.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.solve.InvalidInputException;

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
        assertReads(new double[][] {{1}, {2}}, "n = 2, A = [1\n 2];");
        assertReads(new double[][] {{1, 2, 3}}, "[1 2 ...\n 3]");
    }

    @Test
    void readsAScriptWithoutRunningIt() throws IOException {
        Path file = file("clear; A = [1 2]; B = [3; 4]; % the plant\nB(2) = 5;\nQ = eye(2);\nsys.R = 7\nA = [5 6]\n");
        assertReads(new double[][] {{5, 6}}, file, "A");
        assertRefused(file, "B", "is an expression");
        assertRefused(file, "Q", "is an expression");
        assertEquals(7, MatrixFiles.variable(file, "sys.R").matrix().entry(0, 0));
        assertRefused("A = [1 2];\nif fast\n  A = [3 4];\nend\n", "line 3");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "n = 2, R = 0.01",
                "clc, clear all, R = 0.01, disp(R)",
                "const R = 0.01",
                "R::Float64 = 0.01",
                "R: float = 0.01",
                "R <- 0.01",
                "R = ...\n 0.01",
                "R =\n [0.01]",
                "name = 'a; R = 5 % b'; R = 0.01; s = \"R = 7 #\"",
                "R = 0.01\n%{\nR = 5\n%}\n#=\nR = 6\n=#",
                "import numpy as np\nR = 0.01\n\"\"\"\nR = 5\n\"\"\"\nprint(f'R = {R} #')\nnp.savez('f', R=R)",
                "R = 0.01\n[K, P] = lqr(A, B, A', R);\nrank(ctrb(A, R))\nR\nx = f(R=5)\nx = R == 3",
                "R = 0.01\nP = R;\nP(1, 1) = 5;\nfor k = 1:3\n  x(k, R) = 2;\nend",
                "load data\nR = 0.01",
                "B = [[0, 1]; [2, 3]];\nR = 0.01 % light",
                "R = 0.01\ntitle('R''s step (100%)');\nx = 1 #= old\nR = 5\n=#\n%{\n%{\n%}\nR = 6\n%}\ndrawnow",
                ">> R\nR =\n 0.01\n>> B\nB =\n 5",
                ">> R = 0.01\n\nR =\n\n    0.0\n"
            })
    void findsAValueInEveryLanguage(String script) throws IOException {
        assertReads(new double[][] {{0.01}}, file("A = [1 2; 3 4];\n" + script + "\n"), "R");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "R .*= 100",
                "R **= 2",
                "R //= 2",
                "@. R = 2R",
                "R[1] = 5",
                "R[i == 1] += 5",
                "R(1, 1) = 5",
                "R++",
                "n = 2, R = 1/100",
                "R = 1,5",
                "R = 1 ...\n * 100",
                "R = 1 \\\n * 100",
                "Q = R = 5",
                "R = Q = 5",
                "Q, R = f(x), y",
                "(Q, R) = f(x)",
                "A, R, *rest = f((A, R), 0.1)",
                "[Q, ...\n R] = f(x)",
                "(; R) = p",
                "local R = 5",
                "double R = 5;",
                "R: 5",
                "5 -> R",
                "print(R := 5)",
                "if x, R = 5; end",
                "if x\n R = 5\nend",
                "if (x) {\n R <- 5\n}",
                "for R in x:\n pass",
                "def f():\n R = 5",
                "return\nR = 5",
                "lmul!(2, R)",
                "x = rmul!(R, 2)",
                "np.fill_diagonal(R, 5)",
                "x = np.add(R, R, out=R)",
                "import numpy\nR.fill(5)",
                "import numpy\nR = 7 % 2",
                "P = R\nP *= 100",
                "P = R.T\nP[0, 0] = 5",
                "clear R",
                "del R",
                "global R",
                "from data import R",
                "load data",
                "eval('R = 5')",
                "include(\"f.jl\")",
                "from data import *",
                "other_script",
                "setup();",
                "try, load x; end",
                "if 1, load x, end",
                "R = [2] #= old =# * 2",
                "for row in R:\n row[0] *= 2",
                "x =\n 1\nrmul!(R, 2)",
                "R = np.array([[0.5]], dtype=int)"
            })
    void neverSkipsAStatementThatMayChangeANeededName(String statement) throws IOException {
        assertRefused(file("A = [1 2; 3 4];\nR = [2];\n" + statement + "\n"), "R", "is an expression");
    }

    @Test
    void takesNoNameForAbsentThatAScriptMaySet() throws IOException {
        for (String statement : List.of("load weights", "weights", "from weights import *", "run('w.m')")) {
            Path file = file(statement + "\nA = [1 2; 3 4];\n");
            String message = assertThrows(InvalidInputException.class, () -> MatrixFiles.variables(file))
                    .getMessage();
            assertTrue(message.contains("line 1") && message.contains("may set any variable"), message);
        }
        for (String statement : List.of("R: 5", "R is 5", "x, R = f(y)", "from weights import R", "syms R")) {
            assertRefused(file("A = [1 2; 3 4];\n" + statement + "\n"), "R", "line 2");
        }
        assertRefused(file("n = 2\nM = eye(2)\n"), "A", "several matrices");
        assertRefused("A = [1 2]\n[3 4]\n", "second matrix");
        Path sampled = file("sys.A = [1 2; 3 4];\nsys = c2d(sys, 0.1);\n");
        assertThrows(InvalidInputException.class, () -> MatrixFiles.variable(sampled, "sys.A"));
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
        assertRefused("A =\n 1.0e+05 *\n 0 0.0000\n -2.0000 -0.0003\n", "rounded small entries");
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

package org.quadrix.host.files;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest extends FileFixture {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5,-2,0\n0.25,0,1e-3",
                "1.5, -2, 0,\r\n0.25, 0, 1E-03,\r\n\032",
                "1.5\t-2\t0\r0.25\t0\t1D-3\r",
                "  1.5   -2  0\n +.25\t0. 0.001\n",
                "1.5 -2 0;\n0.25 0 1e-3;\n",
                "1.5;-2;0\n0.25;0;1e-3\n",
                "1,5;\u22122;0\n0,25;0;1,0E-03\n",
                "1,5\t-2\t0\n0,25\t0\t0,001\n",
                "1,5 -2 0\n0,25 0 0,001\n",
                "1.5|-2|0\n0.25|0|1e-3\n",
                "\"1,5\",\"-2\",\"0\"\n\"0,25\",\"0\",\"0,001\"\n",
                "sep=;\n1,5;-2;0\n0,25;0;0,001\n",
                "Plant 7; saved on 3.4.2024, by hand\n\nx1,x2,x3\n1.5,-2,0\n,,\n0.25,0,1e-3\n\n",
                "Matrix A;;\nx [m];v [m/s];\"a; b\"\n1,5;-2;0\n;;\n0,25;0;0,001\n",
                "# comment\n% comment\n1.5 -2 0\n# comment\n0.25 0 1e-3\n",
                ",1.5,-2,0\n,0.25,0,1e-3\n",
                "Title\nstate,a,b,c\nx1,1.5,-2,0\nx2,0.25,0,1e-3\n",
                ",0,1,2\n0,1.5,-2.0,0.0\n1,0.25,0.0,0.001\n",
                "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1.5,-2,0\n\"2\",0.25,0,0.001\n"
            })
    void readsTablesAsPeopleSaveThem(String text) throws IOException {
        assertReads(Samples.A, text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
    void readsEncodings(String name) throws IOException {
        Charset encoding = Charset.forName(name);
        if (name.startsWith("UTF")) {
            assertReads(Samples.A, file(("\ufeff" + Samples.CSV).getBytes(encoding)), "A");
        }
        if (!name.startsWith("UTF-32")) {
            assertReads(Samples.A, file(("Größe,°C,µm\n" + Samples.CSV).getBytes(encoding)), "A");
        }
    }

    @Test
    void tellsOneColumnWithDecimalCommasFromTwoColumns() throws IOException {
        assertReads(new double[][] {{0, 1}, {0, 0}}, "0,1\n0,0\n");
        assertReads(new double[][] {{1, 2}, {3, 4}, {5, 6}}, "1,2\n3,4\n5,6\n");
        assertReads(new double[][] {{0, 25}, {1, 5}}, "u1,u2\n0,25\n1,5\n");
        assertReads(new double[][] {{0, 25}, {1, 5}}, "sep=,\n0,25\n1,5\n");
        assertReads(new double[][] {{0.25}, {1.5}}, "sep=;\n0,25\n1,5\n");
        assertReads(new double[][] {{1}, {0.05}}, "B\n1\n0,05\n");
        assertReads(new double[][] {{0.841470985}, {-1.5}}, "0,841470985\n-1,5\n");
        assertRefused("0,25\n1,5\n", "line 1: \"0,25\" is ambiguous");
        assertRefused("1,2\n3\n", "line 2: the row has 1 cell");
    }

    @Test
    void refusesWhatItWouldHaveToGuess() throws IOException {
        assertRefused("1,5;2.5\n", "line 1: the file is ambiguous");
        assertRefused("1,234\t2\n", "\"1,234\" is ambiguous");
        assertRefused("1 234,5\t2\n", "thousands separators");
        assertRefused("1.234;2\n", "\"1.234\" is ambiguous");
        assertRefused("1.234,5;2\n", "thousands separators");
        assertRefused("0,1,2\n1.5,2.0,0.0\n", "column numbers that pandas writes");
        assertRefused(",a,b\n5,1,2\n", "the first column is ambiguous");
    }

    @Test
    void neverDropsAFaultyRow() throws IOException {
        assertRefused("1,x,3\n4,5,6\n", "line 1: the line is ambiguous");
        assertRefused("x,2,3\n4,5,6\n", "line 1: the line is ambiguous");
        assertRefused("\uff11\n2\n", "line 1");
        assertRefused("1O\n2\n", "line 1");
        assertRefused("#N/A,2\n3,4\n", "\"#N/A\" is not a number");
        assertRefused("1,,3\n4,5,6\n", "line 1: in column 2, the cell is empty");
        assertRefused(",7,3\n4,5,6\n", "line 2: the row starts with a number");
        assertRefused("1 2\n4 5 6\n", "line 2: the row has 3 cells, but line 1 has 2");
        assertRefused("1+2i,3\n4,5\n", "\"1+2i\" is complex");
        assertRefused("1,2,3\ntotal,5,6\n", "line 2: in column 1, \"total\" is not a number");
        assertRefused("just words\n", "no row of numbers");
    }

    @Test
    void readsRandomMatricesExactlyInEveryDialect() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            int columns = 1 + random.nextInt(4);
            double[][] rows = Stream.generate(() -> DoubleStream.generate(
                                    () -> random.nextGaussian() * Math.pow(10, random.nextInt(9) - 6))
                            .limit(columns)
                            .toArray())
                    .limit(1 + random.nextInt(300))
                    .toArray(double[][]::new);
            String delimiter = List.of(",", ";", "\t", " ").get(trial % 4);
            String text = Stream.of(rows)
                    .map(row -> DoubleStream.of(row).mapToObj(Double::toString).collect(Collectors.joining(delimiter)))
                    .collect(Collectors.joining("\n", random.nextBoolean() ? "A title\n" : "", "\n"));
            assertReads(rows, !delimiter.equals(",") && random.nextBoolean() ? text.replace('.', ',') : text);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "state,a,b,c\n0,1.5,-2,0\n1,0.25,0,1e-3\n",
                "k,u1,u2,u3\n1,1.5,-2,0\n2,0.25,0,1e-3\n",
                "state,a,b,c\n0.0,1.5,-2,0\n1.0,0.25,0,1e-3\n",
                "k,0,1,2\n0,1.5,-2,0\n1,0.25,0,1e-3\n",
                ",0,1,2\n1,1.5,-2,0\n2,0.25,0,1e-3\n",
                ",Unnamed: 0,0,1,2\n0,0,1.5,-2,0\n1,1,0.25,0,1e-3\n",
                "      0    1      2\n0  1.50 -2.0  0.000\n1  0.25  0.0  0.001\n",
                "    pos  vel   flow\nk\n0  1.50 -2.0  0.000\n1  0.25  0.0  0.001\n",
                "V1 V2 V3\n1 1.5 -2 0\n2 0.25 0 0.001\n"
            })
    void leavesOutAnIndexColumn(String text) throws IOException {
        assertReads(Samples.A, text);
    }

    @Test
    void keepsEntriesThatHappenToCount() throws IOException {
        double[][] counting = {{0, 4}, {1, 5}, {2, 6}};
        assertReads(counting, "0,4\n1,5\n2,6\n");
        assertReads(counting, "u1,u2\n0,4\n1,5\n2,6\n");
        assertReads(counting, "   u1 u2\nx1  0  4\nx2  1  5\nx3  2  6\n");
    }

    @Test
    void doubtsWhatMayBeAnIndexOrATotal() throws IOException {
        assertRefused("node,force\n5,0.5\n15,1.5\n", "the first column is ambiguous");
        assertRefused("k,force\n0,0.5\n1,1.5\n", "the first column is ambiguous");
        assertRefused("0,0.0\n1,0.0\n2,1.0\n", "the first column is ambiguous");
        for (String text :
                List.of("a,1\nb,2\nTotal,3\n", "0,0.0\n1,1.0\n", "0,0\n1,0\n2,1\n", "k,force\n5,0.5\n15,1.5\n")) {
            assertTrue(MatrixFiles.find(file(text), "B").notices().get(0).contains("is read as entries"), text);
        }
    }
}

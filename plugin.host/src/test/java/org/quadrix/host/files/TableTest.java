package org.quadrix.host.files;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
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
        byte[] unmarked = ("Größe,°C,µm\n" + Samples.CSV).getBytes(encoding);
        if (name.matches("UTF-(16|32).*")) {
            assertRefused(file(unmarked), "A", "save it as UTF-8");
        } else {
            assertReads(Samples.A, file(unmarked), "A");
        }
    }

    @Test
    void tellsOneColumnWithDecimalCommasFromTwoColumns() throws IOException {
        assertReads(new double[][] {{1, 0}, {0, 1}}, "1,0\n0,1\n");
        assertReads(new double[][] {{0, 25}, {1, 5}}, "u1,u2\n0,25\n1,5\n");
        assertReads(new double[][] {{2, 25}, {1, 5}}, "sep=,\n2,25\n1,5\n");
        assertReads(new double[][] {{0.25}, {1.5}}, "sep=;\n0,25\n1,5\n");
        assertReads(new double[][] {{1}, {0.5}}, "B\n1\n0,5\n");
        assertReads(new double[][] {{1.5}, {0.05}}, "1,5\n0,05\n");
        assertReads(new double[][] {{0.841470985}, {-1.5}}, "0,841470985\n-1,5\n");
        assertDoubted("3,2\n-1,4\n", "decimal comma", new double[][] {{3, 2}, {-1, 4}}, new double[][] {{3.2}, {-1.4}});
        assertDoubted("B\n1,0\n0,5\n", "sep=;", new double[][] {{1, 0}, {0, 5}}, new double[][] {{1}, {0.5}});
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"position\n(m)\",1.5,-2,0\nspeed,0.25,0,1e-3\n",
                "\"\",\"a\n1,2,3\n\"\"b\"\"\",c,d\n\"x\",1.5,-2,0\n\"y\n\n# z\",0.25,0,1e-3\n",
                "pipe 2\",1.5,-2,0\npipe 3\",0.25,0,1e-3\n",
                "\"% open\",1.5,-2,0\n\"# of cars\",0.25,0,1e-3\n",
                "motor angle 1.5 -2 0 # in rad\nspeed 0.25 0 1e-3\n",
                "sensor,x,v,a,remark\nlaser,1.5,-2,0,new\ntacho,0.25,0,1e-3,from rig 2; \"old\", and bent\n",
                "1.5,-2,0,one,two,three,four\n0.25,0,1e-3\n",
                "1,5;-2;0\n0,25;0;0,001;neu, von 2019\n",
                "1.5\t-2\t0\tsee p. 3, 4; 5\n0.25\t0\t1e-3\t\"a\nb\"\n",
                "x,v,a\nm,-,1/s\n1.5,-2,0\n0.25,0,1e-3\n",
                "1.5 -2 0 from the old rig in the hall\n0.25 0 1e-3\n",
                "a,1.5,-2,0,2nd rig\nb,0.25,0,1e-3,2 wires\n",
                "1.5,-2,0,-\n0.25,0,1e-3,bent\n",
                "x,v,a\n[m],[m/s],[1]\n1.5,-2,0\n# 1,2,3\n0.25,0,1e-3\n"
            })
    void readsLabelsAndRemarks(String text) throws IOException {
        assertReads(Samples.A, text);
    }

    @Test
    void refusesAPrintedTableThatStopsInsideItsLastNumber() throws IOException {
        for (String format : List.of("%.4f,%.4f\n%.4f,%.4f", "%.6e %.6e\n%.6e %.6e", "%s,%s\n%s,%.11s")) {
            String whole = String.format(Locale.ROOT, format, 1 / 3.0, 2.0, 4.5, 0.0625 + 1e-9);
            assertEquals(0.0625, MatrixFiles.readOne(file(whole + "\n"), "A").entry(1, 1), 1e-8);
            for (int lost = 1; !whole.substring(0, whole.length() - lost).matches("(?s).*[ ,]"); lost++) {
                assertRefused(whole.substring(0, whole.length() - lost), "line 2");
            }
        }
        assertReads(new double[][] {{0.5, 2}, {4.5, 0.25}}, "0.5000,2.0000\n4.5000,0.2500");
    }

    @Test
    void refusesWhatItWouldHaveToGuess() throws IOException {
        assertRefused("1,5;2.5\n", "line 1: the file is ambiguous");
        assertRefused("1,234\t2\n", "\"1,234\" is ambiguous");
        assertRefused("1 234,5\t2\n", "thousands separators");
        assertRefused("1.234;2\n", "\"1.234\" is ambiguous");
        assertRefused("1.234,5;2\n", "thousands separators");
        assertRefused("0,1,2\n1.5,2.0,0.0\n", "the header that pandas writes");
        assertRefused(",a,b\n5,1,2\n", "the first column is ambiguous");
    }

    @Test
    void neverDropsAFaultyRow() throws IOException {
        assertRefused("1,x,3\n4,5,6\n", "line 1: in column 2, \"x\" is not a number");
        assertRefused("x,2,3\n4,5,6\n", "If the line is a title or header, start it with #");
        assertRefused("1,2,x\n4,5,6\n", "line 1: in column 3");
        assertRefused("1,2,3 kg\n4,5,6 kg\n", "\"3 kg\" is not a number");
        assertRefused("1.5 kg,2\n4 kg,5\n", "\"1.5 kg\" is not a number");
        assertRefused("u1,u2\n3,\n4,\n", "a column is headed like the entries");
        assertRefused("a,1.5\nb,2,3\nc,4,5\n", "line 1: the row has 2 cells");
        assertRefused("a 1.5\nb 2 3\nc 4 5\n", "line 1: the row has 2 cells");
        assertRefused("1,2,n/a\n4,5,n/a\n", "\"n/a\" is not a number");
        assertRefused("1,2,-k\n4,5,-c\n", "\"-k\" is not a number");
        assertRefused("1,2,,3\n4,5,,6\n", "line 1: in column 4, a number stands");
        assertRefused("\"a,1,2\nb,3,4\n", "line 1: a quote opens a cell and is never closed");
        assertRefused("\uff11\n2\n", "line 1");
        assertRefused("1O\n2\n", "line 1");
        assertRefused("#N/A,2\n3,4\n", "\"#N/A\" is not a number");
        assertRefused("1,,3\n4,5,6\n", "line 1: in column 2, the cell is empty");
        assertRefused(",7,3\n4,5,6\n", "line 1: in column 1, the cell is empty");
        assertRefused("1 2\n4 5 6\n", "line 1: the row has 2 cells, but its table has 3");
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
                "\"a\" \"b\" \"c\"\n\"1\" 1.5 -2 0\n\"2\" 0.25 0 1e-3\n",
                "state,a,b,c\n0.0,1.5,-2,0\n1.0,0.25,0,1e-3\n",
                "k,0,1,2\n0,1.5,-2,0\n1,0.25,0,1e-3\n",
                ",0,1,2\n1,1.5,-2,0\n2,0.25,0,1e-3\n",
                ",Unnamed: 0,0,1,2\n0,0,1.5,-2,0\n1,1,0.25,0,1e-3\n",
                "      0    1      2\n0  1.50 -2.0  0.000\n1  0.25  0.0  0.001\n",
                "     0  1  2\nx 1.5 -2 0\nv 0.25 0 0.001\n",
                "V1 V2 V3\n1 1.5 -2 0\n2 0.25 0 0.001\n"
            })
    void leavesOutAnIndexColumn(String text) throws IOException {
        assertReads(Samples.A, text);
    }

    @Test
    void keepsEntriesThatHappenToCount() throws IOException {
        double[][] counting = {{0, 4}, {1, 5}, {2, 6}};
        assertReads(counting, "0.0,4\n1,5\n2,6\n");
        assertReads(counting, "u1,u2\n0,4\n1,5\n2,6\n");
        assertReads(counting, "   u1 u2\nx1  0  4\nx2  1  5\nx3  2  6\n");
    }

    @Test
    void doubtsWhatMayBeAnIndexOrATotal() throws IOException {
        assertRefused("node,force\n5,0.5\n15,1.5\n", "the first column is ambiguous");
        double[][] all = {{0, 0.5}, {1, 1.5}};
        double[][] column = {{0.5}, {1.5}};
        assertDoubted("0,0.5\n1,1.5\n", "2x2 as it stands, or 2x1 without the first column", all, column);
        assertDoubted("k,force\n0,0.5\n1,1.5\n", "like an index", all, column);
        assertDoubted("   force\n0   0.5\n1   1.5\n", "like an index", all, column);
        assertDoubted("1;0,5\n2;1,5\n", "like an index", new double[][] {{1, 0.5}, {2, 1.5}}, column);
        assertDoubted("0\n0.5\n1.5\n", "header", new double[][] {{0}, {0.5}, {1.5}}, column);
        assertDoubted("name,0\na,0.5\nb,1.5\n", "header", new double[][] {{0}, {0.5}, {1.5}}, column);
        double[][] three = {{0.5}, {1.5}, {2}};
        assertDoubted("a,0.5\nb,1.5\nTotal,2\n", "without line 3", three, column);
        assertDoubted("a;0,5\nb;1,5\nSumme:;2\n", "like a total", three, column);
        assertDoubted("a,0.5\nb,1.5\n,2\n", "as a total would be", three, column);
        assertDoubted("a,0.5\nb,1.5\n% open,2\n", "line 3 starts like a comment", three, column);
        assertDoubted(
                "#1,2\na,0.5\nb,1.5\n", "line 1 starts like a comment", new double[][] {{2}, {0.5}, {1.5}}, column);
        assertDoubted("u,Sum\n0.5,0.5\n1.5,1.5\n", "last column", new double[][] {{0.5, 0.5}, {1.5, 1.5}}, column);
    }
}

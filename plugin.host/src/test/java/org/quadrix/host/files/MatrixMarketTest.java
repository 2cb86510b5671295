package org.quadrix.host.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.SparseMatrix;
import org.quadrix.solve.InvalidInputException;

class MatrixMarketTest extends FileFixture {
    private static final String BANNER = "%%MatrixMarket matrix ";

    @Test
    void readsAnyLineEndsCaseExponentsAndEncodings() throws IOException {
        for (String clean : List.of(Samples.COORDINATES, Samples.ARRAY)) {
            for (String text : List.of(
                    clean,
                    clean.replace(' ', '\u00a0'),
                    clean.replace("\n", "\r\n"),
                    clean.replace('\n', '\r'),
                    clean.replace("\n", " \n\n\t"),
                    clean.toUpperCase(Locale.ROOT),
                    clean.toLowerCase(Locale.ROOT),
                    clean.replace("1e-3", "0.1D-02"),
                    clean.replace("1e-3", "0.1-002"),
                    clean.substring(1),
                    "\ufeff" + clean)) {
                assertReads(Samples.A, text);
            }
            assertReads(Samples.A, file(clean.getBytes(StandardCharsets.UTF_16)), "A");
            assertReads(Samples.A, file(Bytes.gzipped(clean.getBytes(StandardCharsets.UTF_8))), "A");
        }
    }

    @Test
    void keepsCoordinatesSparse() throws IOException {
        Matrix large = MatrixFiles.readOne(file(BANNER + "coordinate real general\n100000 100000 1\n7 9 2\n"), "A");
        assertEquals(2, assertInstanceOf(SparseMatrix.class, large).entry(6, 8));
    }

    @Test
    void readsEverySymmetryAndField() throws IOException {
        assertReads(new double[][] {{1, 2}, {2, 3}}, BANNER + "array integer symmetric\n2 2\n1\n2\n3\n");
        assertReads(
                new double[][] {{0, -1, -2}, {1, 0, -3}, {2, 3, 0}},
                BANNER + "array real skew-symmetric\n3 3\n1 2 3\n");
        assertReads(new double[][] {{1, 1}, {1, 0}}, BANNER + "coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n");
        assertReads(new double[][] {{0, 4}, {4, 0}}, BANNER + "coordinate real hermitian\n2 2 1\n1 2 4\n");
        assertReads(new double[][] {{0, -4}, {4, 0}}, BANNER + "coordinate double skew-symmetric\n2 2 1\n2 1 4\n");
        assertReads(new double[][] {{3}}, BANNER + "coordinate real general\n1 1 2\n1 1 1\n1 1 2\n");
        assertReads(new double[][] {{5}, {6}}, "%%MatrixMarket vector array real general\n2\n5\n6\n");
        assertReads(new double[][] {{0}, {6}}, "%%MatrixMarket vector coordinate real general\n2 1\n2 6\n");
    }

    @Test
    void namesTheLineAndTheCause() throws IOException {
        assertRefused(Samples.COORDINATES.replace("real", "complex"), "is complex");
        assertRefused(
                Samples.COORDINATES.replace("general", "upper"), "line 1: the Matrix Market banner has \"upper\"");
        assertRefused(Samples.COORDINATES.replace("2 3 4", "2 3 5"), "truncated: it holds 4 of the 5 entries");
        assertRefused(Samples.COORDINATES.replace("2 3 4", "2 3 3"), "line 7: there are more entries");
        assertRefused(Samples.COORDINATES.replace("1 1 1.5", "0 1 1.5"), "line 4: entry (0, 1) lies outside");
        assertRefused(Samples.COORDINATES.replace("1.5", "1.5f"), "line 4: \"1.5f\" is not a number");
        assertRefused(Samples.COORDINATES.replace("1.5", "1.5 2"), "line 4: an entry needs 3");
        assertRefused(Samples.COORDINATES.replace("general", "symmetric"), "must be square");
        assertRefused(Samples.ARRAY.replace("1e-3\n", ""), "truncated: it holds 5 of the 6 numbers");
        assertRefused(BANNER + "coordinate real symmetric\n2 2 2\n2 1 4\n1 2 4\n", "both (2, 1) and (1, 2)");
    }

    @Test
    void explainsThatItHasNoVariables() throws IOException {
        Path file = file(Samples.ARRAY);
        String message = assertThrows(InvalidInputException.class, () -> MatrixFiles.variables(file))
                .getMessage();
        assertTrue(message.contains("one 2x3 matrix without a name"), message);
    }

    @Test
    void refusesEveryCutInsideTheLastNumber() throws IOException {
        for (String last : List.of("3.7500000e-02\n", "-3.525e-102\n", "1200\n")) {
            String whole = BANNER + "coordinate real general\n2 1 2\n1 1 1\n2 1 " + last;
            assertReads(new double[][] {{1}, {Double.parseDouble(last)}}, whole);
            for (int lost = 1; lost < last.length(); lost++) {
                assertRefused(whole.substring(0, whole.length() - lost), "");
            }
            assertRefused(whole.strip(), "line 4: the file stops here without a line end, so it may be cut short");
        }
    }

    /** The file has long columns in no order, and numbers that lie halfway between two doubles. */
    @Test
    void readsALargeFileExactlyAsJavaRoundsIt() throws IOException {
        Random random = new Random(1);
        int order = 200;
        double[][] expected = new double[order][order];
        List<String> lines = new ArrayList<>();
        for (int place = 0; place < order * order; place++) {
            String digits = Long.toString(random.nextLong() >> random.nextInt(Long.SIZE));
            String numeral = switch (place % 4) {
                case 0 -> digits + "e" + (random.nextInt(580) - 300);
                case 1 -> Double.toString(random.nextGaussian());
                case 2 -> "0.00" + digits.replace("-", "");
                default -> ((1L << 52) + random.nextInt(1000)) + ".5";
            };
            expected[place / order][place % order] = Double.parseDouble(numeral);
            lines.add((place / order + 1) + " " + (place % order + 1) + " " + numeral + "\n");
        }
        Collections.shuffle(lines, random);
        String text = BANNER + "coordinate real general\n200 200 40000\n" + String.join("", lines);
        assertReads(expected, text);
        assertRefused(text + "1 1 1\n", "more entries");
        assertRefused(text.replace(lines.get(20_000), "1 1 1e\n"), "\"1e\" is not a number");
    }
}

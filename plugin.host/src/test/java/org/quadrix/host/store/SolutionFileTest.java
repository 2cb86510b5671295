package org.quadrix.host.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadrix.host.files.MatrixFiles;
import org.quadrix.matrix.HodlrMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.ProductMatrix;
import org.quadrix.solve.InvalidInputException;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;

class SolutionFileTest {
    @TempDir
    Path folder;

    @Test
    void anyTreeComesBackWithTheSameEntries() {
        Random random = new Random(1);
        for (int trial = 0; trial < 60; trial++) {
            Matrix tree = Trees.random(random, 1 + random.nextInt(12), 3);
            Matrix back =
                    SolutionReader.read(Trees.write(folder.resolve("x.mat"), tree, 20 + random.nextInt(200)), "X");
            assertArrayEquals(tree.toDense().toColumnMajor(), back.toDense().toColumnMajor(), 0, "trial " + trial);
        }
    }

    @Test
    void sharedBlocksAreStoredOnceAndStayShared() throws IOException {
        Matrix tree = Matrix.dense(new double[][] {{1, 2}, {3, 4}});
        for (int level = 0; level < 19; level++) {
            tree = Matrix.blockDiagonal(tree, tree);
        }
        Path file = Trees.write(folder.resolve("x.mat"), tree, 1000);
        assertTrue(Files.size(file) < 10_000);
        HodlrMatrix back = (HodlrMatrix) SolutionReader.read(file, "X");
        assertEquals(1 << 20, back.rows());
        assertSame(back.first(), back.second());
    }

    @Test
    void aProductWithADenseRightFactorIsNotMultipliedOut() {
        Matrix product = Matrix.dense(5, 1, new double[] {1, 2, 3, 4, 5})
                .times(Matrix.zero(1, 5))
                .transpose();
        assertInstanceOf(
                ProductMatrix.class, SolutionReader.read(Trees.write(folder.resolve("x.mat"), product, 9), "X"));
    }

    @Test
    void aFileOfVersionOneStillReads() throws IOException {
        Path file = folder.resolve("version-1.mat");
        try (InputStream fixture = getClass().getResourceAsStream("version-1.mat")) {
            Files.copy(fixture, file);
        }
        assertArrayEquals(
                Trees.everyKind().toDense().toRows(),
                SolutionReader.read(file, "X").toDense().toRows());
    }

    @Test
    void anotherLibraryReadsWhatIsWritten() throws IOException {
        Path file = folder.resolve("plain.mat");
        OutputFile.reserve(file).writeMat(writer -> {
            writer.matrix("band", Matrix.banded(3, new int[] {-1}, new double[] {7, 8}));
            writer.matrix("nothing", Matrix.zero(2, 3));
            writer.column("poles", List.of(new Complex(-1, 2)));
            writer.row("long_row_name", new Random(2).doubles(100_000).toArray());
        });
        try (MatFile read = Mat5.readFromFile(file.toFile())) {
            assertEquals(8, read.getSparse("band").getDouble(2, 1));
            assertEquals(0, read.getSparse("nothing").getDouble(0, 0));
            assertEquals(2, read.getMatrix("poles").getImaginaryDouble(0));
            assertEquals(
                    new Random(2).doubles(100_000).toArray()[99_999],
                    read.getMatrix("long_row_name").getDouble(99_999));
        }
    }

    @Test
    void foreignFilesAreRefusedWithTheCause() {
        assertRefused("newer Quadrix", variables -> variables.put("quadrix_format", Matrix.diagonal(2)));
        assertRefused("not a solution file", variables -> variables.remove("quadrix_format"));
        assertRefused("stores no matrix X", variables -> variables.remove("X_node"));
        assertRefused("part2 is missing", variables -> variables.remove("part2"));
        assertRefused("part1 should hold", variables -> variables.put("part1", Matrix.diagonal(1)));
        assertRefused(
                "NaN",
                variables -> variables.put("part1", variables.get("part1").scaledBy(Double.NaN)));
        assertRefused("X_node is 99", variables -> variables.put("X_node", Matrix.diagonal(99)));
    }

    @Test
    void aTableThatWouldNeverFinishIsRefused() {
        double[][] rows = new double[60][];
        Arrays.setAll(
                rows,
                row -> row == 0
                        ? new double[] {1, 1, 1, 0, 1, 0, 0, 0, 0}
                        : new double[] {5, 1, 1, 0, 0, row, row, 0, 0});
        assertRefused("nested", variables -> variables.put("nodes", Matrix.dense(rows)));
    }

    /** An offset, a child or a value that is changed into another valid one would make another matrix. */
    @Test
    void anyChangedEntryIsRefused() {
        Random random = new Random(3);
        double[] steps = {-2, -1, 1, 2, 0.5, 1e12, Double.NaN};
        List<String> names =
                List.of("nodes", "nodes", "nodes", "X_node", "part1", "part2", "part_lengths", "checksums");
        for (int trial = 0; trial < 200; trial++) {
            String name = names.get(trial % names.size());
            assertRefused("is damaged", variables -> {
                double[][] rows = variables.get(name).toDense().toRows();
                rows[random.nextInt(rows.length)][random.nextInt(rows[0].length)] +=
                        steps[random.nextInt(steps.length)];
                variables.put(name, Matrix.dense(rows));
            });
        }
    }

    private void assertRefused(String cause, Consumer<Map<String, Matrix>> change) {
        Path file = altered(change);
        String message = assertThrows(InvalidInputException.class, () -> SolutionReader.read(file, "X"))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }

    private Path altered(Consumer<Map<String, Matrix>> change) {
        Path file = Trees.write(folder.resolve("x.mat"), Trees.everyKind(), 16);
        Map<String, Matrix> variables = new LinkedHashMap<>(MatrixFiles.read(file, MatrixFiles.names(file)));
        change.accept(variables);
        OutputFile.reserve(file).writeMat(writer -> {
            for (Map.Entry<String, Matrix> variable : variables.entrySet()) {
                writer.matrix(variable.getKey(), variable.getValue());
            }
        });
        return file;
    }
}

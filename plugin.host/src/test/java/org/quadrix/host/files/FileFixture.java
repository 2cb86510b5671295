package org.quadrix.host.files;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.quadrix.solve.InvalidInputException;

/** Writes a test's file under a name that says nothing of its format, and checks what is read from it. */
abstract class FileFixture {
    @TempDir
    Path folder;

    private int count;

    Path file(byte[] content) throws IOException {
        return Files.write(folder.resolve("model" + ++count + ".dat"), content);
    }

    Path file(String content) throws IOException {
        return file(content.getBytes(StandardCharsets.UTF_8));
    }

    static void assertReads(double[][] expected, Path file, String name) {
        assertArrayEquals(expected, MatrixFiles.readOne(file, name).toDense().toRows());
    }

    void assertReads(double[][] expected, String content) throws IOException {
        assertReads(expected, file(content), "A");
    }

    /** The table is refused as it stands, and each of the matrices is what it means where the model needs that size. */
    void assertDoubted(String content, String cause, double[][]... readings) throws IOException {
        Path file = file(content);
        assertRefused(file, "A", cause);
        Found found = MatrixFiles.find(file, "A");
        assertEquals(readings.length, found.readings().size(), content);
        for (double[][] rows : readings) {
            Found fitted = found.fitting(matrix -> matrix.rows() == rows.length && matrix.columns() == rows[0].length);
            assertArrayEquals(rows, fitted.matrix().toDense().toRows());
        }
    }

    static void assertRefused(Path file, String name, String cause) {
        String message = assertThrows(InvalidInputException.class, () -> MatrixFiles.readOne(file, name))
                .getMessage();
        assertTrue(message.startsWith(file.toString()) && message.contains(cause), message);
    }

    void assertRefused(String content, String cause) throws IOException {
        assertRefused(file(content), "A", cause);
    }
}

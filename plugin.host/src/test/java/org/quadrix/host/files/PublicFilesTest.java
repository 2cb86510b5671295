package org.quadrix.host.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.matrix.SparseMatrix;

/** Reads public files that other programs wrote, and compares them with the values that those programs were given. */
class PublicFilesTest {
    private static final Path FORMATS = Path.of(System.getProperty("quadrix.shared", "../../shared"), "formats");

    @Test
    void readsEveryVariableOrNamesItsKind() throws IOException {
        for (Path file : files("mat", "")) {
            for (String name : MatrixFiles.names(file)) {
                if (name.matches(".*(complex|string|struct|3d|2x2x2).*")) {
                    FileFixture.assertRefused(file, name, "but a real 2-D matrix is needed");
                } else {
                    assertEquals(
                            file.toString().contains("sparse"),
                            MatrixFiles.readOne(file, name) instanceof SparseMatrix,
                            name);
                }
            }
        }
        for (Path file : files("mtx", "")) {
            if (file.toString().contains("complex")) {
                FileFixture.assertRefused(file, "A", "is complex");
            } else {
                assertTrue(MatrixFiles.readOne(file, "A").rows() >= 3, file.toString());
            }
        }
    }

    @Test
    void readsOneMatrixAlikeFromEveryMatlabRelease() throws IOException {
        for (Path file : files("mat", "test(matrix|sparse|multi)_")) {
            FileFixture.assertReads(new double[][] {{1, 2, 3, 4, 5}, {2, 0, 0, 0, 0}, {3, 0, 0, 0, 0}}, file, "a");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"array", "simple", "sparse"})
    void readsTheSameWorkspaceFromVersions6To73(String kind) throws IOException {
        Path plain = files("mat", "matjl_v6_" + kind).get(0);
        for (Path file : files("mat", "matjl_v7(\\.3)?_" + kind)) {
            for (String name : MatrixFiles.names(plain)) {
                if (!name.matches(".*(complex|string|2x2x2)")) {
                    FileFixture.assertReads(
                            MatrixFiles.readOne(plain, name).toDense().toRows(), file, name);
                }
            }
        }
    }

    @Test
    void readsTheSpecificationsExampleInEveryLayout() throws IOException {
        double[][] example = {
            {1, 0, 0, 6, 0}, {0, 10.5, 0, 0, 0}, {0, 0, 0.015, 0, 0}, {0, 250.5, 0, -280, 33.32}, {0, 0, 0, 0, 12}
        };
        for (Path file : files("mtx", "nist")) {
            FileFixture.assertReads(example, file, "A");
        }
    }

    private static List<Path> files(String folder, String start) throws IOException {
        assumeTrue(Files.isDirectory(FORMATS), "The public test files are absent.");
        try (Stream<Path> all = Files.list(FORMATS.resolve(folder))) {
            List<Path> files = all.filter(file -> file.getFileName().toString().matches(start + ".*"))
                    .toList();
            assertFalse(files.isEmpty(), start);
            return files;
        }
    }
}

package org.quadrix.host.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.quadrix.solve.InvalidInputException;

class OutputFileTest {
    @TempDir
    Path folder;

    @Test
    void aFailedWriteLeavesTheEarlierFileAndNothingElse() throws IOException {
        Path path = Files.writeString(folder.resolve("out.mat"), "earlier");
        OutputFile file = OutputFile.reserve(path);
        InvalidInputException failure = assertThrows(
                InvalidInputException.class,
                () -> file.writeMat(writer -> {
                    writer.row("long", new double[100_000]);
                    throw new IOException("No space left on device");
                }));
        assertTrue(failure.getMessage().contains("No space left"));
        assertEquals("earlier", Files.readString(path));
        assertArrayEquals(new String[] {"out.mat"}, folder.toFile().list());
    }

    @Test
    void anImpossiblePlaceShowsAtOnce() {
        assertThrows(InvalidInputException.class, () -> OutputFile.reserve(folder));
        assertThrows(InvalidInputException.class, () -> OutputFile.reserve(folder.resolve("absent/out.mat")));
        assertThrows(InvalidInputException.class, () -> OutputFile.reserve(folder.resolve("x".repeat(300))));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLinkAndThePermissionsSurvive() throws IOException {
        Path real = Files.writeString(folder.resolve("real"), "earlier");
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), real);
        OutputFile file = OutputFile.reserve(link);
        assertTrue(file.replaces(real));
        assertFalse(file.replaces(folder.resolve("other")));
        file.writeText("later");
        assertTrue(Files.isSymbolicLink(link));
        assertEquals("later", Files.readString(real));
        assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(real)));
    }
}

package org.quadrix.distribution;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What a user is told when the native kernel does not load. */
@EnabledOnOs(OS.LINUX)
class MissingKernelIT {
    private static final Path BUNDLES = Downloads.HOME.resolve("bundles");
    private static final String[] SOLVE = {"care", "--A", "a.txt", "--B", "b.txt", "--Q", "1", "-o", "out.mat"};

    @TempDir
    Path work;

    @Test
    void anotherOpenBlasOnTheLibraryPathNeitherHarmsNorHidesTheCause() throws Exception {
        Files.writeString(work.resolve("libopenblas.so.0"), "another program's library");
        String healthy = quadrix(BUNDLES, "solvers");
        assertTrue(healthy.matches("(?s).*Kernels +openblas.*"), healthy);
        assertFalse(healthy.contains("Unavailable"), healthy);

        try (Stream<Path> files = Files.walk(work.resolve("cache"));
                RandomAccessFile library = new RandomAccessFile(
                        files.filter(file -> file.endsWith("quadrixblas.so"))
                                .findFirst()
                                .orElseThrow()
                                .toFile(),
                        "rw")) {
            library.writeInt(0);
        }
        assertExplains(BUNDLES, "invalid ELF header", "invalid ELF header");
    }

    @Test
    void anotherPlatformsBundleIsNamed() throws Exception {
        Path bundles = Files.createDirectory(work.resolve("bundles"));
        try (Stream<Path> jars = Files.list(BUNDLES)) {
            for (Path jar : jars.toList()) {
                Files.copy(jar, bundles.resolve(jar.getFileName()));
            }
        }
        Files.copy(
                Downloads.TARGET.resolve("macosx-arm64/bundles/plugin.openblas.jar"),
                bundles.resolve("plugin.openblas.jar"),
                StandardCopyOption.REPLACE_EXISTING);
        assertExplains(bundles, "plugin.openblas for macosx-arm64 is not resolved", "No plugin.openblas for Linux");
    }

    private void assertExplains(Path bundles, String listed, String logged) throws Exception {
        String list = quadrix(bundles, "solvers");
        assertTrue(list.contains(listed), list);
        Downloads.writePlant(work);
        String log = quadrix(bundles, SOLVE);
        assertTrue(log.contains(logged) && !log.contains("\tat "), log);
        Downloads.assertPlantSolved(work.resolve("out.mat"));
    }

    private String quadrix(Path bundles, String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                "env",
                "LD_LIBRARY_PATH=" + work,
                Downloads.JAVA,
                "-XX:TieredStopAtLevel=1",
                "-Dquadrix.cache=" + work.resolve("cache"),
                "-cp",
                Downloads.HOME.resolve("lib/org.apache.felix.framework.jar") + ":" + Downloads.bundle("plugin.host"),
                "org.quadrix.host.launch.Launcher",
                bundles.toString()));
        command.addAll(List.of(arguments));
        return Downloads.run(work, "", command.toArray(String[]::new));
    }
}

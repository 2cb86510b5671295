package org.quadrix.distribution;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The Python package: its own tests on the installed wheel, its linter and its type checker. */
@DisabledOnOs(OS.WINDOWS)
class PythonIT {
    private static final String PYTHON = System.getProperty("quadrix.python", "/usr/bin/python3");
    private static final Path SOURCES = Path.of("../python").toAbsolutePath();

    @TempDir
    Path work;

    /** Installs the wheel into the folder's virtual environment, beside the system's packages, and returns its Python. */
    static String install(Path folder) throws IOException, InterruptedException {
        assumeModules(folder, "jpype, pip, scipy");
        String python = folder.resolve("my environment/bin/python").toString();
        if (Files.exists(Path.of(python))) {
            return python;
        }
        Downloads.run(folder, "", PYTHON, "-m", "venv", "--system-site-packages", "--without-pip", "my environment");
        Downloads.run(
                folder, "", python, "-m", "pip", "install", "--no-index", "--ignore-installed", "--no-deps", wheel());
        return python;
    }

    @Test
    void theInstalledWheelPassesItsTests() throws Exception {
        String printed =
                Downloads.run(work, "", install(work), "-B", "-m", "unittest", "discover", "-s", SOURCES + "/tests");
        assertTrue(printed.matches("(?s).*Ran [1-9]\\d* tests.*\\nOK.*"), printed);
        try (Stream<Path> cached = Files.list(work.resolve("cache"))) {
            assertTrue(cached.findAny().isPresent(), "The native kernels were not unpacked.");
        }
    }

    @Test
    void theLinterFindsNothing() throws Exception {
        assumeModules(work, "flake8");
        Downloads.run(
                work,
                "",
                PYTHON,
                "-m",
                "flake8",
                "--config",
                SOURCES + "/setup.cfg",
                SOURCES + "/quadrix",
                SOURCES + "/tests");
    }

    @Test
    void theTypeCheckerFindsNothing() throws Exception {
        assumeModules(work, "mypy, numpy");
        Downloads.run(work, "", PYTHON, "-m", "mypy", "--config-file", SOURCES + "/setup.cfg", SOURCES + "/quadrix");
    }

    private static String wheel() {
        String tag = switch (Downloads.PLATFORM) {
            case "linux-arm64" -> "linux_aarch64";
            case "macosx-arm64" -> "macosx_11_0_arm64";
            default -> "linux_x86_64";
        };
        return Downloads.TARGET
                .resolve(Downloads.NAME + "-py3-none-" + tag + ".whl")
                .toString();
    }

    private static void assumeModules(Path folder, String names) throws IOException, InterruptedException {
        String probe = "\"$0\" -c 'import sys, " + names
                + "; assert sys.version_info >= (3, 10)' 2>&1 && echo present || true";
        assumeTrue(
                Downloads.run(folder, "", "sh", "-c", probe, PYTHON).contains("present"),
                "There is no " + PYTHON + " with " + names + ".");
    }
}

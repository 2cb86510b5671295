package org.quadrix.host.launch;

import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs scripts in other languages, and skips the test where those are not installed. */
final class Peers {
    /** The exit code by which a script of this class says that a package is missing. */
    private static final int MISSING = 77;

    private Peers() {}

    /** What a script prints under a Python that has SciPy. */
    static String python(Path folder, String script) throws IOException, InterruptedException {
        for (String candidate : new String[] {"/usr/bin/python3", "python3"}) {
            if (works(folder, candidate, "-c", "import scipy")) {
                return printed(Run.of(new ProcessBuilder(candidate, "-"), folder, script));
            }
        }
        return abort("SciPy is not installed.");
    }

    /** What a script prints under Octave, with Quadrix's functions on the path. */
    static String octave(Path folder, String script) throws IOException, InterruptedException {
        assumeTrue(works(folder, "octave-cli", "--version"), "Octave is not installed.");
        Files.writeString(folder.resolve("check.m"), script);
        String functions = Run.CHECKOUT.resolve("octave").toString();
        ProcessBuilder octave =
                new ProcessBuilder("octave-cli", "--norc", "--no-history", "--path", functions, "check.m");
        octave.environment().put("QUADRIX_RUNTIME", Run.RUNTIME.toString());
        Run run = Run.of(octave, folder, "");
        assumeTrue(run.status() != MISSING, "Octave's control package is not installed.");
        return printed(run);
    }

    /** The same, with the control package. */
    static String octaveControl(Path folder, String script) throws IOException, InterruptedException {
        return octave(folder, "try, pkg load control; catch, exit(" + MISSING + "); end\n" + script);
    }

    /** What a C99 program prints, which must compile without a warning. */
    static String c(Path folder, String source) throws IOException, InterruptedException {
        assumeTrue(works(folder, "gcc", "--version"), "gcc is not installed.");
        Run.of(
                        new ProcessBuilder(
                                "gcc", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", source, "-o", "program"),
                        folder,
                        "")
                .succeeded();
        return printed(Run.of(new ProcessBuilder(folder.resolve("program").toString()), folder, ""));
    }

    private static String printed(Run run) {
        return run.succeeded().out().strip();
    }

    private static boolean works(Path folder, String... command) throws InterruptedException {
        try {
            return Run.of(new ProcessBuilder(command), folder, "").status() == 0;
        } catch (IOException absent) {
            return false;
        }
    }
}

package org.quadrix.distribution;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import us.hebi.matlab.mat.format.Mat5;

/** The built files, and the means to try them as a user would. */
final class Downloads {
    static final Path TARGET = Path.of("target").toAbsolutePath();
    static final String NAME = "quadrix-" + System.getProperty("quadrix.version");
    static final String PLATFORM = System.getProperty("quadrix.platform");
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    /** This platform's archive, before it was packed. */
    static final Path HOME = TARGET.resolve(PLATFORM);

    /** The arguments for the controller of {@link #writePlant}'s plant. */
    static final String LQG = "lqg --A a.txt --B b.txt --C c.txt --Q 1 --W 1 --V 1 --kernel openblas -o controller.mat";

    private Downloads() {}

    static String bundle(String name) {
        return HOME.resolve("bundles/" + name + ".jar").toString();
    }

    /** This platform's file with the given extension. */
    static Path file(String extension) {
        return TARGET.resolve(NAME + "-" + PLATFORM + "." + extension);
    }

    /** Unpacks the one folder of a tar.gz file under a new name. */
    static Path unpack(Path archive, Path parent, String name) throws IOException, InterruptedException {
        Path folder = Files.createDirectory(parent.resolve(name));
        run(folder, "", "tar", "-xzf", archive.toString(), "--strip-components=1");
        return folder;
    }

    /** Runs a command in a folder. It must succeed; returns all that it printed. */
    static String run(Path folder, String input, String... command) throws IOException, InterruptedException {
        Path in = Files.writeString(Files.createTempFile(folder, "input", ".txt"), input);
        Path log = Files.createTempFile(folder, "output", ".txt");
        Process process = prepare(folder, command)
                .redirectInput(in.toFile())
                .redirectOutput(log.toFile())
                .start();
        try {
            boolean ended = process.waitFor(3, TimeUnit.MINUTES);
            String output = Files.readString(log);
            assertTrue(ended && process.exitValue() == 0, () -> List.of(command) + " failed:\n" + output);
            return output;
        } finally {
            end(process);
        }
    }

    /** A command on this Java, in a folder that also takes its caches. Its errors join its output. */
    static ProcessBuilder prepare(Path folder, String... command) {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("QUADRIX_CACHE", folder.resolve("cache").toString());
        builder.environment().remove("QUADRIX_RUNTIME");
        return builder;
    }

    static void end(Process process) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
    }

    /** Writes the double integrator, whose gain with Q = I is [1, √3], as a.txt and b.txt, and its position as c.txt. */
    static void writePlant(Path folder) throws IOException {
        Files.writeString(folder.resolve("a.txt"), "0 1\n0 0\n");
        Files.writeString(folder.resolve("b.txt"), "0\n1\n");
        Files.writeString(folder.resolve("c.txt"), "1 0\n");
    }

    static void assertPlantSolved(Path solution) throws IOException {
        assertArrayEquals(new double[] {1, Math.sqrt(3)}, gain(solution), 1e-13);
    }

    /** The filter's gain is L = [√3; 1], and the controller has Ac = A − BK − LC, Bc = L and Cc = −K. */
    static void assertControllerDesigned(Path solution) throws IOException {
        double root = Math.sqrt(3);
        assertArrayEquals(new double[] {-root, -2, 1, -root}, entries(solution, "Ac"), 1e-13);
        assertArrayEquals(new double[] {root, 1}, entries(solution, "Bc"), 1e-13);
        assertArrayEquals(new double[] {-1, -root}, entries(solution, "Cc"), 1e-13);
    }

    /** The entries of the variable K of a MAT file. */
    static double[] gain(Path file) throws IOException {
        return entries(file, "K");
    }

    private static double[] entries(Path file, String name) throws IOException {
        var matrix = Mat5.readFromFile(file.toFile()).getMatrix(name);
        return IntStream.range(0, matrix.getNumElements())
                .mapToDouble(matrix::getDouble)
                .toArray();
    }
}

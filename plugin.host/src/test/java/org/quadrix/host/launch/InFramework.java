package org.quadrix.host.launch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.BundleException;
import org.quadrix.host.files.MatrixFiles;
import org.quadrix.host.store.OutputFile;
import org.quadrix.matrix.Matrix;

/** Tests that run commands as the launcher does, on the built bundles, in one framework that they all share. */
abstract class InFramework {
    private static HostFramework framework;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() throws IOException, BundleException {
        if (framework == null) {
            framework = HostFramework.start(Run.RUNTIME.resolve("bundles"));
            Runtime.getRuntime().addShutdownHook(new Thread(framework::deleteStorage));
        }
    }

    /** Runs a command line. A word that starts with @ names a file in the test's folder. */
    Run quadrix(String line) {
        return quadrix(Arrays.stream(line.split(" "))
                .map(word -> word.startsWith("@") ? folder + "/" + word.substring(1) : word)
                .toList());
    }

    Run quadrix(List<String> words) {
        PrintStream oldOut = System.out;
        PrintStream oldErr = System.err;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        try {
            System.setOut(new PrintStream(out, true, UTF_8));
            System.setErr(new PrintStream(err, true, UTF_8));
            return new Run(framework.run(words.toArray(String[]::new)), out.toString(UTF_8), err.toString(UTF_8));
        } catch (BundleException failure) {
            throw new AssertionError(failure);
        } finally {
            System.setOut(oldOut);
            System.setErr(oldErr);
        }
    }

    void text(String name, String contents) throws IOException {
        Files.writeString(folder.resolve(name), contents);
    }

    void model(String file, Map<String, Matrix> variables) {
        OutputFile.reserve(folder.resolve(file)).writeMat(writer -> {
            for (Map.Entry<String, Matrix> variable : variables.entrySet()) {
                writer.matrix(variable.getKey(), variable.getValue());
            }
        });
    }

    Matrix variable(String file, String name) {
        return MatrixFiles.read(folder.resolve(file), List.of(name)).get(name);
    }

    /** Compares in the Frobenius norm, relative to the expected matrix unless that is zero. */
    static void assertClose(Matrix expected, Matrix actual, double tolerance) {
        double size = expected.toRealMatrix().getFrobeniusNorm();
        double error =
                expected.toRealMatrix().subtract(actual.toRealMatrix()).getFrobeniusNorm() / (size == 0 ? 1 : size);
        assertTrue(error <= tolerance, "The error is " + error + ", and " + tolerance + " is allowed.");
    }
}

package org.quadrix.host.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.quadrix.host.files.MatrixFiles;
import org.quadrix.matrix.Matrix;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;

/** The reference cases on which a number or a verdict is easily wrong, each through its own command. */
class DoubtIT extends InFramework {
    private static final Path CASES = Path.of(System.getProperty("quadrix.shared", "absent"), "cases");
    private static final List<String> ANSWERS =
            List.of("X", "gain", "poles", "hsv", "tol", "command", "refuse", "may_refuse", "exit");

    /** Where a case's text has one of these words, the message must name the cause by it too. */
    private static final List<String> CAUSES = List.of("noise", "indefinite", "hold");

    @TestFactory
    List<DynamicTest> eachCaseIsRightOrRefusedForItsCause() throws IOException {
        assumeTrue(Files.isDirectory(CASES), "The reference cases are absent.");
        try (Stream<Path> files = Files.walk(CASES, 2)) {
            return files.filter(file -> Stream.of("doubt", "lyapunov", "design")
                            .map(CASES::resolve)
                            .anyMatch(folder -> folder.equals(file.getParent())))
                    .sorted()
                    .map(file -> dynamicTest(file.getFileName().toString(), () -> check(file)))
                    .toList();
        }
    }

    private void check(Path file) throws IOException {
        List<String> names = MatrixFiles.names(file);
        MatFile truth = Mat5.readFromFile(file.toFile());
        model(
                "model.mat",
                MatrixFiles.read(
                        file,
                        names.stream().filter(name -> !ANSWERS.contains(name)).toList()));
        String command = truth.getChar("command").getString();
        Run run = quadrix(command + " @model.mat --json -o @out.mat");
        String where = file.getFileName() + ": " + run.err();
        if (command.startsWith("lqr") || command.startsWith("kalman")) {
            assertFalse(run.err().contains("quadrix lqr"), where);
        }
        if (names.contains("refuse")) {
            assertEquals(names.contains("exit") ? truth.getMatrix("exit").getInt(0) : 3, run.status(), where);
            String cause = truth.getChar("refuse").getString();
            CAUSES.forEach(word -> assertTrue(!cause.contains(word) || run.err().contains(word), where));
            return;
        }
        if (names.contains("may_refuse") && run.status() == 4) {
            return;
        }
        assertEquals(0, run.status(), where);
        double tolerance = truth.getMatrix("tol").getDouble(0);
        if (names.contains("X")) {
            assertClose(MatrixFiles.readOne(file, "X"), variable("out.mat", "X"), tolerance);
        }
        if (names.contains("gain")) {
            Matrix gain = variable("out.mat", command.startsWith("kalman") ? "L" : "K");
            assertClose(MatrixFiles.readOne(file, "gain"), gain, tolerance);
        }
        if (names.contains("hsv")) {
            assertClose(MatrixFiles.readOne(file, "hsv"), variable("out.mat", "hsv"), tolerance);
        }
        if (names.contains("poles")) {
            assertPoles(truth, run.numbers("poles"), tolerance);
        }
    }

    private static void assertPoles(MatFile truth, double[] parts, double tolerance) {
        var poles = truth.getMatrix("poles");
        List<Complex> found = new ArrayList<>(IntStream.range(0, parts.length / 2)
                .mapToObj(index -> new Complex(parts[2 * index], parts[2 * index + 1]))
                .toList());
        assertEquals(poles.getNumElements(), found.size());
        for (int index = 0; index < poles.getNumElements(); index++) {
            Complex pole = new Complex(poles.getDouble(index), poles.isComplex() ? poles.getImaginaryDouble(index) : 0);
            Complex match = found.stream()
                    .filter(other -> other.subtract(pole).norm() <= tolerance * pole.norm())
                    .findFirst()
                    .orElse(null);
            assertTrue(found.remove(match), pole + " is not among " + found);
        }
    }
}

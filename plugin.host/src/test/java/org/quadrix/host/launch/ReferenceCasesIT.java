package org.quadrix.host.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.host.files.MatrixFiles;
import org.quadrix.matrix.Matrix;

/** The equations with known answers, from their files to the solution file. */
class ReferenceCasesIT extends InFramework {
    private static final Path CASES = Path.of(System.getProperty("quadrix.shared", "absent"), "cases");

    @BeforeEach
    void needsTheCases() {
        assumeTrue(Files.isDirectory(CASES), "The reference cases are absent.");
    }

    @TestFactory
    List<DynamicTest> eachCaseIsSolvedOrRefused() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (String kind : List.of("carex", "riccati", "darex", "discrete", "quadratic")) {
            try (Stream<Path> files = Files.list(CASES.resolve(kind))) {
                String command = kind.equals("quadratic") ? "uqme" : kind.startsWith("d") ? "dare" : "care";
                for (Path file : files.sorted().toList()) {
                    String name = file.getFileName().toString();
                    tests.add(dynamicTest(name, () -> check(command, file, "--json")));
                    if (command.equals("dare")) {
                        tests.add(dynamicTest(name + " in Java", () -> check(command, file, "--kernel=java")));
                    }
                }
            }
        }
        return tests;
    }

    @ParameterizedTest
    @ValueSource(strings = {"--json", "--kernel=java"})
    void theRailGivesItsGain(String option) {
        Path rail = CASES.resolve("rail371.mat");
        quadrix(List.of("care", rail.toString(), option, "-o", output())).succeeded();
        assertClose(MatrixFiles.readOne(rail, "K"), variable("out.mat", "K"), 1e-8);
    }

    @Test
    void theFinerRailGivesItsGainFromOneFileForEachMatrix() {
        Path rail = CASES.resolve("rail1357");
        List<String> words = new ArrayList<>(List.of("care", "-o", output()));
        Stream.of("A", "B", "C", "E").forEach(name -> words.add("--" + name + "=" + rail.resolve(name + ".mtx")));
        quadrix(words).succeeded();
        assertClose(MatrixFiles.readOne(rail.resolve("K.mtx"), "K"), variable("out.mat", "K"), 1e-8);
    }

    private void check(String command, Path file, String option) {
        List<String> names = MatrixFiles.names(file);
        Run run = quadrix(List.of(command, file.toString(), option, "-o", output()));
        if (names.contains("refuse") || names.contains("may_refuse") && run.status() != 0) {
            assertEquals(3, run.status(), file + ": " + run.out() + run.err());
        } else {
            assertEquals(0, run.status(), file + ": " + run.err());
            Map<String, Matrix> truth = MatrixFiles.read(file, List.of("X", "tol"));
            assertClose(
                    truth.get("X"), variable("out.mat", "X"), truth.get("tol").entry(0, 0));
        }
    }

    private String output() {
        return folder.resolve("out.mat").toString();
    }
}

package org.quadrix.host.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrix.host.files.MatrixFiles;
import org.quadrix.matrix.Matrix;

/** Eigenvalues and verdicts, as the command gives them. */
class UqmeIT extends InFramework {
    private static final Path CASES = Path.of(System.getProperty("quadrix.shared", "absent"), "cases");

    @ParameterizedTest
    @CsvSource({
        "damped_rod, dominant",
        "tandem_dominant, dominant",
        "steel_beam, slowest",
        "steel_beam_fine, slowest",
        "viscous_beam, slowest"
    })
    void aReferenceStructureGivesItsEigenvalues(String name, String end) {
        Path file = reference("vibrations", name);
        Map<String, Matrix> truth = MatrixFiles.read(file, List.of(end, "tol"));
        double[] exact = Arrays.stream(truth.get(end).toDense().toRows())
                .flatMapToDouble(Arrays::stream)
                .toArray();
        Run run = quadrix(List.of("uqme", file.toString(), "--json", "--" + end + "=" + exact.length));
        if (run.status() != 0 && MatrixFiles.names(file).contains("may_refuse")) {
            run.failed(4, "too ill-conditioned");
            return;
        }
        double[] parts = run.numbers(end);
        double[] bounds = run.numbers(end + "Bounds");
        for (int index = 0; index < exact.length; index++) {
            double error = Math.hypot(parts[2 * index] - exact[index], parts[2 * index + 1]);
            assertTrue(error <= bounds[index], run.out());
            assertTrue(error <= truth.get("tol").entry(0, 0) * Math.abs(exact[index]), run.out());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "explosive_debt, explosive",
        "passive_taylor_rule, indeterminate",
        "price_level_unit_root, determinate",
        "real_business_cycle, determinate"
    })
    void aReferenceEconomyGivesItsVerdict(String name, String verdict) {
        Path file = reference("dsge", name);
        Map<String, Matrix> truth = MatrixFiles.read(file, List.of("X", "tol", "inside"));
        assertFalse(quadrix(List.of("uqme", file.toString(), "--json"))
                .succeeded()
                .out()
                .contains("determinacy"));
        Run run = quadrix(List.of("uqme", file.toString(), "--determinacy", "--json", "-o", folder + "/out.mat"));
        assertTrue(run.succeeded().out().contains("\"determinacy\": \"" + verdict + "\""), run.out());
        assertEquals(truth.get("inside").entry(0, 0), run.number("stableRoots") - run.number("unitRoots"));
        assertClose(truth.get("X"), variable("out.mat", "X"), truth.get("tol").entry(0, 0));
    }

    /** The roots are 0.3 ± 0.4i. */
    @Test
    void aVerdictNeedsNoMinimalSolution() throws IOException {
        String model = "uqme --A 1 --B -0.6 --C 0.25 --json";
        quadrix(model).failed(3, "conjugate pair");
        Run run = quadrix(model + " --determinacy --report @page.html");
        assertEquals(2, run.number("stableRoots"));
        assertEquals(0.3, run.number("rootAtFault"), 1e-14);
        assertTrue(run.err().contains("There is no X"), run.err());
        assertTrue(Files.readString(folder.resolve("page.html")).contains("The model is indeterminate"));
    }

    /** Two free masses have a root at zero. */
    @Test
    void everyFormShowsTheBoundsAndWhatIsUnresolved() throws IOException {
        Matrix spring = Matrix.dense(2, 2, new double[] {2, -2, -2, 2});
        model(
                "free.mat",
                Map.of("A", Matrix.identity(2), "B", Matrix.identity(2).scaledBy(5), "C", spring));
        Run run = quadrix("uqme @free.mat --slowest 2 --report @page.html -o @out.mat")
                .succeeded();
        assertTrue(run.out().matches("(?s).*Slowest +0 [+]- \\S+, unresolved\\s+-1 [+]- \\S+\n.*"), run.out());
        assertTrue(run.err().contains("1 of the slowest eigenvalues cannot be told from zero"), run.err());
        assertTrue(variable("out.mat", "slowestBounds").entry(1, 0) < 1e-14);
        assertTrue(Files.readString(folder.resolve("page.html")).matches("(?s).*Error bound.*, unresolved.*"));
        assertTrue(quadrix("uqme @free.mat --slowest 2 --json").out().contains("\"slowestResolved\": [false, true]"));
    }

    private static Path reference(String kind, String name) {
        assumeTrue(Files.isDirectory(CASES), "The reference cases are absent.");
        return CASES.resolve(kind).resolve(name + ".mat");
    }
}

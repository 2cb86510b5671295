package org.quadrix.host.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.quadrix.host.files.MatrixFiles;
import org.quadrix.matrix.Matrix;

/** The command qbd, from a model's file to the text, the JSON object, the solution file and the report. */
class QueuesIT extends InFramework {
    private static final Path CASES = Path.of(System.getProperty("quadrix.shared", "absent"), "cases", "queues");

    /** M/M/2 with arrivals at rate 3 and servers of rate 2. Level 0 holds the empty system and one customer. */
    private static final String TWO_SERVERS =
            "qbd --Up 3 --Local -7 --Down 4 --Local0 [-3,3;2,-5] --Up0 [0;3] --Down1 [0,4]";

    @TestFactory
    List<DynamicTest> eachReferenceCaseIsSolvedByDefault() throws IOException {
        assumeTrue(Files.isDirectory(CASES), "The reference cases are absent.");
        try (Stream<Path> files = Files.list(CASES)) {
            return files.sorted()
                    .map(file -> dynamicTest(file.getFileName().toString(), () -> check(file)))
                    .toList();
        }
    }

    private void check(Path file) {
        Map<String, Matrix> truth = MatrixFiles.read(file, List.of("X", "meanLevel", "levels", "rowSums", "tol"));
        double tolerance = truth.get("tol").entry(0, 0);
        int levels = truth.containsKey("levels") ? truth.get("levels").columns() : 0;
        quadrix(List.of(
                        "qbd",
                        file.toString(),
                        "--levels=" + levels,
                        "-o",
                        folder.resolve("out.mat").toString()))
                .succeeded();
        if (truth.containsKey("X")) {
            assertClose(truth.get("X"), variable("out.mat", "X"), tolerance);
        }
        if (truth.containsKey("rowSums")) {
            double[] ones = new double[truth.get("rowSums").rows()];
            Arrays.fill(ones, 1);
            Matrix sums = Matrix.dense(ones.length, 1, variable("out.mat", "X").times(ones));
            assertEquals(0, sums.minus(truth.get("rowSums")).normInfinity(), tolerance);
        }
        Map.of("meanLevel", "meanLevelError", "levels", "levelErrors").forEach((name, errors) -> {
            for (int index = 0;
                    truth.containsKey(name) && index < truth.get(name).columns();
                    index++) {
                double expected = truth.get(name).entry(0, index);
                double allowed = Math.min(
                        tolerance * expected, variable("out.mat", errors).entry(0, index));
                assertEquals(expected, variable("out.mat", name).entry(0, index), allowed, name);
            }
        });
    }

    /** P(level > k) = (9/14)·(3/4)ᵏ. */
    @Test
    void givesEachMeasureOfALevelZeroOfItsOwnSize() {
        Run run = quadrix(TWO_SERVERS + " --levels 2 --tails 200,0 --quantiles 0.99 --json -o @out.mat");
        assertEquals(18.0 / 7, run.number("meanLevel"), 1e-14);
        assertEquals(18 - 18.0 / 7 * 18 / 7, run.number("variance"), 1e-13);
        assertEquals(0.75, run.number("decayRate"), run.number("decayRateError"));
        assertEquals(9.0 / 14 * Math.pow(0.75, 200), run.number("tails"), run.number("tailErrors"));
        assertTrue(run.number("tailErrors") < 1e-10 * run.number("tails"), run.out());
        assertEquals(15, run.number("quantiles"));
        assertEquals(0, run.number("quantileErrors"));
        assertClose(Matrix.dense(1, 2, new double[] {2.0 / 14, 3.0 / 14}), variable("out.mat", "pi0"), 1e-14);
        assertEquals(0.75, variable("out.mat", "R").entry(0, 0), 1e-15);
        assertEquals(-4, variable("out.mat", "U").entry(0, 0), 1e-14);
        assertTrue(quadrix(TWO_SERVERS).succeeded().out().matches("(?s).*Mean level +2.571428571428\\d* \\+- .*"));
    }

    @Test
    void namesTheBlockOrOptionAtFault() {
        String queue = "qbd --Up 3 --Local -7 --Down 4 ";
        quadrix(queue + "--Up0 [0;3]").failed(2, "needs Local0");
        quadrix(queue + "--tails 3").failed(2, "--tails needs Local0");
        quadrix(queue + "--Local0 [-3,3;2,-5] --Up0 [0;3]").failed(2, "Down1 is 1x1, but must be 1x2");
        quadrix(queue + "--Local0 [-3,3;2,-5] --Up0 [0;2] --Down1 [0,4]").failed(2, "Row 2 of Up0 + Local0");
        quadrix(queue + "--Local0 [-3,3;2,-5] --Up0 [0;3] --Down1 [-1,5]").failed(2, "Down1 holds -1.0");
        quadrix(queue + "--Local0 -3 --Down1 0 --Local1 -3").failed(2, "never returns to level 0");
        quadrix(TWO_SERVERS + " --Local1 -6").failed(2, "Row 1 of Up + Local1 + Down1");
        quadrix(TWO_SERVERS + " --quantiles 99").failed(2, "--quantiles");
        quadrix(TWO_SERVERS + " --tails=-1").failed(2, "--tails");
    }

    @Test
    void aCompressedGShowsWhatItCannotResolve() throws IOException {
        quadrix("gallery tandem --n 2100 --rates 1,8,8 -o @queue.mat").succeeded();
        Run run = quadrix("qbd @queue.mat --levels 30 --json -o @out.mat --report @out.html");
        assertEquals(0.875, run.number("levels"), run.number("levelErrors"));
        assertTrue(run.out().contains("null, null]") && run.err().contains("unknown"), run.out() + run.err());
        assertTrue(Double.isNaN(variable("out.mat", "levels").entry(0, 29)));
        assertFalse(Arrays.stream(variable("out.mat", "pi0").toDense().toColumnMajor())
                .anyMatch(entry -> entry < 0));

        String page = Files.readString(folder.resolve("out.html"));
        int drawn = Pattern.compile("rank (\\d+)</title>")
                .matcher(page)
                .results()
                .mapToInt(rank -> Integer.parseInt(rank.group(1)))
                .max()
                .orElseThrow();
        assertEquals(run.number("rank"), drawn);
        assertTrue(page.contains("The next probability is unknown"), page);

        Matrix levelZero = variable("out.mat", "pi0").transpose();
        model("v.mat", Map.of("V", levelZero));
        quadrix("apply @out.mat @v.mat --matrix R --transpose -o @y.mat").succeeded();
        assertClose(levelZero.scaledBy(1.0 / 8), variable("y.mat", "Y"), 1e-10);
        double[] ones = new double[2100];
        Arrays.fill(ones, 1);
        model("v.mat", Map.of("V", Matrix.dense(2100, 1, ones)));
        quadrix("apply @out.mat @v.mat --matrix U -o @y.mat").succeeded();
        assertClose(Matrix.dense(2100, 1, ones).scaledBy(-8), variable("y.mat", "Y"), 1e-10);
    }
}

package org.quadrix.host.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrix.matrix.Matrix;

/** Which matrices a command takes from a model file, in which shape, and what it says about them. */
class WorkspaceIT extends InFramework {
    /** The double integrator, whose gain is [1, √3]. */
    private static final String PLANT = "A = [0 1; 0 0]; B = [0; 1]; Q = [1 0; 0 1];";

    private static final String OBSERVED = "A = [0 1; 0 0]; B = [0; 1]; C = [1 0];";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "care | S = [0; 0.1]; t = [1 2 3] | S is taken",
                "lqr | K = [1 2]; E = [1 0; 0 2] | E is taken",
                "dare | r = 5 | r in",
                "care | G = [1 0; 0 1] | G in",
                "care | Ts = 0.1 | Ts = 0.1",
                "lqr | Ts = 0.1; t = [1 2 3] | Ts is taken",
                "lqr | dt = 0.1 | dt in",
                "kalman | C = [1 0]; W = 1; R = 2 | R in"
            })
    void givesANoticeOfAStrayOrANearMiss(String command, String more, String notice) throws IOException {
        text("model.m", PLANT + more);
        Run run = quadrix(command + " @model.m --json").succeeded();
        assertTrue(run.err().contains(notice) && run.out().contains(notice), run.err());
    }

    @Test
    void givesNoNoticeOfAModelForRegulatorAndFilter() throws IOException {
        text("model.m", PLANT + "C = [1 0]; D = 0; R = 1; W = 1; V = 2");
        assertEquals("", quadrix("lqr @model.m").succeeded().err());
        assertEquals("", quadrix("kalman @model.m").succeeded().err());
    }

    @Test
    void saysThatTheCostLeavesOutAFeedthrough() throws IOException {
        text("model.m", OBSERVED + "D = 2");
        assertTrue(quadrix("care @model.m").succeeded().err().contains("D in"));
        text("model.m", OBSERVED + "D = 0");
        assertEquals("", quadrix("care @model.m").succeeded().err());
    }

    @Test
    void listsEachInputWithItsSourceAndSize() throws IOException {
        text("model.m", PLANT);
        String line = "care @model.m --Q [1,1] --report @report.html";
        assertTrue(quadrix(line).succeeded().out().contains("B 2x1 from " + folder.resolve("model.m") + ":B"));
        assertTrue(Files.readString(folder.resolve("report.html")).contains("a vector read as the diagonal"));
        String json = quadrix(line + " --json").succeeded().out();
        assertTrue(json.contains("{\"name\": \"Q\", \"source\": \"--Q [1,1]\", \"rows\": 2, \"columns\": 2"), json);
    }

    @Test
    void findsThePlantInStructsLiteralsAndVectors() throws IOException {
        text("one.m", PLANT.replaceAll("[ABQ]", "sys.$0"));
        text("two.m", PLANT.replaceAll("[ABQ]", "sys.$0") + OBSERVED.replaceAll("[ABC]", "old.$0"));
        for (String model : List.of(
                "@one.m", "@two.m:sys", "--A @two.m:sys.A --B @one.m --Q 1", "--A [0,1;0,0] --B [0,1] --Q [1;1]")) {
            quadrix("care " + model + " -o @out.mat").succeeded();
            assertClose(Matrix.adopt(1, 2, new double[] {1, Math.sqrt(3)}), variable("out.mat", "K"), 1e-12);
        }
        quadrix("care @two.m").failed(2, "several models (sys, old)");
        quadrix("care @one.m --Q [1,2,3]").failed(2, "Q");
    }

    @Test
    void aFailedWriteToStandardOutputIsAnError() throws IOException, InterruptedException {
        assumeTrue(Files.exists(Path.of("/dev/full")), "This system has no device that is always full.");
        String line = "\"$0\" care --A 1 --B 1 --Q 1 --json > /dev/full";
        ProcessBuilder shell = new ProcessBuilder(
                "sh", "-c", line, Run.CHECKOUT.resolve("quadrix").toString());
        Run.of(shell, folder, "").failed(2, "Standard output cannot be written");
    }
}

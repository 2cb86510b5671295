package org.quadrix.host.launch;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.quadrix.matrix.Matrix;

/** Which matrices a command takes from a model file, in which shape, and what it says about them. */
class WorkspaceIT extends InFramework {
    /** The double integrator, whose gain is [1, √3]. */
    private static final String PLANT = "A = [0 1; 0 0]; B = [0; 1]; Q = [1 0; 0 1];";

    private static final String OBSERVED = "A = [0 1; 0 0]; B = [0; 1]; C = [1 0];";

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

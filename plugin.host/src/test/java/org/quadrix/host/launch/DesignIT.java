package org.quadrix.host.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.quadrix.matrix.Matrix;

/** The commands dare, lqr and kalman, on plants with closed forms. */
class DesignIT extends InFramework {
    /** The discrete gain for A = 2 and B = Q = R = 1, whose X is 2 + √5. The continuous gain is 2 + √5. */
    private static final double GOLDEN = (1 + Math.sqrt(5)) / 2;

    private static final Matrix ONE = Matrix.identity(1);

    @BeforeEach
    void writePlants() {
        Matrix two = ONE.scaledBy(2);
        model("plain.mat", Map.of("A", two, "B", ONE, "C", ONE));
        model("sampled.mat", Map.of("A", two, "B", ONE, "C", ONE, "Ts", ONE.scaledBy(0.1)));
    }

    @Test
    void eachCommandSaysWhichTimeItTook() {
        for (String line :
                List.of("dare @plain.mat", "dare @sampled.mat", "lqr @sampled.mat", "lqr @plain.mat --discrete")) {
            Run run = quadrix(line + " --poles 1 --json -o @out.mat");
            assertEquals(2 - GOLDEN, run.number("poles"), 1e-14);
            assertTrue(run.out().contains("\"time\": \"discrete\""), run.out());
            assertEquals("", run.err());
            assertEquals(GOLDEN, scalar("K"), 1e-14);
            assertEquals(2 + Math.sqrt(5), scalar("X"), 1e-14);
        }
        Run run = quadrix("lqr @plain.mat --json -o @out.mat");
        assertTrue(run.out().contains("\"time\": \"continuous\""), run.out());
        assertTrue(run.out().contains("\"outcome\": \"solved\", \"seconds\": "), run.out());
        assertTrue(run.number("gainError") < 1e-12);
        assertEquals(-Math.sqrt(5), run.number("poles"), 1e-14);
    }

    @Test
    void aSampledModelIsContinuousOnlyIfAnOptionSaysSo() {
        quadrix("care @sampled.mat").failed(2, "Ts = 0.1");
        quadrix("care @sampled.mat --continuous -o @out.mat").succeeded();
        assertEquals(2 + Math.sqrt(5), scalar("K"), 1e-14);
        quadrix("kalman @sampled.mat --W 1 -o @out.mat").succeeded();
        assertEquals(GOLDEN, scalar("L"), 1e-14);
    }

    /** 2x⁺ = 4x + w with W = 4 is the dual of the golden plant, with the gain of the predictor doubled by E. */
    @Test
    void theDiscreteFilterKeepsItsGainsAndCovariancesApart() {
        quadrix("kalman --A 4 --E 2 --C 1 --W 4 --discrete -o @out.mat").succeeded();
        double prior = 2 + Math.sqrt(5);
        assertEquals(prior, scalar("X"), 1e-14);
        assertEquals(2 * GOLDEN, scalar("L"), 1e-14);
        assertEquals(prior / (prior + 1), scalar("M"), 1e-14);
        assertEquals(prior / (prior + 1), scalar("Z"), 1e-14);
    }

    /** 2q'' = 2u is the double integrator. */
    @Test
    void aSecondOrderPlantNeedsItsOption() {
        model("mass.mat", Map.of("M", ONE.scaledBy(2), "K", Matrix.zero(1, 1), "B", ONE.scaledBy(2)));
        quadrix("lqr @mass.mat --second-order --Q 1 -o @out.mat").succeeded();
        assertClose(Matrix.dense(new double[][] {{1, Math.sqrt(3)}}), variable("out.mat", "K"), 1e-14);
        quadrix("lqr @mass.mat --second-order --Q 1 --sample 2 -o @out.mat").succeeded();
        assertClose(Matrix.dense(new double[][] {{1, 2}, {0, 1}}), variable("out.mat", "Ad"), 1e-14);
        quadrix("lqr @mass.mat --Q 1").failed(2, "--second-order");
        quadrix("lqr @plain.mat --K 1").failed(2, "--second-order");
        quadrix("lqr @mass.mat --second-order --Q 1 --discrete").failed(2, "--sample");
    }

    @Test
    void aGainWithoutXStillServes() {
        quadrix("gallery plate --n 400 -o @plate.mat").succeeded();
        model("v.mat", Map.of("V", Matrix.identity(400)));
        quadrix("care @plate.mat --solver dense -o @dense.mat").succeeded();
        assertTrue(quadrix("lqr @plate.mat --solver gain --json -o @out.mat --report @out.html")
                        .number("gainError")
                < 1e-8);
        assertNull(variable("out.mat", "X"));
        quadrix("apply @out.mat @v.mat --matrix K -o @y.mat").succeeded();
        assertClose(variable("dense.mat", "K"), variable("y.mat", "Y"), 1e-9);
        quadrix("apply @out.mat @v.mat -o @y.mat").failed(2, "found without X");
        quadrix("lqr @plate.mat --check @out.mat").succeeded();
        quadrix("lqr @plate.mat --R 1.1 --check @out.mat").failed(4, "relative error");
        quadrix("care @plate.mat --check @out.mat").failed(2, "found without X");
    }

    @Test
    void badSamplingLeavesEarlierOutputAsItWas() throws IOException {
        text("out.mat", "earlier");
        quadrix("gallery heat --n 5000 -o @large.mat").succeeded();
        quadrix("lqr @large.mat -o @out.mat --sample 0.1").failed(2, "--tustin");
        for (String command : List.of("lqr -o @out.mat ", "kalman -o @out.mat --W 1 ")) {
            quadrix(command + "@plain.mat --sample 0").failed(2, "positive");
            quadrix(command + "@plain.mat --sample -1 --tustin").failed(2, "positive");
            quadrix(command + "@plain.mat --sample NaN").failed(2, "positive");
            quadrix(command + "@plain.mat --tustin").failed(2, "--sample");
            quadrix(command + "@plain.mat --sample 1 --discrete").failed(2, "already discrete");
            quadrix(command + "@sampled.mat --sample 1").failed(2, "--continuous");
        }
        assertEquals("earlier", Files.readString(folder.resolve("out.mat")));
    }

    @Test
    void theReportShowsBothLoopsAndTheResponse() throws IOException {
        text("x0.csv", "3\n");
        assertEquals(
                9 * (2 + Math.sqrt(5)),
                quadrix("dare @sampled.mat --x0 @x0.csv --report @out.html --json")
                        .number("cost"),
                1e-13);
        assertShows(
                "discrete time", "open loop", "dashed unit circle", "from the given start", "Response of the inputs");
        quadrix("lqr @plain.mat --sample 1e-6 --report @out.html").succeeded();
        assertShows("dashed arc of the unit circle", "each starts at 1");
        quadrix("kalman @plain.mat --W 1 --discrete --report @out.html").succeeded();
        assertShows("Predictor gain L", "Measurement-update gain M", "Estimation error");
        quadrix("demo --n 700 --report @out.html").succeeded();
        assertShows("continuous time", "open loop", "6 of the 700 states");
    }

    /** All poles of a delay are 0, and its start takes 40 steps to leave. */
    @Test
    void theResponseOutlastsADelay() throws IOException {
        model("delay.mat", Map.of("A", Matrix.banded(40, new int[] {1}, new double[][] {{1}})));
        quadrix("dare @delay.mat --B 0 --Q 1 --report @out.html").succeeded();
        String page = Files.readString(folder.resolve("out.html"));
        assertTrue(page.split("Response of the")[1].contains(">40</text>"));
    }

    private void assertShows(String... parts) throws IOException {
        String page = Files.readString(folder.resolve("out.html"));
        List.of(parts).forEach(part -> assertTrue(page.contains(part), part));
        assertFalse(page.contains("NaN"));
    }

    private double scalar(String name) {
        return variable("out.mat", name).entry(0, 0);
    }
}

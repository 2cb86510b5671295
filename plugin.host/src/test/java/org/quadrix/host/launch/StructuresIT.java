package org.quadrix.host.launch;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrix.matrix.Matrix;

/** Second-order plants on the command line: their damping, weights, noise and modes. */
class StructuresIT extends InFramework {
    private static final double TURN = 2 * Math.PI;

    /** Two masses that are not coupled, at 5 and 30 Hz, with a force on each. */
    private static final double[] MASSES = {2, 3};

    private static final double[] HERTZ = {5, 30};
    private static final String PAIR = "lqr @pair.mat --second-order --rayleigh 0.02,5,30 --energy --R 0.01";
    private static final String CHAIN = " --second-order --M [2,0;0,1] --D [1,0;0,0] --K [8,-4;-4,4] --C [0,1,0,0]";
    private static final String FIRST_ORDER =
            " --A [0,0,1,0;0,0,0,1;-8,4,-1,0;4,-4,0,0] --E [1,0,0,0;0,1,0,0;0,0,2,0;0,0,0,1] --C [0,1,0,0]";

    @BeforeEach
    void writePair() {
        Matrix k = Matrix.diagonal(stiffness(0), stiffness(1));
        model("pair.mat", Map.of("M", Matrix.diagonal(MASSES), "K", k, "B", Matrix.identity(2)));
    }

    /** One mass under u = −g·q − h·q' has g = √(k² + k/r) − k and h = √(d² + 2mg + m/r) − d. */
    @Test
    void rayleighAndEnergyGiveTheGainAndTheModesOfTheClosedForm() throws IOException {
        Run run = quadrix(PAIR + " --json -o @out.mat");
        Matrix gain = variable("out.mat", "K");
        for (int mode = 0; mode < 2; mode++) {
            double m = MASSES[mode];
            double k = stiffness(mode);
            double d = 2 * 0.02 * Math.sqrt(k * m);
            double g = 100 * k / (Math.sqrt(k * k + 100 * k) + k);
            double h = Math.sqrt(d * d + 2 * m * g + 100 * m) - d;
            assertEquals(g, gain.entry(mode, mode), 1e-9);
            assertEquals(h, gain.entry(mode, 2 + mode), 1e-10);
            assertMode(run, "open", mode, HERTZ[mode], 0.02);
            assertMode(run, "closed", mode, Math.sqrt((k + g) / m) / TURN, (d + h) / (2 * Math.sqrt((k + g) * m)));
        }
        String text = quadrix(PAIR + " --report @out.html").succeeded().out();
        assertTrue(text.contains("Open-loop modes   5 Hz          2%"), text);
        assertTrue(text.contains("Closed-loop modes 5.0622 Hz     15.8%"), text);
        assertTrue(Files.readString(folder.resolve("out.html")).contains("<tr><td>5 Hz<td>2%<td>5.0622 Hz<td>15.8%"));
    }

    @Test
    void aDesignOnTheLowerModeLeavesTheOtherAsItIs() {
        Run all = quadrix(PAIR + " -o @all.mat").succeeded();
        Run run = quadrix(PAIR + " --modes 1 --json -o @one.mat").succeeded();
        assertEquals(
                variable("all.mat", "K").entry(0, 2), variable("one.mat", "K").entry(0, 2), 1e-10, all.out());
        assertMode(run, "closed", 1, HERTZ[1], 0.02);
        assertTrue(run.out().contains("lowest mode alone, up to 5.000 Hz"), run.out());
    }

    /** A control that is too dear to use leaves the modes as they are, by either rule. */
    @ParameterizedTest
    @CsvSource({"--sample 0.01", "--sample 0.01 --tustin"})
    void sampledPolesAreTakenBackToHertz(String sampling) {
        Run run = quadrix(PAIR.replace("0.01", "1e14") + " --json " + sampling);
        for (int mode = 0; mode < 2; mode++) {
            assertMode(run, "open", mode, HERTZ[mode], 0.02);
            assertMode(run, "closed", mode, HERTZ[mode], 0.02);
        }
    }

    @Test
    void theOpenLoopKeepsAModeThatSamplingFolds() {
        Run run = quadrix(PAIR.replace("0.01", "1e14") + " --json --sample 0.025");
        assertMode(run, "open", 1, 30, 0.02);
        assertMode(
                run,
                "closed",
                1,
                Math.hypot(40 - 30 * Math.sqrt(1 - 4e-4), 0.6),
                0.6 / Math.hypot(40 - 30 * Math.sqrt(1 - 4e-4), 0.6));
    }

    /** In millimetres, tonnes and newtons, M, D, K and the gain are a thousandth, and the energy is a thousandfold. */
    @Test
    void aSheetHasTheSameGainInMetresAndInMillimetres() {
        quadrix("gallery sheet --n 1000 -o @m.mat").succeeded();
        Map<String, Matrix> scaled = new HashMap<>(Map.of("B", variable("m.mat", "B")));
        List.of("M", "D", "K")
                .forEach(name -> scaled.put(name, variable("m.mat", name).scaledBy(1e-3)));
        model("mm.mat", scaled);
        quadrix("lqr @m.mat --second-order --energy --R 1e-6 -o @metres.mat").succeeded();
        quadrix("lqr @mm.mat --second-order --energy --R 1e-3 -o @millimetres.mat")
                .succeeded();
        RealMatrix metres = variable("metres.mat", "K").toRealMatrix();
        RealMatrix millimetres = variable("millimetres.mat", "K").scaledBy(1e3).toRealMatrix();
        int half = metres.getColumnDimension() / 2;
        for (int first : new int[] {0, half}) {
            Matrix expected = Matrix.of(metres.getSubMatrix(0, 1, first, first + half - 1));
            assertTrue(expected.normFrobenius() > 1);
            assertClose(expected, Matrix.of(millimetres.getSubMatrix(0, 1, first, first + half - 1)), 1e-8);
        }
    }

    @Test
    void rigidModesAreNamed() {
        quadrix("gallery sheet --free --n 100 -o @free.mat").succeeded();
        String text = quadrix("lqr @free.mat --second-order --Q 1 --R 1e-6")
                .succeeded()
                .out();
        assertEquals(3, Pattern.compile(" 0 Hz +rigid").matcher(text).results().count(), text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --W 3                   | --G [0,0;0,0;1,0;0,1] --W 3
            --W [1,5]               | --W [0,0,1,5]
            --W [1,2,3,4]           | --W [1,2,3,4]
            --G [1;2]               | --G [0;0;1;2]
            --G [1,2] --W 2 --N 0.5 | --G [0;0;1;2] --W 2 --N 0.5
            --G [1;2;3;4]           | --G [1;2;3;4]
            --W 3 --sample 0.1      | --W [0,0,3,3] --sample 0.1
            """)
    void noiseIsAForceUnlessItHasARowForEachState(String second, String first) {
        quadrix("kalman" + CHAIN + " " + second + " -o @second.mat").succeeded();
        quadrix("kalman" + FIRST_ORDER + " " + first + " -o @first.mat").succeeded();
        assertClose(variable("first.mat", "L"), variable("second.mat", "L"), 1e-12);
    }

    /** A free mass whose position is measured has L = [√2·ω; m·ω²], with ω⁴ = W/(m²V). */
    @Test
    void theFilterOfAFreeMassHasItsClosedForm() {
        Run run = quadrix("kalman --second-order --M 2 --K 0 --C [1,0] --W 324 --json");
        assertArrayEquals(new double[] {3 * Math.sqrt(2), 18}, run.numbers("gain"), 1e-12);
        assertMode(run, "closed", 0, 3 / TURN, Math.sqrt(0.5));
    }

    @Test
    void theOptionsOverrideAModelsVariables() throws IOException {
        String plant = "M = [2 0; 0 1]; K = [8 -4; -4 4]; B = [0; 1]";
        text("bare.m", plant + "\n");
        text("full.m", plant + "; D = [9 0; 0 9]; Q = 7; C = [1 0 0 0]\n");
        String options = " --second-order --rayleigh 0.02,1,2 --energy --json";
        Run full = quadrix("lqr @full.m" + options);
        assertArrayEquals(quadrix("lqr @bare.m" + options).numbers("gain"), full.numbers("gain"));
        assertTrue(full.err().contains("is not added"), full.err());
    }

    @Test
    void aFirstOrderFilterIgnoresEarlierGainsBesideItsStruct() throws IOException {
        text("saved.m", "sys.A = -1; sys.C = 1; K = [1 2]; M = [3; 4]\n");
        assertEquals(1, quadrix("kalman @saved.m --W 3 --json").number("gain"), 1e-14);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lqr    | --energy --Q 1                       | --Q and --energy both
            lqr    | --energy --C [1,0,0,0]               | --C and --energy both
            lqr    | --energy --rayleigh 0.02,5,30 --D 1  | --D and --rayleigh both
            lqr    | --energy --rayleigh 0.02,5           | but got 2 numbers
            lqr    | --energy --rayleigh 2,5,30           | For 2%, give 0.02
            lqr    | --energy --rayleigh 0.02,0,30        | must be positive
            lqr    | --R 1                                | by --energy
            lqr    | --energy --K [2,0;-1,2]              | needs a symmetric K, but K(2,1) = -1.0 and K(1,2) = 0.0
            lqr    | --Q 1 --M [1,0;0,-1]                 | semidefinite, but M(2,2) = -1.0
            lqr    | --Q 1 --M [2,1;0,2]                  | only one triangle
            lqr    | --Q 1 --M [1,2;2,1]                  | M(2,1) = 2.0 outweighs
            lqr    | --Q 1 --M [1,0,0;0,1,0;0,0,1]        | M is 3x3, but must be 2x2
            lqr    | --Q 1 --D [1,0,0;0,1,0;0,0,1]        | D is 3x3, but must be 2x2
            lqr    | --Q 1 --K [1,0,0;0,1,0;0,0,1] --rayleigh 0.02,5,30 | M is 2x2, but must be 3x3
            lqr    | --Q 1 --B [1;2;3]                    | B is 3x1, but must be 2x1
            kalman | --C [1,0] --W 1                      | C has 2 columns, but needs 4
            kalman | --C [1,0,0,0] --G [1;2;3]            | each of the 2 positions
            kalman | --C [1,0,0,0]                        | W or G
            kalman | --C [1,0,0,0] --W 1 --E 1            | --E has no place
            """)
    void badInputIsNamed(String command, String options, String cause) {
        quadrix(command + " @pair.mat --second-order " + options).failed(2, cause);
    }

    @Test
    void theOptionsOfAStructureNeedOne() {
        quadrix("lqr --A 1 --B 1 --energy").failed(2, "--energy needs --second-order");
        quadrix("lqr --A 1 --B 1 --Q 1 --rayleigh 0.02,5,30").failed(2, "--rayleigh needs --second-order");
        quadrix("kalman --A 1 --C 1 --W 1 --D 1").failed(2, "--D needs --second-order");
        quadrix("kalman @pair.mat --C [1,0,0,0] --W 1").failed(2, "add --second-order");
        quadrix("gallery beam --n 40 --forward-euler 0.1 -o @beam.mat").failed(2, "--sample");
    }

    private static double stiffness(int mode) {
        return MASSES[mode] * Math.pow(TURN * HERTZ[mode], 2);
    }

    private static void assertMode(Run run, String loop, int index, double frequency, double ratio) {
        String json = run.succeeded().out();
        MatchResult mode = Pattern.compile("\"frequency\": ([^,]+), \"dampingRatio\": ([^}]+)")
                .matcher(json.substring(json.indexOf(loop + "LoopModes")))
                .results()
                .toList()
                .get(index);
        assertEquals(frequency, Double.parseDouble(mode.group(1)), 1e-9 * frequency, json);
        assertEquals(ratio, Double.parseDouble(mode.group(2)), 1e-9, json);
    }
}

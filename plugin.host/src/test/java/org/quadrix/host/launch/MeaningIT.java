package org.quadrix.host.launch;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrix.host.store.OutputFile;
import org.quadrix.matrix.Matrix;

/**
 * What the variables of a model file mean. Each row adds variables to a plant, and gives the options that state the same
 * problem with no file at all.
 */
class MeaningIT extends InFramework {
    private static final Map<String, String> FILES = Map.of(
            "one", "A = [0 1; -2 -3]; B = [0; 1]; Q = [1 0; 0 2];",
            "two", "A = [0 1; -2 -3]; B = [1 0; 1 1]; Q = [1 0; 0 2];",
            "output", "A = [0 1; -2 -3]; B = [0; 1]; C = [1 0];",
            "filter", "A = [0 1; -2 -3]; C = [1 0]; G = [0; 1];",
            "masses", "M = [2 0; 0 1]; K = [8 -4; -4 4]; B = [0; 1]; Q = 1;");

    private static final Map<String, String> OPTIONS = Map.of(
            "one", "--A [0,1;-2,-3] --B [0;1] --Q [1,2]",
            "two", "--A [0,1;-2,-3] --B [1,0;1,1] --Q [1,2]",
            "output", "--A [0,1;-2,-3] --B [0;1] --C [1,0]",
            "filter", "--A [0,1;-2,-3] --C [1,0] --G [0;1]",
            "masses", "--M [2,0;0,1] --K [8,-4;-4,4] --B [0;1] --Q 1");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    lqr    | one    | Ts = 0.1; C = [1 0]; D = 0                | --discrete
                    lqr    | one    | Ts = -1                                   | --discrete
                    lqr    | one    | Ts = 0.1; dt = 0.1                        | --discrete
                    lqr    | one    | Ts = 0; dt = 0.1; mass = 2                |
                    lqr    | one    | dt = 0; t = [1 2 3]                       |
                    dare   | one    | dt = 0.1                                  |
                    dare   | one    | Ts = 0.1; mass = 2                        |
                    kalman | filter | Ts = 0.1                                  | --discrete
                    lqr    | one    | R = 3; r = 0.2; n = 2; m = 1; g = 9.81    | --R 3
                    lqr    | one    | r = [1 2 3]; e = 2; s = 3; M = 5; N = 20  |
                    lqr    | one    | K = [1 2]; S = [2 1; 1 3]; E = [-1; -2]   |
                    lqr    | one    | S = [0; 0.1]; t = [1 2 3]                 | --S [0;0.1]
                    lqr    | one    | N = [0; 0.1]; K = [1 2]; S = [2 1; 1 3]   | --S [0;0.1]
                    lqr    | one    | E = [1 0; 0 2]; M = [1 0; 0 2]; K = [1 2] | --E [1,0;0,2]
                    lqr    | one    | E = 1; S = 0; Qn = 2; Rn = 3; G = [0; 1]  |
                    lqr    | two    | S = [0.1 0; 0 0.1]                        | --S 0.1
                    lqr    | one    | C = [1 0]; D = 2; R = 4; W = 1; V = 2     | --R 4
                    lqr    | one    | C = [1 0]; G = [0; 1]; W = 1; N = 0.5     |
                    lqr    | output | D = 2; R = 3                              | --R 7 --S [2;0]
                    care   | output | D = 2; S = [0; 0.1]                       | --R 5 --S [2;0.1]
                    dare   | output | D = 0                                     |
                    kalman | output | Q = 5; R = 3; W = 2; V = 4                | --W 2 --V 4
                    kalman | output | Q = 5; R = 3; W = 2                       | --W 2
                    kalman | filter | B = [1; 1]; Q = 5; W = 2; N = [0; 0.1]    | --W 2
                    kalman | filter | W = 2; N = 0.5                            | --W 2 --N 0.5
                    kalman | filter | W = 2; R_lqr = 3; n = 2; Nt = 100         | --W 2
                    lqr --second-order | masses | D = 0.5; C = [1 0; 0 1]       | --D 0.5
                    lqr --second-order | masses | C = [1 0 0 0]                 |
                    """)
    void aClearFileIsSolvedInSilence(String command, String plant, String more, String stated) throws IOException {
        text("model.m", FILES.get(plant) + more + "\n");
        assertMeans(command, "", plant, stated);
    }

    /** The last four columns are the option that picks each reading, and the same problem stated by options. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    lqr    | one    | Ts = 0.1; mass = 2        | Ts | --discrete | --discrete | --continuous |
                    lqr    | one    | dt = 0.1                  | dt | --discrete | --discrete | --continuous |
                    lqr    | one    | p.ts = 0.1                | ts | --discrete | --discrete | --continuous |
                    lqr    | one    | Ts = [1 2]                | Ts | --discrete | --discrete | --continuous |
                    kalman | filter | Ts = -2                   | Ts | --discrete | --discrete | --continuous |
                    lqr    | one    | r = 0.2                   | r  | --R @model.m:r      | --R 0.2   | --R 1 |
                    dare   | two    | R_lqr = [2 3]             | R_lqr | --R @model.m:R_lqr | --R [2,3] | --R 1 |
                    care   | one    | weights.R = 2             | R  | --R @model.m:weights.R | --R 2  | --R 1 |
                    lqr    | one    | M = [1 0; 0 2]            | M  | --E @model.m:M      | --E [1,0;0,2] | --E 1 |
                    lqr    | one    | E = 2                     | E  | --E @model.m:E      | --E 2     | --E 1 |
                    lqr    | two    | N = 0.1                   | N  | --N @model.m:N      | --S 0.1   | --N 0 |
                    lqr    | two    | K = 1; S = [0.1 0; 0 0.1] | S  | --S @model.m:S      | --S 0.1   | --S 0 |
                    lqr    | one    | S = [0; 0.1]; N = [0.1; 0] | N | --S @model.m:S | --S [0;0.1] | --N @model.m:N | --S [0.1;0]
                    lqr    | output | d = 2                     | d  | --D @model.m:d      | --D 2     | --D 0 |
                    lqr    | output | D = 2; M = 1; K = 3       | D  | --D @model.m:D      | --D 2     | --D 0 |
                    kalman | filter | Q = 50                    | Q  | --W @model.m:Q      | --W 50    | --W 1 |
                    kalman | filter | W = 2; R = 3              | R  | --V @model.m:R | --W 2 --V 3 | --V 1 | --W 2
                    kalman | filter | B = [1; 1]; Rn = 3        | Rn | --V @model.m:Rn     | --V 3     | --V 1 |
                    kalman | filter | W = 9; N = 2              | N  | --N @model.m:N | --W 9 --N 2 | --N 0 | --W 9
                    lqr --second-order | masses | C = [1 0; 0 2] | C | --D @model.m:C      | --D [1,0;0,2] | --D 0 |
                    """)
    void aDoubtNamesBothReadings(
            String command,
            String plant,
            String more,
            String name,
            String first,
            String firstStated,
            String second,
            String secondStated)
            throws IOException {
        text("model.m", FILES.get(plant) + more + "\n");
        Run refusal = quadrix(command + " @model.m").failed(2, name + " ");
        for (String option : List.of(first, second)) {
            assertTrue(refusal.err().contains(option.replace("@", folder + "/")), refusal.err());
        }
        assertFalse(refusal.err().contains("quadrix lqr"), refusal.err());
        assertMeans(command, first, plant, firstStated);
        assertMeans(command, second, plant, secondStated);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    care @model.m                         | Ts = 0.1                    | --continuous
                    care @model.m                         | dt = 0.1                    | quadrix dare
                    dare @model.m                         | Ts = 0                      | --discrete
                    dare @model.m                         | dt = 0                      | --discrete
                    lqr @model.m --sample 0.1             | Ts = 0.1                    | --continuous
                    lqr @model.m --continuous --discrete  | Ts = 0.1                    | not both
                    lqr --A @model.m --B @model.m --Q 1   | Ts = 0.1                    | --discrete
                    lqr @model.m                          | S = [1 2 3]                 | --S 0
                    lqr @model.m                          | E = [1; 2]                  | --E 1
                    lqr @model.m --Q 1 --C [1,0]          | R = 1                       | --Q and --C
                    lqr @model.m --S 0 --N 0              | R = 1                       | --S and --N
                    lqr @model.m --D 1                    | R = 1                       | only where C
                    lqr @model.m --C [0,1]                | C = [1 0]; D = 2            | --D 0
                    care @model.m                         | G = [1 0; 0 1]              | icare
                    kalman @model.m                       | C = [1 0]; W = 1; G = 9.81  | --G 1
                    kalman @model.m --W @model.m:Q        | C = [1 0]; R = 3            | --V 1
                    """)
    void aContradictionIsRefused(String line, String more, String cause) throws IOException {
        text("model.m", FILES.get("one") + more + "\n");
        quadrix(line).failed(2, cause);
    }

    @Test
    void aFeedthroughCountsAsTheClosedFormSays() {
        // x' = -x + u with the cost (x + 2u)² + u²: -2X - (X + 2)²/5 + 1 = 0, and K = (X + 2)/5.
        assertEquals(
                Math.sqrt(2) - 1, quadrix("lqr --A -1 --B 1 --C 1 --D 2 --json").number("gain"), 1e-14);
    }

    @Test
    void aStructKeepsItsOwnTimeAndWeights() throws IOException {
        String struct = FILES.get("one").replaceAll("[ABQ]", "sys.$0");
        text("model.m", struct + "sys.Ts = 0.1; mass = 2; R = 3\n");
        assertMeans("lqr", "", "one", "--discrete --R 3");
        text("model.m", struct + "Ts = 0.1\n");
        quadrix("lqr @model.m").failed(2, "--continuous");
        text("model.m", struct + "sys.R = 2; R = 3\n");
        quadrix("lqr @model.m").failed(2, "R and sys.R");
        assertMeans("lqr", "--R @model.m:R", "one", "--R 3");
        text("model.m", FILES.get("one") + struct + "sys.R = 2; sys.Ts = 0.1\n");
        assertMeans("lqr", "", "one", "");
    }

    @Test
    void theComplexPolesOfAnEarlierDesignAreNoMassMatrix() {
        OutputFile.reserve(folder.resolve("model.m")).writeMat(file -> {
            file.matrix("A", Matrix.dense(new double[][] {{0, 1}, {-2, -3}}));
            file.row("B", 0, 1);
            file.row("Q", 1, 2);
            file.row("K", 1, 2);
            file.column("E", List.of(new Complex(-1, 1), new Complex(-1, -1)));
        });
        assertMeans("lqr", "", "one", "");
    }

    @Test
    void aBlockOfAQueuesBoundaryIsNotOverlooked() throws IOException {
        text("queue.m", "Up = [1]; Local = -3; Down = 2; Local0 = -0.5; up_0 = 0.5\n");
        quadrix("qbd @queue.m").failed(2, "up_0");
        assertEquals(2.0 / 3, quadrix("qbd @queue.m --Up0 @queue.m:up_0 --json").number("meanLevel"), 1e-13);
    }

    private void assertMeans(String command, String options, String plant, String stated) {
        Run run = quadrix((command + " @model.m --json " + options).strip()).succeeded();
        assertEquals("", run.err());
        String given = command.equals("kalman") ? OPTIONS.get(plant).replace(" --B [0;1]", "") : OPTIONS.get(plant);
        Run truth = quadrix((command + " --json " + given + " " + (stated == null ? "" : stated)).strip());
        assertArrayEquals(truth.numbers("gain"), run.numbers("gain"), 1e-12);
    }
}

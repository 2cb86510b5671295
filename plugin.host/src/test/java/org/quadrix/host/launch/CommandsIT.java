package org.quadrix.host.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.quadrix.matrix.Matrix;

class CommandsIT extends InFramework {
    private static final double ROOT_3 = Math.sqrt(3);
    private static final Matrix A = Matrix.dense(new double[][] {{0, 1}, {0, 0}});
    private static final Matrix B = Matrix.dense(new double[][] {{0}, {1}});
    private static final Matrix GAIN = Matrix.dense(new double[][] {{1, ROOT_3}});

    /** The double integrator, whose X for Q = I and R = 1 is [√3 1; 1 √3]. */
    @BeforeEach
    void writePlant() throws IOException {
        model("plant.mat", Map.of("A", A, "B", B, "Q", Matrix.identity(2)));
        text("a.csv", "0,1\n0,0\n");
        text("b.csv", "0\n1\n");
    }

    @Test
    void careGivesTheGainThePolesAndTheCost() {
        Run run = quadrix("care @plant.mat -o @out.mat --json --poles 2 --x0 @b.csv --report @out.html");
        assertEquals(ROOT_3, run.number("cost"), 1e-14);
        assertEquals(-ROOT_3 / 2, run.number("poles"), 1e-14);
        assertTrue(run.number("residualOverQ") < 1e-14);
        assertEquals(1, run.out().lines().count());
        assertEquals("", run.err());
        assertClose(GAIN, variable("out.mat", "K"), 1e-14);
        assertClose(Matrix.dense(new double[][] {{ROOT_3, 1}, {1, ROOT_3}}), variable("out.mat", "X"), 1e-14);
        assertTrue(Files.exists(folder.resolve("out.html")));
    }

    @Test
    void everyWayToStateThePlantGivesTheSameGain() {
        Matrix none = Matrix.zero(0, 0);
        model(
                "scalars.mat",
                Map.of("A", A, "B", B, "Q", Matrix.diagonal(4), "R", Matrix.diagonal(4), "E", none, "S", none));
        model("output.mat", Map.of("A", A, "B", B, "C", Matrix.identity(2), "N", Matrix.diagonal(50)));
        model("named.mat", Map.of("F", A, "G", B));
        for (String arguments : List.of(
                "--A @a.csv --B @b.csv --Q 1",
                "--A @a.csv --B @b.csv --C 3 --R 9 --E 1 --S 0",
                "@scalars.mat",
                "@scalars.mat --C 2",
                "@output.mat",
                "--A @named.mat:F --B @named.mat:G --Q @plant.mat")) {
            quadrix("care " + arguments + " -o @out.mat").succeeded();
            assertClose(GAIN, variable("out.mat", "K"), 1e-14);
        }
    }

    @Test
    void theCrossTermMayBeCalledN() {
        // −2x − (x + 1)² + 6 = 0 has the stabilizing root 1.
        quadrix("care --A -1 --B 1 --Q 6 --N 1 -o @out.mat").succeeded();
        assertEquals(2, variable("out.mat", "K").entry(0, 0), 1e-14);
    }

    @Test
    void kalmanSolvesTheDual() throws IOException {
        text("c.csv", "1,0\n");
        quadrix("kalman --A @a.csv --C @c.csv --W 1 -o @out.mat").succeeded();
        assertClose(Matrix.dense(new double[][] {{ROOT_3}, {1}}), variable("out.mat", "L"), 1e-14);
        quadrix("kalman --A @a.csv --C @c.csv --G @b.csv --W 32 --V 2 -o @out.mat")
                .succeeded();
        assertClose(Matrix.dense(new double[][] {{Math.sqrt(8)}, {4}}), variable("out.mat", "L"), 1e-14);
    }

    @Test
    void applyWorksFromTheCompressedSolutionAlone() {
        int states = 2100;
        Matrix v = Matrix.dense(states, 2, new Random(1).doubles(2 * states).toArray());
        model("v.mat", Map.of("V", v, "other", A));
        quadrix("gallery chain --n " + states + " -o @chain.mat").succeeded();
        quadrix("care @chain.mat -o @out.mat").succeeded();
        assertNull(variable("out.mat", "X"));
        quadrix("apply @out.mat @v.mat -o @y.mat").succeeded();
        quadrix("apply @out.mat @v.mat --matrix K -o @u.mat").succeeded();
        Matrix feedback = variable("out.mat", "K").times(v);
        assertClose(feedback, variable("chain.mat", "B").transpose().times(variable("y.mat", "Y")), 1e-11);
        assertClose(feedback, variable("u.mat", "Y"), 1e-13);
        quadrix("apply @out.mat @b.csv -o @y.mat").failed(2, "needs 2100 rows");
        quadrix("apply @chain.mat @v.mat -o @y.mat").failed(2, "not a solution file");
    }

    @Test
    void uqmeFindsTheSmallerRoots() throws IOException {
        text("c.csv", "4,0\n0,6\n");
        Run run =
                quadrix("uqme --A 1 --B -5 --C @c.csv --dominant 1 --slowest 1 --json -o @out.mat --report @out.html");
        assertEquals(2, run.number("dominant"), 1e-13);
        assertEquals(1, run.number("slowest"), 1e-13);
        assertClose(Matrix.diagonal(1, 2), variable("out.mat", "X"), 1e-13);

        quadrix("uqme --A 1 --B -5 --C @c.csv --report @out.html").succeeded();
        assertTrue(Files.readString(folder.resolve("out.html")).contains("2 of 2 eigenvalues"));
    }

    @Test
    void qbdMatchesTheClosedForm() {
        quadrix("gallery tandem --n 90 --rates 1,2,4 -o @queue.mat").succeeded();
        Run run = quadrix("qbd @queue.mat --levels 2 --json -o @out.mat --report @out.html");
        assertEquals(1.0 / 3, run.number("meanLevel"), 1e-10);
        assertEquals(0.75, run.number("levels"), 1e-10);
        assertEquals(0.375, variable("out.mat", "pi0").entry(0, 0), 1e-10);
        quadrix("qbd --Up 2 --Local -3 --Down 1 --Local0 -2").failed(3, "drift");
        assertEquals(1, quadrix("qbd --Up 2 --Local -3 --Down 1 --json").number("drift"), 1e-14);
    }

    @Test
    void aFailureNamesItsCauseAndKeepsTheEarlierFile() throws IOException {
        text("out.mat", "earlier");
        Run run = quadrix("care --A 1 --B 0 --Q 1 -o @out.mat --json").failed(3, "stabiliz");
        assertTrue(run.out().startsWith("{\"error\": \"no-solution\""), run.out());
        quadrix("care --A @a.csv --B @b.csv -o @out.mat").failed(2, "Q or C");
        quadrix("care @plant.mat --Q [1,2,3] -o @out.mat").failed(2, "Q");
        quadrix("care @absent.mat -o @out.mat").failed(2, "absent.mat");
        quadrix("care @plant.mat --solver best -o @out.mat").failed(2, "dense");
        quadrix("care @plant.mat --kernel fastest -o @out.mat").failed(2, "fastest");
        quadrix("care @plant.mat --tol 7 -o @out.mat").failed(2, "tolerance");
        quadrix("care @plant.mat --poles -1 -o @out.mat").failed(2, "--poles");
        quadrix("care @plant.mat --fast -o @out.mat").failed(2, "--help");
        assertEquals("earlier", Files.readString(folder.resolve("out.mat")));
    }

    @Test
    void outputsAreCheckedBeforeTheSolve() {
        quadrix("care --A 1 --B 0 --Q 1 -o @absent/out.mat").failed(2, "no folder");
        quadrix("care @plant.mat -o @plant.mat").failed(2, "would replace");
        quadrix("care @plant.mat -o @same --report @same").failed(2, "would replace");
        assertFalse(Files.exists(folder.resolve("same")));
    }

    @Test
    void theGalleryRefusesWhatItCannotMake() {
        quadrix("gallery bridge --n 5 -o @m.mat").failed(2, "laplace");
        quadrix("gallery heat --n 5 --growth 1 -o @m.mat").failed(2, "reaction");
        quadrix("gallery tandem --n 5 --rates 1,2 -o @m.mat").failed(2, "three numbers");
        quadrix("gallery reaction --n 9 --growth 0.5 -o @m.mat").succeeded();
        assertEquals(-1.5, variable("m.mat", "A").entry(0, 0), 1e-14);
    }

    @Test
    void theToolExplainsItself() {
        assertTrue(quadrix("solvers --json").succeeded().out().startsWith("{\"riccati\": [{\"name\": \"auto\""));
        assertEquals(40, quadrix("demo --n 40 --json").number("n"));
        for (String command :
                List.of("demo", "lqr", "care", "dare", "kalman", "uqme", "qbd", "apply", "gallery", "solvers")) {
            assertTrue(quadrix("--help").succeeded().out().contains(command));
            assertTrue(quadrix("help " + command).succeeded().out().contains("--json"));
        }
        quadrix("solve").failed(2, "not a command");
        quadrix(List.of()).failed(2, "Usage");
    }
}

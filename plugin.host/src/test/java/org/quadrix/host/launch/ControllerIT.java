package org.quadrix.host.launch;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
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
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.quadrix.host.files.MatrixFiles;
import org.quadrix.matrix.Matrix;

/** The commands lyap, reduce and lqg, from their files to the C code. */
class ControllerIT extends InFramework {
    private static final Path SHARED = Path.of(System.getProperty("quadrix.shared", "absent"));
    private static final String CART_POLE = """
            A = [0 1 0 0; 0 0 -0.981 0; 0 0 0 1; 0 0 21.582 0]; B = [0; 1; 0; -2]; C = [1 0 0 0; 0 0 1 0];
            Q = [10 1 100 1]; R = 0.1; G = [0; 1; 0; -2]; W = 0.01; V = 1e-6;
            """;

    @Test
    void theHankelValuesOfTheBuildingAreThePublishedOnes() {
        Path building = SHARED.resolve("models/slicot_building.mat");
        assumeTrue(Files.exists(building), "The reference models are absent.");

        double[] found = quadrix(List.of("reduce", building.toString(), "--order", "10", "--json"))
                .numbers("hsv");

        Matrix published = MatrixFiles.readOne(building, "hsv");
        IntStream.range(0, 48).forEach(at -> assertEquals(1, found[at] / published.entry(at, 0), 1e-6));
    }

    @Test
    void aReducedDiscreteModelIsReadByEveryCommand() {
        quadrix("gallery plate --n 100 --outputs --backward-euler 0.1 -o @plate.mat")
                .succeeded();
        for (String file : List.of("@small.mat", "@small.npz")) {
            quadrix("reduce @plate.mat --order 4 --report @small.html -o " + file)
                    .succeeded();
            for (String command : List.of(
                    "lqr", "dare", "kalman --W 1", "lqg --W 1", "lyap --transpose --report @x.html", "reduce")) {
                assertTrue(
                        quadrix(command + " --json " + file).succeeded().out().contains("\"time\": \"discrete\""),
                        command);
            }
        }
    }

    @Test
    void theGramiansAreThoseOfTheirEquations() throws IOException {
        text("plant.m", "A = [-1 2; 0 -3]; B = [0; 1]; C = [1 0]");

        quadrix("lyap @plant.m -o @reached.mat").succeeded();
        quadrix("lyap @plant.m --transpose -o @seen.mat").succeeded();

        assertClose(
                Matrix.dense(new double[][] {{2, 1}, {1, 2}}).scaledBy(1 / 12.0), variable("reached.mat", "X"), 1e-14);
        assertClose(Matrix.dense(new double[][] {{6, 3}, {3, 2}}).scaledBy(1 / 12.0), variable("seen.mat", "X"), 1e-14);
        quadrix("lyap @plant.m --check @reached.mat").succeeded();
        quadrix("lyap @plant.m --check @seen.mat").failed(4, "relative error");
    }

    /** With a = 0 and b = 1, the weights 2, 1 and 1 give the double pole −1. */
    @Test
    void theRegulatorFeedsTheIntegralsBack() {
        assertArrayEquals(
                new double[] {2, -1},
                quadrix("lqr --A 0 --B 1 --C 1 --Q 2 --integral 1 --json --report @r.html")
                        .numbers("gain"),
                1e-12);
    }

    @Test
    void aStructureHasTheControllerOfItsFirstOrderForm() throws IOException {
        text("second.m", "M = 2; D = 1; K = 8; B = 1; C = [1 0]; W = 3");
        text("first.m", "A = [0 1; -4 -0.5]; B = [0; 0.5]; G = [0; 0.5]; C = [1 0]; W = 3; Q = [8 2]");

        quadrix("lqg @second.m --second-order --energy -o @second.mat").succeeded();
        quadrix("lqg @first.m -o @first.mat").succeeded();

        assertClose(variable("first.mat", "Ac"), variable("second.mat", "Ac"), 1e-12);
        assertArrayEquals(
                quadrix("reduce @first.m --json").numbers("hsv"),
                quadrix("reduce @second.m --second-order --json").numbers("hsv"),
                1e-13);
    }

    @Test
    void badInputLeavesEarlierFilesAsTheyWere() throws IOException {
        text("cart.m", CART_POLE);
        text("law.c", "earlier");
        text("out.mat", "earlier");
        String command = "lqg @cart.m --code @law.c -o @out.mat";

        quadrix(command).failed(2, "--code needs a discrete controller");
        quadrix(command + " --sample 0.02 --integral 1").failed(2, "more integrated outputs (2) than inputs (1)");
        quadrix(command + " --sample 0.02 --order 5").failed(2, "from 1 to 4");
        quadrix(command + " --sample 0.02 --tustin --integrate-cost").failed(2, "zero-order hold");
        quadrix("lqg @cart.m --sample 0.02 --code @cart.m").failed(2, "would replace");
        text("both.m", "A = -1; B = 1; C = 1; Q = 1; W = 1; N = 0.5");
        quadrix("lqg @both.m").failed(2, "--S ");

        assertEquals(
                "earlierearlier",
                Files.readString(folder.resolve("law.c")) + Files.readString(folder.resolve("out.mat")));
    }

    @Test
    void theCCodeGivesTheInputsOfTheMatrices() throws Exception {
        text("cart.m", CART_POLE);
        String hostile = "*/ #error ??/ /* <b>\\";
        text("c.csv", ",x,v,angle,rate\n" + hostile + ",1,0,0,0\ntilt,0,0,1,0\n");
        text("weight.m", "w = [5 0]");
        quadrix(
                        "lqg @cart.m --C @c.csv --sample 0.02 --integral @weight.m --code @cart-pole.c --report @r.html -o @out.mat")
                .succeeded();
        quadrix("lqr @cart.m --sample 0.02 -o @plant.mat").succeeded();
        Matrix a = variable("plant.mat", "Ad");
        Matrix b = variable("plant.mat", "Bd");
        text("main.c", """
                #include <stdio.h>
                #include "cart-pole.c"
                int main(void) {
                    const double a[] = {%s}, b[] = {%s}, r[] = {1};
                    double x[4] = {0, 0, 0.1, 0}, z[5] = {0}, u[1], next[4];
                    for (int step = 0; step < 1000; step++) {
                        const double y[] = {x[0], x[2]};
                        cart_pole_step(z, y, r, u);
                        printf("%%.17g\\n", u[0]);
                        for (int i = 0; i < 4; i++) {
                            next[i] = b[i] * u[0];
                            for (int j = 0; j < 4; j++) next[i] += a[i + 4 * j] * x[j];
                        }
                        for (int i = 0; i < 4; i++) x[i] = next[i];
                    }
                    return 0;
                }
                """.formatted(entries(a), entries(b)));

        double[] inputs = Peers.c(folder, "main.c")
                .lines()
                .mapToDouble(Double::parseDouble)
                .toArray();

        Map<String, Matrix> law = MatrixFiles.read(folder.resolve("out.mat"), List.of("Ac", "Bc", "Cc", "Dc", "Br"));
        Function<String, RealMatrix> matrix =
                name -> Objects.requireNonNull(law.get(name)).toRealMatrix();
        RealVector x = MatrixUtils.createRealVector(new double[] {0, 0, 0.1, 0});
        RealVector z = MatrixUtils.createRealVector(5);
        for (double input : inputs) {
            RealVector y = MatrixUtils.createRealVector(new double[] {x.getEntry(0), x.getEntry(2)});
            RealVector u = matrix.apply("Cc").operate(z).add(matrix.apply("Dc").operate(y));
            assertEquals(u.getEntry(0), input, 1e-10);
            z = matrix.apply("Ac")
                    .operate(z)
                    .add(matrix.apply("Bc").operate(y))
                    .add(matrix.apply("Br").getColumnVector(0));
            x = a.toRealMatrix().operate(x).add(b.toRealMatrix().operate(u));
        }
        assertEquals(1000, inputs.length);
        assertEquals(1, x.getEntry(0), 1e-4);
        assertTrue(Files.readString(folder.resolve("cart-pole.c")).contains("#error"));
        assertFalse(Files.readString(folder.resolve("r.html")).contains("<b>"));
    }

    private static String entries(Matrix matrix) {
        return Arrays.stream(matrix.toDense().toColumnMajor())
                .mapToObj(Double::toString)
                .collect(Collectors.joining(", "));
    }

    /** SciPy forms the loop with all states. Above 600 of them, Quadrix never does. */
    @Test
    void sciPyConfirmsTheStabilityAndTheCostOnTheWholePlant() throws Exception {
        quadrix("gallery plate --n 625 --growth 0.6 --outputs -o @plate.mat").succeeded();
        quadrix("lqr @plate.mat --Q 1 -o @k.mat").succeeded();
        quadrix("kalman @plate.mat --W 1 -o @l.mat").succeeded();

        double ratio = quadrix("lqg @plate.mat --Q 1 --W 1 --json -o @out.mat").number("costRatio");

        assertEquals(ratio, Double.parseDouble(Peers.python(folder, """
                import numpy as np, scipy.io as io, scipy.linalg as la
                p, o = io.loadmat('plate.mat'), io.loadmat('out.mat')
                A, B, C, K, L = p['A'].toarray(), p['B'], p['C'], io.loadmat('k.mat')['K'], io.loadmat('l.mat')['L']
                def cost(loop, noise, law):
                    assert la.eigvals(loop).real.max() < 0
                    X = la.solve_continuous_lyapunov(loop, -noise @ noise.T)
                    return np.trace(X[:len(A), :len(A)]) + np.trace(law @ X @ law.T)
                loop = np.block([[A, B @ o['Cc']], [o['Bc'] @ C, o['Ac']]])
                print(cost(loop, np.vstack([L, o['Bc']]), np.hstack([0 * K, o['Cc']])) / cost(A - B @ K, L, K))
                """)), 1e-8);
        assertTrue(ratio <= 1.01);
    }

    /** Each lightly damped mode needs a shift of its own. SciPy works in the modes of the undamped sheet, each at unit energy. */
    @Test
    void sciPyConfirmsTheControllerOfASteelSheet() throws Exception {
        quadrix("gallery sheet --n 700 --outputs -o @sheet.mat").succeeded();

        double ratio = quadrix(
                        "lqg @sheet.mat --second-order --energy --R 1e-8 --G @sheet.mat:B --V 1e-18 --json -o @out.mat")
                .number("costRatio");

        assertEquals(ratio, Double.parseDouble(Peers.python(folder, """
                import numpy as np, scipy.io as io, scipy.linalg as la
                p, o = io.loadmat('sheet.mat'), io.loadmat('out.mat')
                squares, U = la.eigh(p['K'].toarray(), p['M'].toarray())
                w = np.diag(np.sqrt(squares))
                A = np.block([[0 * w, w], [-w, -U.T @ p['D'] @ U]])
                B = np.vstack([0 * p['B'], U.T @ p['B']])
                C = p['C'] @ la.block_diag(U / np.sqrt(squares), U)
                def riccati(a, f, q):
                    size = np.sqrt(la.norm(q) / la.norm(f))
                    v = la.schur(np.block([[a, -f * size], [-q / size, -a.T]]), sort='lhp')[1][:, :len(a)]
                    return size * v[len(a):] @ la.inv(v[:len(a)])
                K = 1e8 * B.T @ riccati(A, 1e8 * B @ B.T, np.eye(len(A)))
                L = 1e18 * riccati(A.T, 1e18 * C.T @ C, B @ B.T) @ C.T
                def cost(loop, noise, law):
                    loop, (units, _) = la.matrix_balance(loop, permute=False, separate=True)
                    assert la.eigvals(loop).real.max() < 0
                    X = la.solve_continuous_lyapunov(loop, -noise @ noise.T / np.outer(units, units)) * np.outer(units, units)
                    return np.trace(X[:len(A), :len(A)]) + 1e-8 * np.trace(law @ X @ law.T)
                loop = np.block([[A, B @ o['Cc']], [o['Bc'] @ C, o['Ac']]])
                print(cost(loop, np.vstack([L, o['Bc']]), np.hstack([0 * K, o['Cc']])) / cost(A - B @ K, L, K))
                """)), 1e-6);
        assertTrue(ratio <= 1.01);
    }

    /** The mode has a damping ratio of 1e-5, and is hardly weighted, so it stays a sharp peak of the sensitivity. */
    @Test
    void theOctaveFunctionsAgreeWithTheControlPackage() throws Exception {
        assertEquals("equal", Peers.octaveControl(folder, """
                A = blkdiag([0 7; -7 -14e-5], [-1 1; 0 -2]); B = [1; 2; 1; 1]; C = [1 -1 2 1]; D = 0.5;
                Q = diag([1e-9 1e-9 1 1]); sys = ss(A, B, C, D);
                c = quadrix_lqg(sys, Q, 1, Q, 1);
                K = lqr(A, B, Q, 1); L = lqe(A, eye(4), C, Q, 1);
                assert({c.Ac, c.Bc, c.Cc}, {A - B*K - L*C + L*D*K, L, -K}, 1e-8);
                S = feedback(ss(1), ss(c.Ac, c.Bc, c.Cc, c.Dc) * sys, '+');
                assert([c.sensitivityPeak, c.phaseMargin], [norm(S, inf, 1e-9), 2 * atand(0.5 / norm(S - 0.5, inf, 1e-9))], -1e-6);
                assert(quadrix_lyap(A, Q), lyap(A, Q), 1e-9);
                sampled = c2d(sys, 0.1);
                [X, Z] = quadrix_dlyap(sampled.a, [], sampled.b);
                assert(norm(Z * Z' - dlyap(sampled.a, sampled.b * sampled.b')) < 1e-8 * norm(X));
                small = quadrix_reduce(sampled, 'order', 3);
                assert({small.hsv, small.Ts}, {hsvd(sampled), 0.1}, -1e-6);
                disp('equal');
                """));
    }
}

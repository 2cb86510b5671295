package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RiccatiEquationSolver;
import org.hipparchus.linear.RiccatiEquationSolverImpl;
import org.junit.jupiter.api.Test;
import org.quadrix.control.Controller;
import org.quadrix.control.Noises;
import org.quadrix.control.Regulator;
import org.quadrix.control.StateSpace;
import org.quadrix.control.Weights;
import org.quadrix.discovery.QuadrixSolver;
import org.quadrix.discovery.Solvers;
import org.quadrix.hipparchus.QuadrixRiccatiSolver;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QuadraticEquationSolver;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.quadratic.QueueModel;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.InvalidInputException;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5File;

class ConsumerTest {
    @Test
    void serviceLoaderFindsEverySolverWithAutoFirst() {
        assertEquals(List.of("auto", "dac", "dense", "lowrank", "sda"), names(RiccatiSolver.class));
        assertEquals(List.of("auto", "dac", "dense", "cr"), names(QuadraticEquationSolver.class));
        String message = assertThrows(InvalidInputException.class, () -> Solvers.quadratic("sda"))
                .getMessage();
        assertTrue(message.endsWith("auto, dac, dense, cr."), message);
    }

    /** With A = B = Q = R = 1, X is the golden ratio, and K = X/(1 + X) is its inverse. */
    @Test
    void computesADiscreteGainOnTheNativeKernel() {
        Matrix one = Matrix.identity(1);
        Regulator lqr = Solvers.designer().lqr(StateSpace.discrete(one, one, 0.1), one, one);
        assertEquals((Math.sqrt(5) - 1) / 2, lqr.gain().entry(0, 0), 1e-14);
        assertEquals("openblas", lqr.report().kernel());
    }

    /** With A = B = C = 1 and unit weights, K = L = 1 + √2. So the controller is −K·L/(s − 1 + K + L). */
    @Test
    void designsAController() {
        Matrix one = Matrix.identity(1);
        Controller lqg = Solvers.designer()
                .lqg(StateSpace.continuous(one, one).outputs(one), Weights.of(one, one), Noises.of(one, one));
        double gain = 1 + Math.sqrt(2);
        assertEquals(1 - 2 * gain, lqg.ac().entry(0, 0), 1e-13);
        assertEquals(-gain * gain, lqg.cc().times(lqg.bc()).entry(0, 0), 1e-13);
    }

    @Test
    void theAdapterAgreesWithHipparchus() {
        RealMatrix a = MatrixUtils.createRealMatrix(new double[][] {{-3, 2}, {1, 1}});
        RealMatrix b = MatrixUtils.createRealMatrix(new double[][] {{0}, {1}});
        RealMatrix q = MatrixUtils.createRealIdentityMatrix(2);
        RealMatrix r = MatrixUtils.createRealMatrix(new double[][] {{3}});
        RiccatiEquationSolver before = new RiccatiEquationSolverImpl(a, b, q, r);
        RiccatiEquationSolver after = QuadrixRiccatiSolver.solve(a, b, q, r);
        assertEquals(0, after.getP().subtract(before.getP()).getFrobeniusNorm(), 1e-8);
        assertEquals(0, after.getK().subtract(before.getK()).getFrobeniusNorm(), 1e-8);
    }

    @Test
    void theAnalysisServicesWork() {
        QueueModel queue = QueueModel.of(Matrix.diagonal(1), Matrix.diagonal(-3), Matrix.diagonal(2))
                .boundary(Matrix.diagonal(-1));
        QuadraticSolution g = Solvers.quadratic().solve(queue.equation());
        assertEquals(1, Solvers.queues().analyze(queue, g).stationary().meanLevel(), 1e-12);
        assertEquals(1, Solvers.vibrations().dominantEigenvalues(g, 1).get(0).getReal(), 1e-12);

        Matrix one = Matrix.identity(1);
        RiccatiSolution lqr =
                Solvers.riccati("dense").solve(RiccatiEquation.of(one, one).stateWeight(Matrix.diagonal(3)));
        assertEquals(-2, Solvers.closedLoop().poles(lqr, 1).get(0).getReal(), 1e-12);
    }

    @Test
    void solvesTheRailModelOnTheNativeKernel() throws IOException {
        Path file = Path.of(System.getProperty("quadrix.shared"), "cases", "rail371.mat");
        assumeTrue(Files.exists(file));
        Mat5File rail = Mat5.readFromFile(file.toFile());
        RiccatiSolution lqr = Solvers.riccati()
                .solve(RiccatiEquation.of(read(rail, "A"), read(rail, "B"))
                        .massMatrix(read(rail, "E"))
                        .outputMatrix(read(rail, "C")));
        RealMatrix stored = read(rail, "K");
        assertEquals(
                0, lqr.gain().toRealMatrix().subtract(stored).getFrobeniusNorm() / stored.getFrobeniusNorm(), 1e-8);
        assertEquals("openblas", lqr.report().kernel());
    }

    private static List<String> names(Class<?> service) {
        return ServiceLoader.load(service).stream()
                .map(provider -> provider.get()
                        .getClass()
                        .getAnnotation(QuadrixSolver.class)
                        .value())
                .toList();
    }

    private static RealMatrix read(Mat5File file, String name) {
        var stored = file.getMatrix(name);
        RealMatrix matrix = MatrixUtils.createRealMatrix(stored.getNumRows(), stored.getNumCols());
        for (int row = 0; row < stored.getNumRows(); row++) {
            for (int column = 0; column < stored.getNumCols(); column++) {
                matrix.setEntry(row, column, stored.getDouble(row, column));
            }
        }
        return matrix;
    }
}

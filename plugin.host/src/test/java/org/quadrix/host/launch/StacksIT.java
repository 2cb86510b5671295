package org.quadrix.host.launch;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.quadrix.control.Designer;
import org.quadrix.control.StateSpace;
import org.quadrix.discovery.Solvers;
import org.quadrix.host.store.OutputFile;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.SolverOptions;

/** Gain schedules. The plant x' = a·x + b·u with the weights 1 has the gain (a + √(a² + b²))/b. */
class StacksIT extends InFramework {
    private static final double[] RATES = {-2, 0, 0.75, 3};
    private static final double[] GAINS =
            DoubleStream.of(RATES).map(a -> a + Math.hypot(a, 1)).toArray();

    @Test
    void eachPlantGetsItsOwnGain() throws IOException {
        stacks(Map.of("A", scalars(RATES)));
        for (String line : List.of("lqr --B 1 --Q 1", "care --B 1 --C 1 --threads 3", "kalman --C 1 --W 1")) {
            assertArrayEquals(
                    GAINS, quadrix(line + " @stack.mat --json -o @out.csv").numbers("gain"), 1e-14);
            assertArrayEquals(
                    GAINS,
                    Files.readAllLines(folder.resolve("out.csv")).stream()
                            .mapToDouble(Double::parseDouble)
                            .toArray(),
                    1e-14);
        }
    }

    @Test
    void theApiTakesLists() {
        Designer designer = Solvers.designer();
        List<Matrix> one = scalars(1);
        List<StateSpace> plants = scalars(RATES).stream()
                .map(a -> StateSpace.continuous(a, one.get(0)))
                .toList();
        SolverOptions options = SolverOptions.defaults().kernel("java");
        assertArrayEquals(
                GAINS,
                designer.lqr(plants, one, one, options).stream()
                        .mapToDouble(lqr -> lqr.gain().entry(0, 0))
                        .toArray(),
                1e-14);
        assertArrayEquals(
                GAINS,
                designer.kalman(plants, one, one, options).stream()
                        .mapToDouble(filter -> filter.predictorGain().entry(0, 0))
                        .toArray(),
                1e-14);
        assertThrows(InvalidInputException.class, () -> designer.lqr(plants, scalars(1, 2), one, options));
    }

    @Test
    void aFailureNamesItsPlaceAndLeavesTheEarlierFile() throws IOException {
        stacks(Map.of("A", scalars(RATES), "B", scalars(0, 1, 0, 0)));
        text("out.mat", "earlier");
        Run run = quadrix("lqr @stack.mat --Q 1 --json -o @out.mat").failed(3, "Number 3 of the 4 in the stack");
        assertTrue(run.out().contains("\"place\": 3"), run.out());
        assertEquals("earlier", Files.readString(folder.resolve("out.mat")));
        stacks(Map.of("A", scalars(1, Double.NaN)));
        quadrix("lqr @stack.mat --B 1 --Q 1").failed(2, "Number 2 of the 2");
    }

    @Test
    void whatIsNoScheduleIsRefused() {
        stacks(Map.of("A", scalars(RATES), "B", scalars(1, 2), "r", scalars(1, 2, 3, 4)));
        quadrix("lqr @stack.mat --Q 1 --R 1").failed(2, "A is a stack of 4 matrices");
        quadrix("lqr @stack.mat --B 1 --Q 1").failed(2, "--R 1");
        quadrix("lqr @stack.mat --B 1 --Q 1 --R 1 --report @out.html").failed(2, "for one plant");
        quadrix("uqme @stack.mat --B 5 --C 1").failed(2, "3-D array");
    }

    @Test
    void stacksFromPythonGiveTheResultsOfScipy() throws Exception {
        String plants = """
                import numpy as np, scipy.io, scipy.linalg as la
                random = np.random.default_rng(1)
                A, B, S = random.normal(size=(3, 3, 7)), random.normal(size=(3, 2, 7)), random.normal(size=(3, 2, 7)) / 9
                S[:, :, 0] = 0
                R, C = np.arange(1.0, 8).reshape(1, 1, 7), random.normal(size=(2, 3))
                """;
        Peers.python(folder, plants + """
                np.savez('plants.npz', A=A, B=np.asfortranarray(B), Q=[1, 2, 3], R=R, S=S)
                scipy.io.savemat('plants.mat', dict(A=A, C=C, W=1, V=R, Ts=0.1))
                np.savez('first.npz', A=np.moveaxis(A, 2, 0), B=np.moveaxis(B, 2, 0), Q=1)
                """);
        quadrix("dare @plants.npz --poles 3 -o @regulators.mat").succeeded();
        quadrix("kalman @plants.mat -o @filters.npz").succeeded();
        quadrix("lqr @plants.npz --sample 0.1 -o @sampled.npz").succeeded();
        quadrix("lqr @first.npz").failed(2, "moveaxis");
        assertEquals("equal", Peers.python(folder, plants + """
                regulators, filters = scipy.io.loadmat('regulators.mat'), np.load('filters.npz')
                def close(found, truth):
                    np.testing.assert_allclose(found, truth, 1e-8, 1e-11)
                for k in range(7):
                    a, b, r, s = A[:, :, k], B[:, :, k], (k + 1) * np.eye(2), S[:, :, k]
                    x = la.solve_discrete_are(a, b, np.diag([1, 2, 3]), r, s=s)
                    gain = la.solve(r + b.T @ x @ b, b.T @ x @ a + s.T)
                    close(regulators['X'][:, :, k], x)
                    close(regulators['K'][:, :, k], gain)
                    close(np.poly(regulators['poles'][:, k]), np.poly(a - b @ gain))
                    x = la.solve_discrete_are(a.T, C.T, np.eye(3), r)
                    close(filters['M'][:, :, k], x @ C.T @ la.inv(C @ x @ C.T + r))
                    close(filters['L'][:, :, k], a @ filters['M'][:, :, k])
                    close(np.load('sampled.npz')['Ad'][:, :, k], la.expm(0.1 * a))
                print('equal')
                """));
    }

    private static List<Matrix> scalars(double... values) {
        return DoubleStream.of(values).<Matrix>mapToObj(Matrix::diagonal).toList();
    }

    private void stacks(Map<String, List<Matrix>> variables) {
        OutputFile.reserve(folder.resolve("stack.mat")).writeMat(file -> {
            for (Map.Entry<String, List<Matrix>> variable : variables.entrySet()) {
                file.stack(variable.getKey(), variable.getValue());
            }
        });
    }
}

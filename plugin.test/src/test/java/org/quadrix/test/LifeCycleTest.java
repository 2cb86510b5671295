package org.quadrix.test;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.CancelledException;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.SolverOptions;

@Timeout(300)
class LifeCycleTest {
    private static final int CYCLES = 50;
    private static final int WARM_CYCLES = 10;
    private static final Path STATUS = Path.of("/proc/self/status");

    /** Room for compiled code and the allocator's pools. One more copy of OpenBLAS in each update would exceed it. */
    private static final long GROWTH_LIMIT_MB = 64;

    private final Bundle impl = Registry.bundle("plugin.impl");
    private final Bundle openblas = Registry.bundle("plugin.openblas");

    @AfterEach
    void restart() throws BundleException {
        impl.start();
        openblas.start();
    }

    @Test
    void aSolutionOutlivesTheSolverAndAStaleServiceSaysSo() throws BundleException {
        RiccatiSolver solver = Registry.best(RiccatiSolver.class);
        RiccatiSolution lqr = solver.solve(Models.banded(1001));
        impl.stop();
        impl.update();
        Registry.refresh(impl);

        assertNull(Registry.CONTEXT.getServiceReference(RiccatiSolver.class));
        Matrix vector = Models.random(1001, 1, 3);
        Models.assertClose(vector, lqr.x().times(vector), 1e-8);
        String message = assertThrows(CancelledException.class, () -> solver.solve(lqr.equation()))
                .getMessage();
        assertTrue(message.contains("bundle stopped"), message);
    }

    @Test
    void thePortableKernelStandsInWhileTheNativeOneIsAway() throws BundleException {
        RiccatiSolver solver = Registry.best(RiccatiSolver.class);
        assertEquals("openblas", solver.solve(Models.banded(60)).report().kernel());
        openblas.stop();
        assertEquals("java", solver.solve(Models.banded(60)).report().kernel());
        assertThrows(
                InvalidInputException.class,
                () -> solver.solve(Models.banded(60), SolverOptions.defaults().kernel("openblas")));
        openblas.start();
        assertEquals("openblas", solver.solve(Models.banded(60)).report().kernel());
    }

    @ParameterizedTest
    @CsvSource({"plugin.impl, stop", "plugin.impl, update", "plugin.openblas, stop", "plugin.openblas, update"})
    void fiftyCyclesDuringSolvesLeakNothing(String name, String action) throws Exception {
        Bundle bundle = Registry.bundle(name);
        int threadsBefore = Thread.getAllStackTraces().size();
        long warm = 0;
        for (int cycle = 1; cycle <= CYCLES; cycle++) {
            RunningSolve solve = RunningSolve.start();
            if (action.equals("update")) {
                bundle.update();
                Registry.refresh(bundle);
                System.gc();
            } else {
                bundle.stop();
                bundle.start();
            }
            solve.outcome();
            if (cycle == WARM_CYCLES) {
                warm = residentMegabytes();
            }
        }
        RiccatiSolution after = Registry.best(RiccatiSolver.class).solve(Models.banded(60));
        Models.assertSolvesBanded(after);
        assertEquals("openblas", after.report().kernel());
        assertEquals(List.of(), RunningSolve.threads());
        // The framework may have started its refresh thread and a timer.
        Registry.await("the threads end", () -> Thread.getAllStackTraces().size() <= threadsBefore + 2);
        long growth = residentMegabytes() - warm;
        assertTrue(growth < GROWTH_LIMIT_MB, "the process grew by " + growth + " MB");
    }

    /** The resident size of this process, or 0 where the system does not tell. */
    private static long residentMegabytes() throws IOException {
        System.gc();
        return !Files.exists(STATUS)
                ? 0
                : Files.readAllLines(STATUS).stream()
                        .filter(line -> line.startsWith("VmRSS:"))
                        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
                        .sum();
    }
}

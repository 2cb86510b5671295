package org.quadrix.test;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QuadraticEquationSolver;
import org.quadrix.riccati.RiccatiSolver;

@Timeout(120)
class ConcurrencyTest {
    private static final int SOLVES = 8;

    @Test
    void eightConcurrentSolvesGiveTheSequentialAnswers() throws Exception {
        double[][] sequential = new double[SOLVES][];
        CyclicBarrier together = new CyclicBarrier(SOLVES);
        List<Callable<double[]>> solves = new ArrayList<>();
        for (int index = 0; index < SOLVES; index++) {
            int which = index;
            sequential[which] = solve(which);
            solves.add(() -> {
                together.await();
                return solve(which);
            });
        }
        ExecutorService threads = Executors.newFixedThreadPool(SOLVES);
        try {
            List<Future<double[]>> concurrent = threads.invokeAll(solves);
            for (int index = 0; index < SOLVES; index++) {
                assertArrayEquals(sequential[index], concurrent.get(index).get(), 1e-13);
            }
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void aRunningSolveIsCancelledByItsOptions() throws InterruptedException {
        RunningSolve solve = RunningSolve.start();
        solve.cancel();
        assertEquals(Optional.empty(), solve.outcome());
        Registry.await("the solve's threads end", () -> RunningSolve.threads().isEmpty());
    }

    /** X times a vector, for one of several equations of both kinds. */
    private static double[] solve(int which) {
        int order = 600 + 37 * which;
        Matrix x = which % 2 == 0
                ? Registry.best(RiccatiSolver.class)
                        .solve(Models.banded(order).stateWeight(Matrix.identity(order)))
                        .x()
                : Registry.best(QuadraticEquationSolver.class)
                        .solve(Models.factored(order))
                        .x();
        return x.times(new Random(which).doubles(order).toArray());
    }
}

package org.quadrix.test;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Set;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.test.common.annotation.InjectService;
import org.osgi.test.junit5.service.ServiceExtension;
import org.quadrix.hipparchus.QuadrixRiccatiSolver;
import org.quadrix.kernel.Kernel;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.ClosedLoopAnalyzer;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.SolverOptions;
import org.quadrix.solve.SolverProperties;

@ExtendWith(ServiceExtension.class)
class RiccatiServiceTest {
    @InjectService
    RiccatiSolver solver;

    @InjectService
    ClosedLoopAnalyzer analyzer;

    @Test
    void theBestSolverComputesAGainAndItsPoles() {
        RiccatiSolution lqr = solver.solve(Models.doubleIntegrator());
        assertArrayEquals(
                new double[] {1, Math.sqrt(3)}, lqr.gain().toRealMatrix().getRow(0), 1e-13);
        Complex pole = analyzer.poles(lqr, 2).get(0);
        assertEquals(-Math.sqrt(3) / 2, pole.getReal(), 1e-12);
        assertEquals(0.5, Math.abs(pole.getImaginary()), 1e-12);
    }

    @Test
    void autoRanksHighestAndFiltersSelectByInput() {
        assertEquals("auto", names("(quadrix.solver=*)").get(0));
        assertEquals(Set.of("auto", "dac", "dense", "lowrank", "sda"), Set.copyOf(names("(quadrix.solver=*)")));
        assertEquals(Set.of("auto", "dac", "sda"), Set.copyOf(names("(quadrix.accepts=hodlr)")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dac", "dense", "sda"})
    void eachSolverFindsAKnownGain(String name) {
        RiccatiSolution lqr = Registry.named(RiccatiSolver.class, name)
                .solve(Models.banded(150), SolverOptions.defaults().leafSize(40));
        Models.assertSolvesBanded(lqr);
        assertEquals(name, lqr.report().solver());
    }

    @Test
    void lowRankAgreesWithDense() {
        RiccatiEquation plant = Models.banded(150).outputMatrix(Models.random(1, 150, 1));
        RiccatiSolution lqr = Registry.named(RiccatiSolver.class, "lowrank").solve(plant);
        assertEquals("lowrank", lqr.report().solver());
        Models.assertClose(
                Registry.named(RiccatiSolver.class, "dense").solve(plant).gain(), lqr.gain(), 1e-8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"java", "openblas"})
    void eitherKernelCanBeDemanded(String kernel) {
        assertEquals(
                1, Registry.all(Kernel.class, "(quadrix.kernel=" + kernel + ")").size());
        RiccatiSolution lqr =
                solver.solve(Models.banded(1001), SolverOptions.defaults().kernel(kernel));
        Models.assertSolvesBanded(lqr);
        assertEquals(kernel, lqr.report().kernel());
    }

    @Test
    void failuresKeepTheirTypeAcrossBundles() {
        RiccatiEquation unreachable = RiccatiEquation.of(
                        Matrix.diagonal(1, -1), Matrix.dense(new double[][] {{0}, {1}}))
                .stateWeight(Matrix.identity(2));
        assertThrows(NoSolutionException.class, () -> solver.solve(unreachable));
    }

    @Test
    void theHipparchusAdapterTakesAService() {
        RealMatrix one = MatrixUtils.createRealIdentityMatrix(1);
        assertEquals(
                1 + Math.sqrt(2),
                QuadrixRiccatiSolver.solve(solver, one, one, one, one).getK().getEntry(0, 0),
                1e-14);
    }

    private static List<Object> names(String filter) {
        return Registry.all(RiccatiSolver.class, filter).stream()
                .map(service -> service.getProperty(SolverProperties.SOLVER))
                .toList();
    }
}

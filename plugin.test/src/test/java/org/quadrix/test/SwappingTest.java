package org.quadrix.test;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Map;
import java.util.Optional;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.quadrix.control.Estimator;
import org.quadrix.control.Regulator;
import org.quadrix.control.StateSpace;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiChange;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.Report;
import org.quadrix.solve.SolverOptions;
import org.quadrix.solve.SolverProperties;

/** Follows plugin.host's example of a design tool, which is private to its bundle, while solvers come and go. */
class SwappingTest {
    private static final String DESIGNER = "org.quadrix.host.example.ControllerDesigner";

    private final ServiceReference<?> reference = Registry.CONTEXT.getServiceReference(DESIGNER);
    private final Object designer = Registry.CONTEXT.getService(reference);

    @AfterEach
    void release() throws BundleException {
        Registry.CONTEXT.ungetService(reference);
        Registry.bundle("plugin.impl").start();
    }

    @Test
    void aThirdPartySolverOutranksAutoAndThenLeaves() throws ReflectiveOperationException {
        assertEquals("dense", design().report().solver());
        ServiceRegistration<RiccatiSolver> guest = Registry.CONTEXT.registerService(
                RiccatiSolver.class,
                SwappingTest::closedForm,
                FrameworkUtil.asDictionary(Map.of(SolverProperties.SOLVER, "guest", Constants.SERVICE_RANKING, 1000)));
        RiccatiSolution byGuest;
        try {
            byGuest = design();
            assertEquals("guest", byGuest.report().solver());
            assertEquals(
                    "guest",
                    Registry.best(RiccatiSolver.class)
                            .solve(scalarPlant())
                            .report()
                            .solver());
        } finally {
            guest.unregister();
        }
        assertEquals("dense", design().report().solver());
        Models.assertClose(byGuest.gain(), design().gain(), 1e-14);

        RiccatiChange heavier = RiccatiChange.none().addToQ(Matrix.identity(1), Matrix.diagonal(7));
        assertEquals(
                4,
                Registry.best(RiccatiSolver.class)
                        .update(byGuest, heavier)
                        .gain()
                        .entry(0, 0),
                1e-12);
    }

    @Test
    void theToolKeepsItsDesignWhileNoSolverIsThere() throws ReflectiveOperationException, BundleException {
        RiccatiSolution before = design();
        Registry.bundle("plugin.impl").stop();
        assertInstanceOf(
                IllegalStateException.class,
                assertThrows(ReflectiveOperationException.class, this::design).getCause());
        assertSame(before, current());
        Registry.bundle("plugin.impl").start();
        Models.assertClose(before.gain(), design().gain(), 1e-14);
    }

    /** For A = 2 and B = C = 1 with unit weights, both gains are the golden ratio. */
    @Test
    void theToolDesignsInDiscreteTimeAgainAfterARestart() throws ReflectiveOperationException, BundleException {
        Matrix golden = Matrix.diagonal((1 + Math.sqrt(5)) / 2);
        Models.assertClose(golden, ((Regulator) discrete("regulator")).gain(), 1e-14);
        Registry.bundle("plugin.impl").stop();
        assertThrows(ReflectiveOperationException.class, () -> discrete("regulator"));
        Registry.bundle("plugin.impl").start();
        Models.assertClose(golden, ((Estimator) discrete("filter")).predictorGain(), 1e-14);
    }

    private Object discrete(String method) throws ReflectiveOperationException {
        RealMatrix one = Matrix.identity(1).toRealMatrix();
        return designer.getClass()
                .getMethod(method, StateSpace.class, RealMatrix.class, RealMatrix.class)
                .invoke(designer, StateSpace.discrete(one.scalarMultiply(2), one, 0.1), one, one);
    }

    private static RiccatiEquation scalarPlant() {
        return RiccatiEquation.of(Matrix.identity(1), Matrix.identity(1)).stateWeight(Matrix.identity(1));
    }

    /** Solves 2AX − X² + Q = 0. */
    private static RiccatiSolution closedForm(RiccatiEquation scalar, SolverOptions options) {
        double a = scalar.a().entry(0, 0);
        Matrix x = Matrix.diagonal(a + Math.sqrt(a * a + scalar.q().entry(0, 0)));
        return RiccatiSolution.of(
                scalar, x, x, Report.builder("guest", 0, "closed form").build());
    }

    private RiccatiSolution design() throws ReflectiveOperationException {
        designer.getClass().getMethod("design", RiccatiEquation.class).invoke(designer, scalarPlant());
        return current();
    }

    private RiccatiSolution current() throws ReflectiveOperationException {
        return (RiccatiSolution)
                ((Optional<?>) designer.getClass().getMethod("current").invoke(designer)).orElseThrow();
    }
}

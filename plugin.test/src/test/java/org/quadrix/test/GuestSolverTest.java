package org.quadrix.test;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.quadrix.control.Designer;
import org.quadrix.control.GainSolution;
import org.quadrix.control.GainSolver;
import org.quadrix.control.Regulator;
import org.quadrix.control.StateSpace;
import org.quadrix.lyapunov.LyapunovEquation;
import org.quadrix.lyapunov.LyapunovSolution;
import org.quadrix.lyapunov.LyapunovSolver;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QuadraticEquationSolver;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.riccati.DiscreteRiccatiEquation;
import org.quadrix.riccati.DiscreteRiccatiSolution;
import org.quadrix.riccati.DiscreteRiccatiSolver;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.Report;
import org.quadrix.solve.SolverOptions;
import org.quadrix.solve.SolverProperties;

/**
 * Solvers of this bundle take over from Quadrix's own, and their answers are checked. For A = 2 and B = Q = R = 1, X is
 * 2 + √5 in both times. That is the continuous gain too, and the discrete one is the golden ratio.
 */
class GuestSolverTest {
    private static final Matrix ONE = Matrix.identity(1);
    private static final Matrix X = Matrix.diagonal(2 + Math.sqrt(5));
    private static final Matrix GOLDEN = Matrix.diagonal((1 + Math.sqrt(5)) / 2);
    private static final Report CLAIM =
            Report.builder("guest", 0, "its own word").build();

    private static final String PLANT = " --A 2 --B 1 --Q 1";
    private static final String FILTER = " --A 2 --C 1 --W 1";

    private final List<ServiceRegistration<?>> guests = new ArrayList<>();
    private double factor = 1;

    @AfterEach
    void leave() {
        guests.forEach(ServiceRegistration::unregister);
        guests.clear();
    }

    @Test
    void theDesignerFollowsADiscreteSolverAsItComesAndGoes() {
        Designer designer = Registry.best(Designer.class);
        StateSpace plant = StateSpace.discrete(Matrix.diagonal(2), ONE, 0.1);
        assertEquals("dense", designer.lqr(plant, ONE, ONE).report().solver());
        registerDiscrete();
        Regulator byGuest = designer.lqr(plant, ONE, ONE);
        assertEquals("guest", byGuest.report().solver());
        assertEquals(2 - GOLDEN.entry(0, 0), byGuest.poles().get(0).getReal(), 1e-14);
        assertEquals(
                "dense", designer.using("dense").lqr(plant, ONE, ONE).report().solver());
        factor = 1.001;
        assertThrows(NotConvergedException.class, () -> designer.lqr(plant, ONE, ONE));
        leave();
        Models.assertClose(GOLDEN, designer.lqr(plant, ONE, ONE).gain(), 1e-14);
    }

    @Test
    void aWrongRiccatiSolverGetsExitCodeFour() {
        register(
                RiccatiSolver.class,
                (equation, options) -> RiccatiSolution.of(equation, X.scaledBy(factor), X.scaledBy(factor), CLAIM));
        registerDiscrete();
        assertOnlyRightAnswersPass(
                "care" + PLANT,
                "dare" + PLANT,
                "lqr" + PLANT,
                "lqr --discrete --solver guest" + PLANT,
                "kalman" + FILTER,
                "kalman --discrete" + FILTER);
    }

    @Test
    void aWrongQuadraticSolverGetsExitCodeFour() {
        register(
                QuadraticEquationSolver.class,
                (equation, options) -> QuadraticSolution.of(equation, ONE.scaledBy(factor), CLAIM));
        assertOnlyRightAnswersPass("uqme --A 1 --B -3 --C 2", "qbd --Up 1 --Local -3 --Down 2");
    }

    @Test
    void aWrongGainSolverGetsExitCodeFour() {
        register(GainSolver.class, new GainSolver() {
            @Override
            public GainSolution solve(RiccatiEquation equation, SolverOptions options) {
                return GainSolution.of(equation, X.scaledBy(factor), CLAIM);
            }

            @Override
            public GainSolution solve(DiscreteRiccatiEquation equation, SolverOptions options) {
                return GainSolution.of(equation, GOLDEN.scaledBy(factor), CLAIM);
            }
        });
        assertOnlyRightAnswersPass(
                "lqr --solver guest" + PLANT,
                "lqr --discrete --solver guest" + PLANT,
                "kalman --discrete --solver guest" + FILTER);
    }

    /** For A = −2 and Q = 1, X is 1/4. */
    @Test
    void aLyapunovSolverTakesOverAndNeedsBothXAndItsFactorRight() {
        LyapunovEquation equation =
                LyapunovEquation.continuous(Matrix.diagonal(-2)).constant(ONE);
        Matrix quarter = Matrix.diagonal(0.25);
        String line = "lyap --A -2 --Q 1";
        register(
                LyapunovSolver.class,
                (given, options) -> new LyapunovSolution(quarter.scaledBy(factor), Optional.empty(), CLAIM));
        assertEquals(
                "guest",
                Registry.best(LyapunovSolver.class).solve(equation).report().solver());
        assertOnlyRightAnswersPass(line, line + " --solver guest");
        assertEquals(0, exitCode(line + " --solver auto"));

        leave();
        register(
                LyapunovSolver.class,
                (given, options) -> new LyapunovSolution(quarter, Optional.of(Matrix.diagonal(factor / 2)), CLAIM));
        assertOnlyRightAnswersPass(line);

        leave();
        assertEquals(0, exitCode(line));
        Models.assertClose(
                quarter, Registry.best(LyapunovSolver.class).solve(equation).x(), 1e-15);
    }

    private void assertOnlyRightAnswersPass(String... lines) {
        for (String line : lines) {
            factor = 1;
            assertEquals(0, exitCode(line), line);
            factor = 1.001;
            assertEquals(4, exitCode(line), line);
        }
    }

    private static int exitCode(String line) {
        @SuppressWarnings("unchecked")
        ToIntFunction<String[]> quadrix = Registry.CONTEXT.getService(
                Registry.all(ToIntFunction.class, "(quadrix.command=*)").get(0));
        return quadrix.applyAsInt(line.split(" "));
    }

    private void registerDiscrete() {
        register(
                DiscreteRiccatiSolver.class,
                (equation, options) -> DiscreteRiccatiSolution.of(equation, X, GOLDEN.scaledBy(factor), CLAIM));
    }

    private <T> void register(Class<T> type, T solver) {
        guests.add(Registry.CONTEXT.registerService(
                type,
                solver,
                FrameworkUtil.asDictionary(Map.of(SolverProperties.SOLVER, "guest", Constants.SERVICE_RANKING, 1000))));
    }
}

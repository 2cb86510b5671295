package org.quadrix.impl.services;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.services.Rods.assertNear;
import static org.quadrix.impl.services.Rods.identity;
import static org.quadrix.impl.services.Rods.normal;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.control.StateSpace;
import org.quadrix.discovery.Solvers;
import org.quadrix.lyapunov.LyapunovEquation;
import org.quadrix.lyapunov.LyapunovSolution;
import org.quadrix.lyapunov.LyapunovSolver;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.SolverOptions;

class LyapunovServiceTest {
    private final LyapunovSolver solver = Solvers.lyapunov();

    /** X is planted, and A is stable only for the later seeds. The units span twelve decades. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
    void aPlantedSolutionIsFoundInAnyUnits(int seed) {
        Random random = new Random(seed);
        int order = 7 * seed;
        boolean discrete = seed % 2 == 0;
        RealMatrix units = MatrixUtils.createRealDiagonalMatrix(random.ints(order, -20, 20)
                .mapToDouble(power -> Math.scalb(1.0, power))
                .toArray());
        RealMatrix back = MatrixUtils.inverse(units, 0);
        RealMatrix a = normal(random, order, order);
        if (seed > 6) {
            a = a.scalarMultiply(0.2 / Math.sqrt(order))
                    .subtract(identity(order).scalarMultiply(discrete ? 0 : 0.6));
        }
        RealMatrix e = normal(random, order, order).scalarMultiply(0.05).add(identity(order));
        RealMatrix half = normal(random, order, order);
        RealMatrix x = half.add(half.transpose());
        RealMatrix mixed = a.multiply(x).multiplyTransposed(e);
        RealMatrix q = discrete
                ? e.multiply(x).multiplyTransposed(e).subtract(a.multiply(x).multiplyTransposed(a))
                : mixed.add(mixed.transpose()).scalarMultiply(-1);
        RealMatrix scaled = units.multiply(a).multiply(back);
        LyapunovEquation equation = (discrete ? LyapunovEquation.discrete(scaled) : LyapunovEquation.continuous(scaled))
                .massMatrix(units.multiply(e).multiply(back))
                .constant(units.multiply(q).multiply(units));

        Matrix found = solver.solve(equation).x();

        assertNear(x, Matrix.of(back.multiply(found.toRealMatrix()).multiply(back)), 1e-9);
        assertTrue(Solvers.checker()
                .check(equation, found, SolverOptions.defaults())
                .passed());
        assertFalse(Solvers.checker()
                .check(equation, found.scaledBy(1.0001), SolverOptions.defaults())
                .passed());
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "dac", "lowrank"})
    void eachStructuredMethodAgreesWithTheDenseOne(String name) {
        StateSpace rod = Rods.rod(260, 0);
        LyapunovEquation equation = LyapunovEquation.continuous(rod.a())
                .massMatrix(rod.e().orElseThrow())
                .inputMatrix(rod.b());
        LyapunovSolution dense = Solvers.lyapunov("dense").solve(equation);

        LyapunovSolution found = Solvers.lyapunov(name).solve(equation);

        assertNear(dense.x().toRealMatrix(), found.x(), 1e-9);
        Matrix factor = (name.equals("dac") ? dense : found).factor().orElseThrow();
        assertNear(dense.x().toRealMatrix(), factor.times(factor.transpose()), 1e-9);
    }

    @Test
    void aLargeUnstableEquationGoesToTheDenseMethod() {
        double[] rates = IntStream.range(0, 250)
                .mapToDouble(state -> state == 7 ? 0.5 : -1.0 - state)
                .toArray();

        Matrix x = solver.solve(LyapunovEquation.continuous(Matrix.diagonal(rates)))
                .x();

        assertNear(
                MatrixUtils.createRealDiagonalMatrix(
                        Arrays.stream(rates).map(rate -> -0.5 / rate).toArray()),
                x,
                1e-13);
    }

    /** Q = 0 has the solution 0, but many others too. */
    @Test
    void eigenvaluesThatLeaveNoUniqueSolutionAreNamed() {
        Matrix rotation = Matrix.dense(new double[][] {{0.6, 0.8}, {-0.8, 0.6}});
        for (LyapunovEquation equation : List.of(
                LyapunovEquation.discrete(rotation),
                LyapunovEquation.discrete(Matrix.diagonal(-1, 0.3)),
                LyapunovEquation.discrete(Matrix.diagonal(4, 0.25)),
                LyapunovEquation.continuous(Matrix.diagonal(3, -3)).constant(Matrix.zero(2, 2)))) {
            NoSolutionException failure = assertThrows(NoSolutionException.class, () -> solver.solve(equation));
            assertEquals(NoSolutionException.Reason.MIRRORED_EIGENVALUES, failure.reason());
            assertTrue(
                    String.valueOf(failure.getMessage()).matches(".*(0.600000.0.800000i|-1.00000|0.250000|-3.00000).*"),
                    failure.getMessage());
        }
    }
}

package org.quadrix.impl.quadratic.dac;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;

/** The projected equation Y + P·Y·D + P·Y·F·Y + C = 0. */
class StructuredDoublingTest {
    private static Dense scalar(double value) {
        return Dense.diagonal(value);
    }

    private static double radius(List<Complex> values) {
        return values.stream().mapToDouble(Complex::norm).max().orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-40, 1e40})
    void findsAPlantedSolutionAndItsGapAtAnyScale(double scale) {
        Dense p = Dense.random(5, 5, 1).scale(0.25 / scale);
        Dense d = Dense.random(4, 4, 2).scale(0.3 * scale);
        Dense f = Dense.random(4, 5, 3).scale(0.1);
        Dense y = Dense.random(5, 4, 4).scale(0.2 * scale);
        Dense loop = d.plus(f.times(y));
        var equation =
                new ProjectedEquation(p, d, f, y.plus(p.times(y).times(loop)).scale(-1));
        StructuredDoubling.Solution solution = StructuredDoubling.solve(equation, 0);
        assertTrue(solution.y().minus(y).maxAbs() < 1e-14 * scale);
        assertEquals(equation.c().normFrobenius(), equation.residualNorm(y.scaled(0)));
        assertEquals(1, solution.gap().inner() / radius(Eigen.valuesOf(loop)), 0.2);
        assertEquals(1, radius(equation.innerValues(y, solution.gap().inner())), 0.2);
        assertEquals(1, radius(equation.inverseOuterValues(y, solution.gap().outer())), 0.2);
    }

    /** The roots of y² + y + c are those of the closed loop too, and meet at c = 1/4. */
    private static StructuredDoubling.Solution scalarSolution(double c, double negligible) {
        return StructuredDoubling.solve(new ProjectedEquation(scalar(1), scalar(0), scalar(1), scalar(c)), negligible);
    }

    @Test
    void knowsBothRootsOfAScalarEquation() {
        var equation = new ProjectedEquation(scalar(1), scalar(0), scalar(1), scalar(0.16));
        assertEquals(-0.1, equation.innerValues(scalar(-0.2), 2).get(0).getReal(), 1e-15);
        assertEquals(-2.5, equation.inverseOuterValues(scalar(-0.2), 2).get(0).getReal(), 1e-15);
    }

    @Test
    void stopsAtADoubleRootAsSoonAsTheResidualIsSmall() {
        StructuredDoubling.Solution solution = scalarSolution(0.25, 8e-13);
        double residual = Math.pow(solution.y().get(0, 0) + 0.5, 2);
        assertTrue(residual <= 1e-13 && residual > 1e-14, "residual " + residual);
    }

    @Test
    void keepsItsBestIterateWhereRoundingHasClosedTheGap() {
        StructuredDoubling.Solution solution = scalarSolution(0.25 + 1e-13, 1e-15);
        assertEquals(-0.5, solution.y().get(0, 0), 1e-6);
    }
}

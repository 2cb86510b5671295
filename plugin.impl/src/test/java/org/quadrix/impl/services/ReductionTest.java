package org.quadrix.impl.services;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrix.control.Designer;
import org.quadrix.control.ReducedModel;
import org.quadrix.control.Sampling;
import org.quadrix.control.StateSpace;
import org.quadrix.discovery.Solvers;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.SolverOptions;

class ReductionTest {
    private final Designer designer = Solvers.designer();

    /** Of a symmetric plant with B = C = I, the Hankel values are 1/(2|λ|), or 1/(1 − λ²) in discrete time. */
    @Test
    void theHankelValuesOfSeparateModesAreKnown() {
        Matrix identity = Matrix.identity(3);

        ReducedModel continuous = designer.reduce(StateSpace.continuous(Matrix.diagonal(-1e6, -1, -100), identity), 2);
        ReducedModel discrete = designer.reduce(StateSpace.discrete(Matrix.diagonal(0, -0.9, 0.5), identity, 0.1), 1);

        assertEquals(5e-7, continuous.hankelValues().get(2), 1e-18);
        assertEquals(1e-6, continuous.errorBound(), 1e-13);
        assertEquals(1 / 0.19, discrete.hankelValues().get(0), 1e-13);
        assertEquals(-0.9, discrete.plant().a().entry(0, 0), 1e-14);
        assertEquals(0.1, discrete.plant().period());
    }

    /** 40 states are reduced densely, and 610 by iteration. */
    @ParameterizedTest
    @CsvSource({"40, 0", "40, 0.01", "610, 0", "610, 0.01"})
    void theModelKeepsWithinItsBound(int states, double period) {
        StateSpace rod = Rods.rod(states, 0).feedthrough(Matrix.identity(2));
        StateSpace plant = period == 0 ? rod : designer.sample(rod.sampled(period, Sampling.TUSTIN));

        ReducedModel model = designer.reduceWithin(plant, 1e-4, SolverOptions.defaults());

        assertTrue(model.order() < 20
                && model.errorBound() <= 1e-4 * model.hankelValues().get(0));
        Complex point = new Complex(0, 3);
        double error = Rods.distance(
                plant,
                model.plant(),
                period == 0 ? point : point.multiply(period).exp());
        assertTrue(error <= model.errorBound() && error > 1e-3 * model.errorBound(), error + " " + model.errorBound());
    }

    /** The factors of 1/(s − 1) are [1; s − 1]/(s + √2). */
    @Test
    void anUnstablePlantIsReducedThroughItsNormalizedCoprimeFactors() {
        ReducedModel scalar = designer.reduce(StateSpace.continuous(Matrix.identity(1), Matrix.identity(1)), 1);
        StateSpace rod = Rods.rod(610, 3);
        ReducedModel model = designer.reduce(rod, 10);

        assertEquals(
                Math.hypot(1, 1 + Math.sqrt(2)) / Math.sqrt(8),
                scalar.hankelValues().get(0),
                1e-13);
        assertTrue(scalar.ofCoprimeFactors() && model.ofCoprimeFactors());
        assertEquals(0, Rods.distance(rod, model.plant(), new Complex(0, 1)), 100 * model.errorBound());
        assertTrue(model.errorBound() < 1e-4);
    }

    @Test
    void statesThatAddNothingAreLeftOutWithANotice() {
        StateSpace twice = StateSpace.continuous(Matrix.diagonal(-1, -1), Matrix.dense(2, 1, new double[] {1, 2}));

        ReducedModel model = designer.reduce(twice, 2);

        assertEquals(1, model.order());
        assertEquals(0, model.hankelValues().get(1));
        assertEquals(1, model.report().notices().size());
        assertThrows(InvalidInputException.class, () -> designer.reduce(twice, 3));
    }
}

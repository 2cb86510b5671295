package org.quadrix.impl.riccati.dac;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Named.named;

import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.riccati.Models;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.work.Kernels;
import org.quadrix.riccati.RiccatiCoefficients;

class NormForecastTest {
    /** Each plant with the least share of ‖X‖ that its forecast should reach. */
    static Stream<Arguments> plants() {
        return Stream.of(
                plant("diffusion", Models.diffusion(200), 0.1),
                plant("heat", Models.heat(200), 0.1),
                plant("free masses", Models.masses(200, 1), 0.02),
                plant("a structure weighted by its energy", Models.structure(300, 0.1, 1), 0),
                plant("many inputs, which have no forecast", Models.platoon(201), 0));
    }

    private static Arguments plant(String name, RiccatiCoefficients equation, double share) {
        Named<RiccatiCoefficients> plant = named(name, equation);
        return Arguments.of(plant, share);
    }

    @ParameterizedTest
    @MethodSource("plants")
    void liesBelowTheNormOfTheDenseSolution(RiccatiCoefficients equation, double share) {
        Problem problem = Problem.of(RiccatiForm.of(equation));
        double norm =
                Kernels.fast(() -> problem.plant().solveDense().orElseThrow().norm2());
        double forecast = NormForecast.of(problem.plant(), problem.scales());
        assertTrue(forecast >= share * norm && forecast <= 2 * norm, forecast + " for " + norm);
    }
}

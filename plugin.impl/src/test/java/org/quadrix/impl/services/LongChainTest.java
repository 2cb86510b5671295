package org.quadrix.impl.services;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrix.discovery.Solvers;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;

/** Coefficients that were built in 20,000 steps. Each is −I, so that with B = Q = I the gain is (√2 − 1)·I. */
class LongChainTest {
    private static final int LINKS = 20_000;

    @ParameterizedTest
    @CsvSource({"products, 8", "products, 200", "sums, 200", "both, 8", "both, 40"})
    void isSolved(String steps, int order) {
        Matrix identity = Matrix.identity(order);
        Matrix a = identity.scaledBy(-1);
        for (int link = 0; link < LINKS; link++) {
            boolean multiplies = steps.equals("both") ? link % 2 == 0 : steps.equals("products");
            a = multiplies ? a.times(identity) : link % 4 < 2 ? a.plus(identity) : a.minus(identity);
        }
        Matrix gain = Solvers.riccati("dac")
                .solve(RiccatiEquation.of(a, identity).stateWeight(identity))
                .gain();
        assertEquals(0, gain.minus(identity.scaledBy(Math.sqrt(2) - 1)).norm1(), 1e-11);
    }
}

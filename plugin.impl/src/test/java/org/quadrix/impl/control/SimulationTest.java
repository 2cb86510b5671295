package org.quadrix.impl.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrix.control.Response;
import org.quadrix.control.StateSpace;
import org.quadrix.impl.work.Kernels;
import org.quadrix.matrix.Matrix;

/** Plants with E = 2I and B = Kᵀ = the first columns of I, whose first state has a closed form. */
class SimulationTest {
    @ParameterizedTest
    @CsvSource({"3, 1, 1e-13", "300, 1, 1e-4", "300, 300, 1e-8"})
    void aContinuousLoopDecaysExponentially(int states, int inputs, double tolerance) {
        Response response = respond(StateSpace.continuous(multiple(states, -3), columns(states, inputs)), 3);
        for (int sample = 0; sample < response.samples().columns(); sample++) {
            assertEquals(
                    Math.exp(-2 * sample * response.interval()),
                    response.samples().entry(0, sample),
                    tolerance);
        }
    }

    @ParameterizedTest
    @CsvSource({"3, 20", "3, 100000", "300, 20", "300, 2000"})
    void aDiscreteLoopDecaysGeometrically(int states, int steps) {
        double pole = 1 - 2.0 / steps;
        Matrix b = columns(states, 1);
        Matrix a = Matrix.identity(states).plus(Matrix.lowRank(b.scaledBy(2 * pole), b));
        Response response = respond(StateSpace.discrete(a, b, 0.5), steps / 2.0);
        for (int sample = 0; sample < response.samples().columns(); sample++) {
            assertEquals(
                    Math.pow(pole, 2 * sample * response.interval()),
                    response.samples().entry(0, sample),
                    1e-10);
        }
    }

    private static Response respond(StateSpace plant, double duration) {
        int states = plant.states();
        double[] start =
                IntStream.range(0, states).mapToDouble(state -> 1 + state).toArray();
        Response response = Kernels.fast(() -> Simulation.of(
                plant.massMatrix(multiple(states, 2)),
                plant.b().transpose(),
                start,
                duration,
                columns(states, 1).transpose()));
        assertEquals(duration, response.interval() * (response.samples().columns() - 1), duration / 100);
        assertTrue(response.samples().columns() < 1000);
        return response;
    }

    private static Matrix multiple(int order, double factor) {
        return Matrix.identity(order).scaledBy(factor);
    }

    private static Matrix columns(int order, int count) {
        int[] indices = IntStream.range(0, count).toArray();
        return Matrix.sparse(
                order,
                count,
                indices,
                indices,
                IntStream.of(indices).mapToDouble(index -> 1).toArray());
    }
}

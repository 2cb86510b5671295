package org.quadrix.impl.services;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrix.control.Designer;
import org.quadrix.control.StateSpace;
import org.quadrix.discovery.Solvers;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.matrix.Matrix;

/** The poles of a design do not depend on the units of its states and equations, and no solvable plant is refused. */
class UnitsTest {
    private static final int SEEDS = Integer.getInteger("quadrix.seeds", 12);

    private final Designer designer = Solvers.designer();

    @ParameterizedTest
    @CsvSource({
        "false, false, false", "false, false, true", "false, true, false", "false, true, true",
        "true, false, false", "true, false, true", "true, true, false", "true, true, true"
    })
    void twelveDecadesLeaveThePolesAlone(boolean filter, boolean discrete, boolean mass) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            int order = 2 + random.nextInt(seed % 4 == 0 ? 24 : 8);
            int ports = 1 + order / 8 + random.nextInt(2);
            // Every other plant is sparse, so that some of its states are tied together in one direction only.
            double fill = seed % 2 == 0 ? 1 : 0.4;
            Dense a = Dense.of(
                    order,
                    order,
                    (row, column) ->
                            row == column || random.nextDouble() < fill ? random.nextGaussian() / Math.sqrt(order) : 0);
            Dense e = !mass
                    ? null
                    : Dense.of(
                            order,
                            order,
                            (row, column) -> row == column
                                    ? 1
                                    : random.nextDouble() < fill ? 0.3 * random.nextGaussian() / Math.sqrt(order) : 0);
            Dense b = Dense.of(order, ports, (row, column) -> random.nextGaussian());
            Dense c = Dense.of(ports, order, (row, column) -> random.nextGaussian());
            double[] states = random.doubles(order, -6, 6)
                    .map(power -> Math.pow(10, power))
                    .toArray();
            double[] equations = mass
                    ? random.doubles(order, -6, 6)
                            .map(power -> Math.pow(10, power))
                            .toArray()
                    : Arrays.stream(states).map(unit -> 1 / unit).toArray();

            List<Complex> plain = poles(filter, discrete, a, e, b, c);
            List<Complex> scaled = poles(
                    filter,
                    discrete,
                    a.scaled(equations, states),
                    e == null ? null : e.scaled(equations, states),
                    b.copy().scaleRows(equations),
                    c.copy().scaleColumns(states));

            assertEquals(order, scaled.size(), "seed " + seed);
            for (Complex pole : plain) {
                double distance = scaled.stream()
                        .mapToDouble(other -> other.subtract(pole).norm())
                        .min()
                        .orElseThrow();
                assertTrue(
                        distance <= 1e-7 * (discrete ? 1 : pole.norm()),
                        "seed " + seed + ": " + plain + " became " + scaled);
            }
        }
    }

    private List<Complex> poles(boolean filter, boolean discrete, Dense a, Dense e, Dense b, Dense c) {
        Matrix inputs = Matrices.toMatrix(b);
        StateSpace plant = discrete
                ? StateSpace.discrete(Matrices.toMatrix(a), inputs, 1)
                : StateSpace.continuous(Matrices.toMatrix(a), inputs);
        plant = e == null ? plant : plant.massMatrix(Matrices.toMatrix(e));
        Matrix one = Matrix.identity(b.columns());
        return filter
                ? designer.kalman(plant.outputs(Matrices.toMatrix(c)).noiseInput(inputs), one, one)
                        .poles()
                : designer.lqr(plant, Matrices.toMatrix(c.gram()), one).poles();
    }
}

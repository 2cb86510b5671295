package org.quadrix.host.gallery;

import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import org.quadrix.matrix.Matrix;

/**
 * Diffusion and growth in the unit square or cube, by finite differences, with a cold boundary and three heated spots.
 * The grid is the smallest with n points or more, and the points after the first n are cold too. With outputs the model
 * has C, of averages over other spots, and otherwise Q = I.
 */
public final class Grids {
    private static final int INPUTS = 3;

    private Grids() {}

    /** The square. Its slowest modes decay at the rates 0.2, 0.49 (twice) and 0.79, less the growth. */
    public static Map<String, Matrix> plate(int states, double growth, OptionalInt outputs, long seed) {
        Sizes.requireAtLeast(1, states, "plate");
        return grid(2, states, growth, outputs, seed);
    }

    /** The cube. Its slowest modes decay at the rates 0.3 and 0.59 (three times), less the growth. */
    public static Map<String, Matrix> cube(int states, double growth, OptionalInt outputs, long seed) {
        Sizes.requireAtLeast(1, states, "cube");
        return grid(3, states, growth, outputs, seed);
    }

    /** The fewest points on a side that give this many in all. */
    static int side(int dimensions, int points) {
        int side = 1;
        while (Math.pow(side, dimensions) < points) {
            side++;
        }
        return side;
    }

    private static Map<String, Matrix> grid(int dimensions, int states, double growth, OptionalInt outputs, long seed) {
        int side = side(dimensions, states);
        double coupling = Plants.DIFFUSIVITY * (side + 1.0) * (side + 1.0);
        double[][] coordinates = new double[dimensions][states];
        Entries dynamics = new Entries();
        for (int state = 0; state < states; state++) {
            dynamics.add(state, state, growth - 2 * dimensions * coupling);
            for (int axis = 0, stride = 1; axis < dimensions; axis++, stride *= side) {
                int place = state / stride % side;
                coordinates[axis][state] = (place + 1.0) / (side + 1);
                if (place > 0) {
                    dynamics.add(state, state - stride, coupling).add(state - stride, state, coupling);
                }
            }
        }
        Spots spots = new Spots(coordinates, new Random(seed));
        Matrix a = dynamics.toMatrix(states, states);
        Matrix b = spots.indicators(INPUTS);
        return outputs.isPresent()
                ? Map.of("A", a, "B", b, "C", spots.averages(outputs.getAsInt()))
                : Map.of("A", a, "B", b, "Q", Matrix.identity(states));
    }
}

package org.quadrix.host.gallery;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.quadrix.matrix.Matrix;

/** Riccati equations, as the matrices A, B, Q and, where it is not the identity, E. R is always the identity. */
public final class Plants {
    static final double DIFFUSIVITY = 0.01;
    private static final double SMALLEST_WEIGHT = 0.1;

    private Plants() {}

    /** The second difference, with two random inputs and a random tridiagonal Q whose smallest eigenvalue is 0.1. */
    public static Map<String, Matrix> laplace(int states, long seed) {
        Sizes.requireAtLeast(1, states, "laplace");
        Random random = new Random(seed);
        Matrix inputs = Matrix.dense(states, 2, normal(random, 2 * states));
        double[] diagonal = normal(random, states);
        double[] beside = normal(random, states - 1);
        double shift = SMALLEST_WEIGHT - Tridiagonal.smallestEigenvalue(diagonal, beside);
        Arrays.setAll(diagonal, index -> diagonal[index] + shift);
        return Map.of(
                "A", Tridiagonal.constant(states, 1, -2), "B", inputs, "Q", Tridiagonal.of(beside, diagonal, beside));
    }

    /**
     * Masses that are joined by springs, damped, and pushed at both ends (CAREX 4.3). A is singular.
     *
     * @param interleaved whether each position is followed by its velocity; otherwise all positions come first
     */
    public static Map<String, Matrix> chain(int states, boolean interleaved) {
        return chain(states, interleaved, Variation.NONE);
    }

    /** The {@link #chain(int, boolean)} with masses, springs, dampers and weights of their own. */
    public static Map<String, Matrix> chain(int states, boolean interleaved, Variation variation) {
        Sizes.requireParity(0, states, "chain");
        return masses(states, 1, interleaved, variation);
    }

    /** The {@link #chain(int, boolean)} without damping. Its solution is not of low rank, so it suits a few hundred states. */
    public static Map<String, Matrix> undamped(int states, boolean interleaved) {
        Sizes.requireParity(0, states, "undamped");
        return masses(states, 0, interleaved, Variation.NONE);
    }

    /** Heat flow in linear finite elements, heated on [0.2, 0.3] (CAREX 4.2). */
    public static Map<String, Matrix> heat(int states) {
        return heat(states, Variation.NONE);
    }

    /** The {@link #heat(int)} plant with conductances, heat capacities and weights of their own. */
    public static Map<String, Matrix> heat(int states, Variation variation) {
        Sizes.requireAtLeast(1, states, "heat");
        double step = 1.0 / (states + 1);
        double[] input = new double[states];
        Arrays.setAll(input, index -> step * (hatArea(0.3 / step - (index + 1)) - hatArea(0.2 / step - (index + 1))));
        return Map.of(
                "A", Tridiagonal.ofLinks(variation.of(DIFFUSIVITY / step, states + 1), 1, -1, new double[states]),
                "B", Matrix.dense(states, 1, input),
                "Q", Matrix.diagonal(variation.of(1, states)),
                "E", Tridiagonal.ofLinks(variation.of(step / 6, states + 1), 1, 2, new double[states]));
    }

    /** Diffusion plus growth, with inputs on (0.1, 0.2) and (0.75, 0.85). A growth of 3 gives five unstable modes. */
    public static Map<String, Matrix> reaction(int states, double growth) {
        Sizes.requireAtLeast(1, states, "reaction");
        double coupling = DIFFUSIVITY * (states + 1.0) * (states + 1.0);
        double[] inputs = new double[2 * states];
        for (int index = 0; index < states; index++) {
            double place = (index + 1.0) / (states + 1);
            inputs[index] = place > 0.1 && place < 0.2 ? 1 : 0;
            inputs[states + index] = place > 0.75 && place < 0.85 ? 1 : 0;
        }
        return Map.of(
                "A", Tridiagonal.constant(states, coupling, growth - 2 * coupling),
                "B", Matrix.dense(states, 2, inputs),
                "Q", Matrix.identity(states));
    }

    /** A string of vehicles, each with an input of its own, whose distances are weighted (CAREX 3.1). */
    public static Map<String, Matrix> platoon(int states) {
        return platoon(states, Variation.NONE);
    }

    /** The {@link #platoon(int)} with masses, drags and weights of their own. */
    public static Map<String, Matrix> platoon(int states, Variation variation) {
        Sizes.requireParity(1, states, "platoon");
        Entries dynamics = new Entries();
        Entries inputs = new Entries();
        Entries weights = new Entries();
        for (int speed = 0; speed < states; speed += 2) {
            double mass = variation.of(1);
            dynamics.add(speed, speed, -variation.of(1) / mass);
            inputs.add(speed, speed / 2, 1 / mass);
        }
        for (int distance = 1; distance < states; distance += 2) {
            dynamics.add(distance, distance - 1, 1).add(distance, distance + 1, -1);
            weights.add(distance, distance, variation.of(10));
        }
        return Map.of(
                "A", dynamics.toMatrix(states, states),
                "B", inputs.toMatrix(states, (states + 1) / 2),
                "Q", weights.toMatrix(states, states));
    }

    /** The periodic second difference, with an input at every state. */
    public static Map<String, Matrix> ring(int states) {
        Sizes.requireAtLeast(3, states, "ring");
        double[] one = {1};
        Matrix dynamics = Matrix.banded(
                states, new int[] {1 - states, -1, 0, 1, states - 1}, one, one, new double[] {-2}, one, one);
        return Map.of("A", dynamics, "B", Matrix.identity(states), "Q", Matrix.identity(states));
    }

    private static Map<String, Matrix> masses(int states, double damping, boolean interleaved, Variation variation) {
        int masses = states / 2;
        int stride = interleaved ? 2 : 1;
        int toVelocity = interleaved ? 1 : masses;
        double[] inertia = variation.of(4, masses);
        double[] springs = variation.of(1, masses);
        Entries dynamics = new Entries();
        for (int mass = 0; mass < masses; mass++) {
            int position = stride * mass;
            int velocity = position + toVelocity;
            dynamics.add(position, velocity, 1).add(velocity, velocity, -variation.of(4 * damping) / inertia[mass]);
            // The spring before each mass. The first has none, unless it is the only one.
            if (mass > 0 || masses == 1) {
                dynamics.add(velocity, position, -springs[mass] / inertia[mass]);
            }
            if (mass > 0) {
                dynamics.add(velocity, position - stride, springs[mass] / inertia[mass]);
                dynamics.add(velocity - stride, position, springs[mass] / inertia[mass - 1]);
                dynamics.add(velocity - stride, position - stride, -springs[mass] / inertia[mass - 1]);
            }
        }
        Entries inputs = new Entries().add(toVelocity, 0, 1 / inertia[0]).add(states - 1, 1, -1 / inertia[masses - 1]);
        return Map.of(
                "A", dynamics.toMatrix(states, states),
                "B", inputs.toMatrix(states, 2).toDense(),
                "Q", Matrix.diagonal(variation.of(1, states)));
    }

    /** The area under the hat function on [-1, 1] to the left of a point. */
    private static double hatArea(double point) {
        double inside = Math.max(-1, Math.min(1, point));
        return 0.5 + inside - inside * Math.abs(inside) / 2;
    }

    private static double[] normal(Random random, int count) {
        return DoubleStream.generate(random::nextGaussian).limit(count).toArray();
    }
}

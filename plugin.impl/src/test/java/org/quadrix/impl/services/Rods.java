package org.quadrix.impl.services;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.quadrix.control.StateSpace;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.kernel.JavaKernel;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Workers;
import org.quadrix.matrix.Matrix;

/** Seeded plants, and plain dense formulas to judge results by. */
final class Rods {
    private Rods() {}

    /** Convection and diffusion in cells of uneven mass, with two heaters and two sensors. The growth makes it unstable above 2. */
    static StateSpace rod(int states, double growth) {
        Random random = new Random(states);
        double[] masses = random.doubles(states, 0.8, 1.2).toArray();
        double rate = 0.1 * states * states;
        double drift = 0.2 * states;
        Matrix a = Matrix.banded(
                states,
                new int[] {-1, 0, 1},
                filled(states - 1, rate + drift),
                filled(states, growth - 2 * rate),
                filled(states - 1, rate - drift));
        return StateSpace.continuous(a, spots(states, 0.2, 0.7).transpose().scaledBy(10))
                .massMatrix(Matrix.diagonal(masses))
                .outputs(spots(states, 0.4, 0.8).scaledBy(10.0 / states));
    }

    /** Unit masses on a string whose material damps it, with two forces and two sensors of the velocity. */
    static StateSpace string(int masses) {
        double spring = 0.1 * masses * masses;
        Matrix k = Matrix.banded(
                masses,
                new int[] {-1, 0, 1},
                filled(masses - 1, -spring),
                filled(masses, 2 * spring),
                filled(masses - 1, -spring));
        StateSpace plant = StateSpace.secondOrder(
                Matrix.identity(masses),
                k.scaledBy(0.02),
                k,
                spots(masses, 0.2, 0.7).transpose());
        return plant.outputs(spots(2 * masses, 0.7, 0.9).scaledBy(0.1));
    }

    private static double[] filled(int count, double value) {
        return DoubleStream.generate(() -> value).limit(count).toArray();
    }

    private static Matrix spots(int states, double... places) {
        return Matrix.dense(Arrays.stream(places)
                .mapToObj(place -> IntStream.range(0, states)
                        .mapToDouble(state -> Math.abs((double) state / states - place) < 0.05 ? 1 : 0)
                        .toArray())
                .toArray(double[][]::new));
    }

    static RealMatrix normal(Random random, int rows, int columns) {
        return Matrix.dense(
                        rows,
                        columns,
                        DoubleStream.generate(random::nextGaussian)
                                .limit((long) rows * columns)
                                .toArray())
                .toRealMatrix();
    }

    static RealMatrix identity(int order) {
        return MatrixUtils.createRealIdentityMatrix(order);
    }

    /** The largest singular value of the difference of two responses at a point, each from one dense solve. */
    static double distance(StateSpace first, StateSpace second, Complex point) {
        return Workers.run(
                new JavaKernel(),
                1,
                () -> false,
                () -> response(first, point).minus(response(second, point)).norm2());
    }

    private static Dense response(StateSpace plant, Complex point) {
        Dense e = plant.e().map(Matrices::toDense).orElseGet(() -> Dense.identity(plant.states()));
        Dense real = e.scaled(point.getReal()).add(-1, Matrices.toDense(plant.a()));
        Dense pencil = Dense.stacked(
                Dense.beside(real, e.scaled(-point.getImaginary())),
                Dense.beside(e.scaled(point.getImaginary()), real));
        Dense response =
                twice(plant.c().orElseThrow()).times(Lu.overwriting(pencil).solve(twice(plant.b())));
        return plant.d().map(d -> response.plus(twice(d))).orElse(response);
    }

    private static Dense twice(Matrix matrix) {
        return Dense.blockDiagonal(Matrices.toDense(matrix), Matrices.toDense(matrix));
    }

    static void assertNear(RealMatrix expected, Matrix actual, double tolerance) {
        assertEquals(
                0,
                expected.subtract(actual.toRealMatrix()).getFrobeniusNorm(),
                tolerance * expected.getFrobeniusNorm());
    }
}

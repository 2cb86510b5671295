package org.quadrix.host.gallery;

import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.quadrix.matrix.Matrix;

/**
 * A concrete slab of 8 m by 6 m by 0.2 m that rests on its edges, as a thin plate in finite differences. With the grid's
 * Laplacian L, K = L·diag(stiffness)·L, and M is diagonal. It has two forces and three dashpots.
 */
public final class Floor {
    private static final double LENGTH = 8;
    private static final double WIDTH = 6;
    private static final double THICKNESS = 0.2;
    private static final double MASS_PER_AREA = 2400 * THICKNESS;

    /** E·t³/(12·(1 − ν²)), for E = 30 GPa and ν = 0.2. */
    private static final double RIGIDITY = 30e9 * THICKNESS * THICKNESS * THICKNESS / (12 * (1 - 0.2 * 0.2));

    private static final double DAMPING_RATIO = 0.02;

    /** In N·s/m. The three add about 1% to the damping of the first mode. */
    private static final double DASHPOT = 5000;

    private final int along;
    private final int across;

    private Floor(int points) {
        across = Math.max(1, (int) Math.round(Math.sqrt(points * WIDTH / LENGTH)));
        along = Math.round((float) points / across);
    }

    /** The slab with about so many states. */
    public static Map<String, Matrix> floor(int states, OptionalInt outputs, Variation variation) {
        Sizes.requireAtLeast(2, states, "floor");
        return new Floor(states / 2).model(outputs, variation);
    }

    private Map<String, Matrix> model(OptionalInt outputs, Variation variation) {
        double dx = LENGTH / (along + 1);
        double dy = WIDTH / (across + 1);
        double x = 1 / (dx * dx);
        double y = 1 / (dy * dy);
        double[][] curvature = Assembly.outer(-2 * (x + y), x, x, y, y);
        Assembly slab = new Assembly(along * across);
        for (int i = 0; i < along; i++) {
            for (int j = 0; j < across; j++) {
                int[] stencil = {point(i, j), point(i - 1, j), point(i + 1, j), point(i, j - 1), point(i, j + 1)};
                slab.addStiffness(stencil, curvature, variation.of(RIGIDITY * dx * dy));
                slab.addMass(new int[] {point(i, j)}, Assembly.outer(1), variation.of(MASS_PER_AREA * dx * dy));
            }
        }
        for (int place : new int[] {nearest(0.23, 0.71), nearest(0.55, 0.42), nearest(0.81, 0.27)}) {
            slab.addDashpot(place, variation.of(DASHPOT));
        }
        return slab.toModel(
                new Assembly.Rayleigh(DAMPING_RATIO, frequency(1), frequency(10)),
                new int[] {nearest(0.37, 0.29), nearest(0.69, 0.62)},
                outputs,
                (sensor, count) -> nearest((sensor + 0.7) / (count + 1), (sensor + 1.2) / (count + 1)));
    }

    /** Of the uniform slab's mode of this rank, in Hz. Each mode is a product of two sines. */
    private static double frequency(int rank) {
        double squares = IntStream.range(0, rank * rank)
                .mapToDouble(pair -> square(1 + pair % rank, LENGTH) + square(1 + Math.floorDiv(pair, rank), WIDTH))
                .sorted()
                .toArray()[rank - 1];
        return Math.PI / 2 * squares * Math.sqrt(RIGIDITY / MASS_PER_AREA);
    }

    private static double square(int halfWaves, double span) {
        return halfWaves * halfWaves / (span * span);
    }

    private int point(int i, int j) {
        return i < 0 || i >= along || j < 0 || j >= across ? Assembly.HELD : i * across + j;
    }

    /** The point at these shares of the length and the width. */
    private int nearest(double x, double y) {
        return point((int) (x * along), (int) (y * across));
    }
}

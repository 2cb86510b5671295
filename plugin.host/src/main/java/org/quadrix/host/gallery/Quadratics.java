package org.quadrix.host.gallery;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/** Quadratic equations AX² + BX + C = 0, and queues that lead to one. */
public final class Quadratics {
    private Quadratics() {}

    /** A random discrete-time queue as A, B and C: tridiagonal blocks whose sum is stochastic, with I taken from B. */
    public static Map<String, Matrix> dqbd(int order, long seed) {
        Sizes.requireAtLeast(1, order, "dqbd");
        Random random = new Random(seed);
        Entries[] blocks = {new Entries(), new Entries(), new Entries()};
        for (int row = 0; row < order; row++) {
            int first = Math.max(0, row - 1);
            int width = Math.min(order - 1, row + 1) - first + 1;
            double[] weights = random.doubles((long) blocks.length * width).toArray();
            double total = Arrays.stream(weights).sum();
            for (int index = 0; index < weights.length; index++) {
                blocks[index / width].add(row, first + index % width, weights[index] / total);
            }
            blocks[1].add(row, row, -1);
        }
        return Map.of(
                "A", blocks[0].toMatrix(order, order),
                "B", blocks[1].toMatrix(order, order),
                "C", blocks[2].toMatrix(order, order));
    }

    /** An overdamped row of masses and springs, as A, B and C. */
    public static Map<String, Matrix> spring(int order) {
        return spring(order, Variation.NONE);
    }

    /** The {@link #spring(int)} with masses, dampers and springs of their own. */
    public static Map<String, Matrix> spring(int order, Variation variation) {
        Sizes.requireAtLeast(1, order, "spring");
        double[] dampers = variation.of(10, order + 1);
        // No damper joins an end to its wall, except that a single mass keeps one.
        dampers[0] = 0;
        if (order > 1) {
            dampers[order] = 0;
        }
        return Map.of(
                "A", Matrix.diagonal(variation.of(1, order)),
                "B", Tridiagonal.ofLinks(dampers, -1, 1, variation.of(10, order)),
                "C", Tridiagonal.ofLinks(variation.of(5, order + 1), -1, 1, variation.of(5, order)));
    }

    /**
     * Two queues in series, as the rates Up, Local, Down and Local0. The level is the length of the second queue. The
     * phase is the length of the first, which turns customers away in its last phase. When both queues are stable, the
     * mean level tends to arrival / (secondService − arrival) as the phases grow.
     */
    public static Map<String, Matrix> tandem(int phases, double arrival, double firstService, double secondService) {
        Sizes.requireAtLeast(2, phases, "tandem");
        for (double rate : new double[] {arrival, firstService, secondService}) {
            if (!(rate > 0 && Double.isFinite(rate))) {
                throw new InvalidInputException(
                        "The rates of tandem must be positive numbers, but one is " + rate + ".");
            }
        }
        double[] whileEmpty = new double[phases];
        Arrays.setAll(whileEmpty, phase -> -(phase < phases - 1 ? arrival : 0) - (phase > 0 ? firstService : 0));
        double[] whileServing =
                Arrays.stream(whileEmpty).map(rate -> rate - secondService).toArray();
        double[] none = {0};
        double[] arrivals = {arrival};
        return Map.of(
                "Up", Matrix.banded(phases, new int[] {-1}, new double[] {firstService}),
                "Local", Tridiagonal.of(none, whileServing, arrivals),
                "Down", Matrix.identity(phases).scaledBy(secondService),
                "Local0", Tridiagonal.of(none, whileEmpty, arrivals));
    }
}

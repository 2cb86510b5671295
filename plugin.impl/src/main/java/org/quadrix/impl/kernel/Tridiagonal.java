package org.quadrix.impl.kernel;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrix.kernel.Block;

/** Symmetric eigenvalues, by reduction to a tridiagonal matrix and the QR iteration with Wilkinson's shift. */
final class Tridiagonal {
    /** An eigenvalue takes two or three steps as a rule, so this many mean that the iteration is stuck. */
    private static final int STEPS_PER_VALUE = 40;

    private static final double ROUNDOFF = Math.ulp(1.0) / 2;

    /** An off-diagonal entry this small is negligible beside the largest entry, which is scaled to 1. */
    private static final double NEGLIGIBLE = 1e-60;

    private final int order;
    private final double[] diagonal;
    private final double[] beside;
    private final double @Nullable [][] vectors;

    /** Reduces the symmetric matrix with these columns, which are overwritten. */
    private Tridiagonal(double[][] columns, boolean withVectors) {
        order = columns.length;
        diagonal = new double[order];
        beside = new double[order];
        double[] taus = new double[order];
        double[] image = new double[order];
        for (int step = 0; step < order - 1; step++) {
            double[] vector = columns[step];
            int from = step + 1;
            taus[step] = Reflections.reflector(vector, from, order);
            diagonal[step] = vector[step];
            beside[step] = vector[from];
            vector[from] = 1;
            if (taus[step] != 0) {
                Arrays.fill(image, 0);
                Vectors.addCombination(image, from, order, columns, vector, from, order);
                Vectors.addMultiple(
                        image,
                        from,
                        order,
                        vector,
                        -0.5 * taus[step] * Vectors.dot(image, from, vector, from, order - from));
                for (int other = from; other < order; other++) {
                    subtractPair(
                            columns[other], from, vector, taus[step] * image[other], image, taus[step] * vector[other]);
                }
            }
        }
        diagonal[order - 1] = columns[order - 1][order - 1];
        vectors = withVectors ? accumulate(columns, taus) : null;
    }

    static boolean eigen(Block a, double[] values, boolean withVectors) {
        double factor = Vectors.normalize(a);
        Tridiagonal form = new Tridiagonal(Vectors.columns(a), withVectors);
        boolean converged = form.diagonalize();
        int[] ascending = IntStream.range(0, form.order)
                .boxed()
                .sorted(Comparator.comparingDouble(at -> form.diagonal[at]))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int at = 0; at < form.order; at++) {
            values[at] = factor * form.diagonal[ascending[at]];
            if (form.vectors != null) {
                System.arraycopy(form.vectors[ascending[at]], 0, a.data(), a.index(0, at), form.order);
            }
        }
        return converged;
    }

    private static void subtractPair(
            double[] target, int from, double[] first, double firstWeight, double[] second, double secondWeight) {
        for (int at = from; at < target.length; at++) {
            target[at] -= first[at] * firstWeight + second[at] * secondWeight;
        }
    }

    /** The columns of the product of the reflections. It is built by rows, where the loops vectorize. */
    private static double[][] accumulate(double[][] reflections, double[] taus) {
        int order = taus.length;
        double[][] rows = new double[order][order];
        double[] image = new double[order];
        rows[0][0] = 1;
        for (int step = order - 2; step >= 0; step--) {
            int from = step + 1;
            rows[from][from] = 1;
            Arrays.fill(image, 0);
            Vectors.addCombination(image, from, order, rows, reflections[step], from, order);
            for (int row = from; row < order; row++) {
                Vectors.addMultiple(rows[row], from, order, image, -taus[step] * reflections[step][row]);
            }
        }
        for (int row = 0; row < order; row++) {
            for (int column = 0; column < order; column++) {
                reflections[column][row] = rows[row][column];
            }
        }
        return reflections;
    }

    private boolean diagonalize() {
        int steps = STEPS_PER_VALUE * order;
        for (int last = order - 1; last > 0; ) {
            int first = last;
            while (first > 0
                    && Math.abs(beside[first - 1])
                            > NEGLIGIBLE + ROUNDOFF * (Math.abs(diagonal[first - 1]) + Math.abs(diagonal[first]))) {
                first--;
            }
            if (first > 0) {
                beside[first - 1] = 0;
            }
            if (first == last) {
                last--;
            } else if (steps-- == 0) {
                return false;
            } else {
                chase(first, last);
            }
        }
        return true;
    }

    /** One implicit QR step on an unreduced block. */
    private void chase(int first, int last) {
        double gap = (diagonal[last - 1] - diagonal[last]) / 2;
        double square = beside[last - 1] * beside[last - 1];
        double lead =
                diagonal[first] - diagonal[last] + square / (gap + Math.copySign(Math.sqrt(gap * gap + square), gap));
        double bulge = beside[first];
        for (int at = first; at < last; at++) {
            double radius = Math.sqrt(lead * lead + bulge * bulge);
            radius = radius > 1e-140 ? radius : Math.hypot(lead, bulge);
            double cosine = radius == 0 ? 1 : lead / radius;
            double sine = radius == 0 ? 0 : -bulge / radius;
            if (at > first) {
                beside[at - 1] = radius;
            }
            double mixed = sine * (diagonal[at] - diagonal[at + 1]) + 2 * cosine * beside[at];
            diagonal[at] -= sine * mixed;
            diagonal[at + 1] += sine * mixed;
            beside[at] = cosine * mixed - beside[at];
            lead = beside[at];
            if (at + 1 < last) {
                bulge = -sine * beside[at + 1];
                beside[at + 1] *= cosine;
            }
            if (vectors != null) {
                Vectors.rotate(vectors[at], vectors[at + 1], cosine, sine);
            }
        }
    }
}

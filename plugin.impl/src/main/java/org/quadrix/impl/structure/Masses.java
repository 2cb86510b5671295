package org.quadrix.impl.structure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quadrix.impl.sparse.LineSums;
import org.quadrix.impl.sparse.Sparse;

/**
 * The masses of a pencil (A, E). A stiff plant that was sampled by an implicit rule has its stiffness in E as well as in its
 * delta form A. Its mass is then what remains of E + A, or of E + A/2.
 */
public final class Masses {
    private Masses() {}

    /** The norm of the mass matrix, by which the speed of a plant is judged. */
    public static double norm(int step, Coefficient a, Coefficient e) {
        double norm = e.normBound();
        if (step == 0 || e.isIdentity()) {
            return norm;
        }
        double least = Math.min(e.plus(a).normBound(), e.plus(a.scaled(0.5)).normBound());
        return least > 0 ? Math.min(norm, least) : norm;
    }

    /** Whether E may hold stiffness. */
    static boolean isImplicit(int step, Sparse e) {
        return step != 0 && e.bandwidth() > 0;
    }

    /**
     * The mass of each equation. The rows that E couples to others show the rule together, since in a single one the stiffness
     * may cancel the mass. Tustin's rule is assumed unless the backward one leaves clearly less.
     */
    static double[] ofEquations(int step, Sparse a, Sparse e) {
        double[] masses = e.diagonalEntries();
        Arrays.setAll(masses, row -> Math.abs(masses[row]));
        if (!isImplicit(step, e)) {
            return masses;
        }
        double[] sizes = LineSums.of(e).rows();
        double[] coupled = new double[sizes.length];
        Arrays.setAll(coupled, row -> sizes[row] > masses[row] ? 1 / sizes[row] : 0);
        Sparse tustin = e.plus(0.5, a);
        Sparse backward = e.plus(a);
        Sparse rest = share(coupled, backward) < 0.75 * share(coupled, tustin) ? backward : tustin;
        double[] left = LineSums.of(rest).rows();
        for (int row = 0; row < masses.length; row++) {
            if (coupled[row] > 0 && left[row] > 0 && left[row] < sizes[row]) {
                masses[row] = rest.get(row, row) == 0 ? left[row] : Math.abs(rest.get(row, row));
            }
        }
        Arrays.setAll(masses, row -> masses[row] > 0 ? masses[row] : sizes[row]);
        return masses;
    }

    private static double share(double[] weights, Sparse matrix) {
        double[] sizes = LineSums.of(matrix).rows();
        return IntStream.range(0, sizes.length)
                .mapToDouble(row -> weights[row] * sizes[row])
                .sum();
    }
}

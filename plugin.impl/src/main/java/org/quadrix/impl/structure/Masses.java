package org.quadrix.impl.structure;

import java.util.Arrays;
import java.util.List;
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

    /** The mass of each equation. */
    static double[] ofEquations(int step, Sparse a, Sparse e) {
        double[] diagonal = e.diagonalEntries();
        Arrays.setAll(diagonal, row -> Math.abs(diagonal[row]));
        return isImplicit(step, e) ? withoutStiffness(diagonal, a, e) : diagonal;
    }

    /**
     * The size of a row that E couples to others shows the rule, and its diagonal entry the mass, since the others change with
     * the units of the neighbours.
     */
    private static double[] withoutStiffness(double[] diagonal, Sparse a, Sparse e) {
        double[] coupled = LineSums.of(e).rows();
        double[] least = coupled.clone();
        double[] masses = diagonal.clone();
        for (Sparse rest : List.of(e.plus(a), e.plus(0.5, a))) {
            double[] sizes = LineSums.of(rest).rows();
            for (int row = 0; row < masses.length; row++) {
                if (coupled[row] > diagonal[row] && sizes[row] > 0 && sizes[row] < least[row]) {
                    least[row] = sizes[row];
                    masses[row] = Math.abs(rest.get(row, row));
                }
            }
        }
        Arrays.setAll(masses, row -> masses[row] > 0 ? masses[row] : least[row]);
        return masses;
    }
}

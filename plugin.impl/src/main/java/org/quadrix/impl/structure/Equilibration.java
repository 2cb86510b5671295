package org.quadrix.impl.structure;

import java.util.Arrays;
import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.sparse.LineSums;
import org.quadrix.impl.sparse.Sparse;

/**
 * Finds the units in which a pencil (A, E) is well scaled, where its own are clearly worse. With many inputs, the weights count
 * too, as in Benner, <i>Symplectic balancing of Hamiltonian matrices</i>.
 */
public final class Equilibration {

    /** What new units must gain in ‖A‖, and may lose in ‖E‖. Less is not worth the loss of equal blocks. */
    private static final double WORTHWHILE = 8;

    /** Each sweep halves the exponent of an isolated imbalance, and spreads a smooth one by one state. */
    private static final int MOST_SWEEPS = 40;

    private Equilibration() {}

    /** The coefficients that new units change. F or Q is zero where it does not count. */
    private record Parts(Coefficient a, Coefficient e, Coefficient f, Coefficient q) {
        Parts in(Units units) {
            return new Parts(units.ofPencil(a), units.ofPencil(e), units.ofInputs(f), units.ofWeight(q));
        }

        /** About the norm of the Hamiltonian, times that of E. */
        double size() {
            return (a.normBound() + Math.sqrt(f.normBound()) * Math.sqrt(q.normBound())) * e.normBound();
        }
    }

    /**
     * Units in which each equation has a mass near 1, each row of A about the size of its column, and Q no drift. For a plant
     * with inputs all over, F counts in the rows and Q in the columns. A alone need not tie its states together, since the
     * feedback does: nothing in a platoon depends on a distance until the loop is closed.
     */
    public static Units of(int step, Coefficient a, Coefficient e, Coefficient f, Coefficient q) {
        Parts given = new Parts(a, e, f, q);
        double[] masses = Masses.ofEquations(step, a.sparse(), e.sparse());
        double least = Arrays.stream(masses).min().orElse(1);
        if (least > 0 && Arrays.stream(masses).max().orElse(1) > Units.UNEVEN * least) {
            Units even = evenMasses(a.sparse(), masses);
            Units balanced = similarity(given.in(even)).map(even::times).orElse(even);
            if (Masses.isImplicit(step, e.sparse()) || balanced.ofPencil(e).normBound() <= WORTHWHILE) {
                return balanced;
            }
        }
        return similarity(given).map(Units.GIVEN::times).orElse(Units.GIVEN);
    }

    /**
     * Divides each equation by its mass, or it and its state by the root, whichever leaves A nearer to symmetric. Then a
     * symmetric pencil stays so, which halves its factors, and a dissipative one stays so in its projections.
     */
    private static Units evenMasses(Sparse a, double[] masses) {
        double[] rows = inverses(masses);
        double[] roots = Arrays.stream(rows).map(Math::sqrt).toArray();
        return skewness(roots, a, roots) <= skewness(rows, a, ones(rows.length))
                ? Units.of(roots, roots)
                : Units.of(rows, ones(rows.length));
    }

    private static double skewness(double[] left, Sparse a, double[] right) {
        Sparse scaled = Sparse.diagonal(left).times(a).times(Sparse.diagonal(right));
        return LineSums.of(scaled.plus(-1, scaled.transpose())).total();
    }

    /**
     * The factors by Osborne's iteration, for all states at once at half the step, so that a periodic plant stays periodic.
     * The diagonal counts on both sides, so that no state is scaled for the sake of entries that are small anyway.
     */
    private static Optional<double[]> similarity(Parts given) {
        double[] factors = ones(given.a.rows());
        int sweeps = 0;
        while (sweeps < MOST_SWEEPS && sweep(given, factors) > (sweeps == 0 ? WORTHWHILE : 1.2)) {
            sweeps++;
        }
        boolean gains = sweeps > 0
                && given.size()
                        >= WORTHWHILE * given.in(Units.GIVEN.times(factors)).size();
        return UnitDrift.removed(given.a.sparse(), given.q.sparse(), gains ? factors : ones(factors.length))
                .or(() -> Optional.of(factors).filter(found -> gains));
    }

    /** Improves the factors, and returns the largest ratio between a row and its column before that. */
    private static double sweep(Parts given, double[] factors) {
        double[] inverses = inverses(factors);
        LineSums sums = LineSums.of(factors, given.a.sparse(), inverses);
        double[] rows = sums.rows();
        double[] columns = sums.columns();
        if (given.f.sparse().nonzeros() > 0 && given.q.sparse().nonzeros() > 0) {
            addWeights(
                    LineSums.of(factors, given.f.sparse(), factors),
                    LineSums.of(inverses, given.q.sparse(), inverses),
                    sums);
        }
        double worst = 1;
        for (int at = 0; at < factors.length; at++) {
            double ratio = rows[at] > 0 && columns[at] > 0 ? columns[at] / rows[at] : 1;
            factors[at] *= Math.sqrt(Math.sqrt(ratio));
            worst = Math.max(worst, Math.max(ratio, 1 / ratio));
        }
        return worst;
    }

    /** Adds the rows of F and the columns of Q to those of A, in the unit of X that gives both the same sum. */
    private static void addWeights(LineSums f, LineSums q, LineSums a) {
        double unit = Math.sqrt(q.total()) / Math.sqrt(f.total());
        for (int at = 0; at < a.rows().length; at++) {
            a.rows()[at] += f.rows()[at] * unit;
            a.columns()[at] += q.columns()[at] / unit;
        }
    }

    static double[] inverses(double[] factors) {
        double[] inverses = new double[factors.length];
        Arrays.setAll(inverses, at -> 1 / factors[at]);
        return inverses;
    }

    private static double[] ones(int count) {
        return Dense.zeros(count, 1).fill(1).data();
    }
}

package org.quadrix.impl.structure;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.sparse.Sparse;

/**
 * Finds the units in which a pencil (A, E) is well scaled, where its own are clearly worse. With many inputs, the weights count
 * too, as in Benner, <i>Symplectic balancing of Hamiltonian matrices</i>.
 */
public final class Equilibration {
    /** Rows of E that differ by less than this factor cost at most two digits, and are left alone. */
    private static final double UNEVEN_MASS = 100;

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

    /** Units in which each equation has a mass near 1, each row of A about the size of its column, and Q no drift. */
    public static Units of(int step, Coefficient a, Coefficient e, Coefficient q) {
        return of(step, new Parts(a, e, Coefficient.zero(a.rows()), q));
    }

    /**
     * The same with F in the rows and Q in the columns, for a plant with inputs all over. A alone need not tie its states together,
     * since the feedback does: nothing in a platoon depends on a distance until the loop is closed.
     */
    public static Units of(int step, Coefficient a, Coefficient e, Coefficient f, Coefficient q) {
        return of(step, new Parts(a, e, f, q));
    }

    private static Units of(int step, Parts given) {
        Coefficient a = given.a;
        Coefficient e = given.e;
        double[] masses = new double[a.rows()];
        Arrays.setAll(masses, at -> Math.abs(e.sparse().get(at, at)));
        boolean implicit = step != 0 && e.sparse().bandwidth() > 0;
        if (implicit) {
            withoutStiffness(masses, a.sparse(), e.sparse());
        }
        double least = Arrays.stream(masses).min().orElse(1);
        if (least > 0 && Arrays.stream(masses).max().orElse(1) > UNEVEN_MASS * least) {
            Units even = Units.of(Arrays.stream(masses).map(mass -> 1 / mass).toArray(), ones(a.rows()));
            Units balanced = similarity(given.in(even)).map(even::times).orElse(even);
            if (implicit || balanced.ofPencil(e).normBound() <= WORTHWHILE) {
                return balanced;
            }
        }
        return similarity(given).map(Units.GIVEN::times).orElse(Units.GIVEN);
    }

    /**
     * Units for the pencil alone, with one factor for a state and its equation where that is about as good. Then a symmetric pencil
     * stays symmetric, which halves its factors, and a dissipative one stays so in its projections.
     */
    public static Units congruent(int step, Coefficient a, Coefficient e) {
        Coefficient none = Coefficient.zero(a.rows());
        Parts given = new Parts(a, e, none, none);
        Units free = of(step, given);
        if (free.areGiven()) {
            return free;
        }
        double[] means = new double[a.rows()];
        Arrays.setAll(means, at -> Math.sqrt(free.equations()[at] * free.states()[at]));
        Units alike = Units.of(means, means);

        return given.in(alike).size() <= WORTHWHILE * given.in(free).size() ? alike : free;
    }

    /**
     * The norm of the mass matrix, by which the speed of a plant is judged. A stiff plant that was sampled by an implicit
     * rule has its stiffness in E as well as in its delta form A. Its mass is then what remains of E + A, or of E + A/2.
     */
    public static double massNorm(int step, Coefficient a, Coefficient e) {
        double norm = e.normBound();
        if (step == 0 || e.isIdentity()) {
            return norm;
        }
        double least = Math.min(e.plus(a).normBound(), e.plus(a.scaled(0.5)).normBound());
        return least > 0 ? Math.min(norm, least) : norm;
    }

    /**
     * Lowers the mass of each equation that E couples to others in the same way, row by row. The size of the row shows the rule,
     * and its diagonal entry the mass, since the others change with the units of the neighbours.
     */
    private static void withoutStiffness(double[] masses, Sparse a, Sparse e) {
        double[] least = rowSizes(e);
        double[] diagonal = masses.clone();
        double[] coupled = least.clone();
        for (Sparse rest : List.of(e.plus(a), e.plus(0.5, a))) {
            double[] sizes = rowSizes(rest);
            for (int row = 0; row < masses.length; row++) {
                if (coupled[row] > diagonal[row] && sizes[row] > 0 && sizes[row] < least[row]) {
                    least[row] = sizes[row];
                    masses[row] = Math.abs(rest.get(row, row));
                }
            }
        }
        Arrays.setAll(masses, row -> masses[row] > 0 ? masses[row] : least[row]);
    }

    private static double[] rowSizes(Sparse matrix) {
        double[] sizes = new double[matrix.rows()];
        for (int entry = 0; entry < matrix.nonzeros(); entry++) {
            sizes[matrix.row(entry)] += Math.abs(matrix.value(entry));
        }
        return sizes;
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
        Sparse a = given.a.sparse();
        double[] rows = new double[factors.length];
        double[] columns = new double[factors.length];
        addWeights(given, factors, rows, columns);
        for (int column = 0; column < factors.length; column++) {
            for (int entry = a.start(column); entry < a.start(column + 1); entry++) {
                double size = Math.abs(a.value(entry)) * factors[a.row(entry)] / factors[column];
                rows[a.row(entry)] += size;
                columns[column] += size;
            }
        }
        double worst = 1;
        for (int at = 0; at < factors.length; at++) {
            double ratio = rows[at] > 0 && columns[at] > 0 ? columns[at] / rows[at] : 1;
            factors[at] *= Math.sqrt(Math.sqrt(ratio));
            worst = Math.max(worst, Math.max(ratio, 1 / ratio));
        }
        return worst;
    }

    /** Adds the sizes of the rows of F and the columns of Q, in the unit of X that gives both the same sum. */
    private static void addWeights(Parts given, double[] factors, double[] rows, double[] columns) {
        if (given.f.sparse().nonzeros() == 0 || given.q.sparse().nonzeros() == 0) {
            return;
        }
        double[] inverses = Arrays.stream(factors).map(factor -> 1 / factor).toArray();
        double[] driven = rowSizes(
                Coefficient.of(given.f.sparse()).scaled(factors, factors).sparse());
        double[] weighed = rowSizes(
                Coefficient.of(given.q.sparse()).scaled(inverses, inverses).sparse());
        double unit = Math.sqrt(Arrays.stream(weighed).sum())
                / Math.sqrt(Arrays.stream(driven).sum());
        for (int at = 0; at < factors.length; at++) {
            rows[at] += driven[at] * unit;
            columns[at] += weighed[at] / unit;
        }
    }

    private static double[] ones(int count) {
        return Dense.zeros(count, 1).fill(1).data();
    }
}

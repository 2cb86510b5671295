package org.quadrix.impl.structure;

import java.util.Arrays;
import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.sparse.Sparse;

/** Finds the units in which a pencil (A, E) is well scaled, where its own are clearly worse. */
public final class Equilibration {
    /** Rows of E that differ by less than this factor cost at most two digits, and are left alone. */
    private static final double UNEVEN_MASS = 100;

    /** What new units must gain in ‖A‖, and may lose in ‖E‖. Less is not worth the loss of equal blocks. */
    private static final double WORTHWHILE = 8;

    /** Each sweep halves the exponent of an isolated imbalance, and spreads a smooth one by one state. */
    private static final int MOST_SWEEPS = 40;

    private Equilibration() {}

    /** Units in which each equation has a mass near 1, and each row of A about the size of its column. */
    public static Units of(int step, Coefficient a, Coefficient e) {
        double[] masses = new double[a.rows()];
        Arrays.setAll(masses, at -> Math.abs(e.sparse().get(at, at)));
        boolean implicit = step != 0 && e.sparse().bandwidth() > 0;
        if (implicit) {
            withoutStiffness(masses, a.sparse(), e.sparse());
        }
        double least = Arrays.stream(masses).min().orElse(1);
        if (least > 0 && Arrays.stream(masses).max().orElse(1) > UNEVEN_MASS * least) {
            Units even = Units.of(Arrays.stream(masses).map(mass -> 1 / mass).toArray(), ones(a.rows()));
            Units balanced = similarity(even.ofPencil(a), even.ofPencil(e))
                    .map(even::times)
                    .orElse(even);
            if (implicit || balanced.ofPencil(e).normBound() <= WORTHWHILE) {
                return balanced;
            }
        }
        return similarity(a, e).map(Units.GIVEN::times).orElse(Units.GIVEN);
    }

    /**
     * As {@link #of}, but with one factor for a state and its equation where that is about as good. Then a symmetric pencil
     * stays symmetric, which halves its factors, and a dissipative one stays so in its projections.
     */
    public static Units congruent(int step, Coefficient a, Coefficient e) {
        Units free = of(step, a, e);
        if (free.areGiven()) {
            return free;
        }
        double[] means = new double[a.rows()];
        Arrays.setAll(means, at -> Math.sqrt(free.equations()[at] * free.states()[at]));
        Units alike = Units.of(means, means);
        return size(alike, a, e) <= WORTHWHILE * size(free, a, e) ? alike : free;
    }

    private static double size(Units units, Coefficient a, Coefficient e) {
        return units.ofPencil(a).normBound() * units.ofPencil(e).normBound();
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

    /** Lowers the mass of each equation that E couples to others in the same way, row by row. */
    private static void withoutStiffness(double[] masses, Sparse a, Sparse e) {
        double[] coupled = rowSizes(e);
        double[] backward = rowSizes(e.plus(a));
        double[] tustin = rowSizes(e.plus(0.5, a));
        for (int row = 0; row < masses.length; row++) {
            double least = Math.min(backward[row], tustin[row]);
            masses[row] = coupled[row] > masses[row] && least > 0 ? Math.min(coupled[row], least) : coupled[row];
        }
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
    private static Optional<double[]> similarity(Coefficient a, Coefficient e) {
        double[] factors = ones(a.rows());
        int sweeps = 0;
        while (sweeps < MOST_SWEEPS && sweep(a.sparse(), factors) > (sweeps == 0 ? WORTHWHILE : 1.2)) {
            sweeps++;
        }
        if (sweeps == 0) {
            return Optional.empty();
        }
        Units units = Units.GIVEN.times(factors);
        double gain = size(Units.GIVEN, a, e) / size(units, a, e);
        return gain >= WORTHWHILE ? Optional.of(factors) : Optional.empty();
    }

    /** Improves the factors, and returns the largest ratio between a row and its column before that. */
    private static double sweep(Sparse a, double[] factors) {
        double[] rows = new double[factors.length];
        double[] columns = new double[factors.length];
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

    private static double[] ones(int count) {
        return Dense.zeros(count, 1).fill(1).data();
    }
}

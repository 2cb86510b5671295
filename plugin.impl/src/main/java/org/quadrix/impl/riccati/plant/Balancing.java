package org.quadrix.impl.riccati.plant;

import java.util.Arrays;
import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.hodlr.NestedScaling;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.sparse.Sparse;

/** Finds better units for a plant: from its coefficients before a solve, and from the solution after one. */
final class Balancing {
    /** Rows of E that differ by less than this factor are left alone. */
    private static final double UNEVEN_MASS = 100;

    /** What new units must gain in ‖A‖, and may lose in ‖E‖. */
    private static final double WORTHWHILE = 8;

    private static final int MOST_SWEEPS = 40;

    /** The spread of the square roots of the diagonal of X that costs the gain digits. */
    private static final double UNEVEN_SOLUTION = 100;

    /** A diagonal entry of X this far below the largest is rounding noise. */
    private static final double NOISE = 1e-14;

    private Balancing() {}

    /** Units in which E has a diagonal near 1, and each row of A about the size of its column. */
    static Units of(Plant plant) {
        Sparse e = plant.e().sparse();
        double[] masses = new double[plant.order()];
        Arrays.setAll(masses, at -> Math.abs(e.get(at, at)));
        double least = Arrays.stream(masses).min().orElse(1);
        if (least > 0 && Arrays.stream(masses).max().orElse(1) > UNEVEN_MASS * least) {
            double[] equations = Arrays.stream(masses).map(mass -> 1 / mass).toArray();
            Units even = Units.of(equations, ones(plant.order()));
            Units balanced = similarity(even.apply(plant)).map(even::times).orElse(even);
            if (balanced.apply(plant).e().normBound() <= WORTHWHILE) {
                return balanced;
            }
        }
        return similarity(plant).map(Units.GIVEN::times).orElse(Units.GIVEN);
    }

    /**
     * The factors by Osborne's iteration, for all states at once at half the step, so that a periodic plant stays periodic.
     * The diagonal counts on both sides, so that no state is scaled for the sake of entries that are small anyway.
     */
    private static Optional<double[]> similarity(Plant plant) {
        Sparse a = plant.a().sparse();
        double[] factors = ones(plant.order());
        int sweeps = 0;
        while (sweeps < MOST_SWEEPS && sweep(a, factors) > (sweeps == 0 ? WORTHWHILE : 1.2)) {
            sweeps++;
        }
        if (sweeps == 0) {
            return Optional.empty();
        }
        Plant scaled = Units.GIVEN.times(factors).apply(plant);
        double gain = plant.a().normBound()
                * plant.e().normBound()
                / (scaled.a().normBound() * scaled.e().normBound());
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

    /**
     * The factors that bring the diagonal of X near 1, if the inputs act mainly where it is small, and it is small in more
     * than a boundary layer. The gain then rests on entries that truncation has treated as noise.
     */
    static Optional<double[]> levelling(Plant plant, SymmetricNested x) {
        double[] diagonal = NestedScaling.diagonal(x);
        double largest = Dense.wrap(diagonal, diagonal.length, 1).maxAbs();
        if (!(largest > 0 && largest < Double.POSITIVE_INFINITY)) {
            return Optional.empty();
        }
        double[] factors = new double[diagonal.length];
        int small = 0;
        for (int at = 0; at < factors.length; at++) {
            factors[at] = Math.sqrt(Math.max(NOISE, Math.abs(diagonal[at]) / largest));
            small += factors[at] * UNEVEN_SOLUTION < 1 ? 1 : 0;
        }
        boolean matters = small > factors.length / 10
                && plant.inputs().toCoefficient().normBound()
                        > UNEVEN_SOLUTION
                                * UNEVEN_SOLUTION
                                * plant.inputs().scaled(factors).toCoefficient().normBound();
        return matters ? Optional.of(factors) : Optional.empty();
    }

    private static double[] ones(int count) {
        return Dense.zeros(count, 1).fill(1).data();
    }
}

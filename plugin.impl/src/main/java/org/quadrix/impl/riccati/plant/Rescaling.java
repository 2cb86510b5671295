package org.quadrix.impl.riccati.plant;

import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.hodlr.NestedScaling;
import org.quadrix.impl.hodlr.SymmetricNested;

/** Finds the units that only a solution shows: those that change slowly along the plant, which no row of A reveals. */
final class Rescaling {
    /** The spread of the square roots of the diagonal of X that costs the gain digits. */
    private static final double UNEVEN_SOLUTION = 100;

    /** A diagonal entry of X this far below the largest is rounding noise. */
    private static final double NOISE = 1e-14;

    private Rescaling() {}

    /**
     * The factors that bring the diagonal of X near 1, if the inputs act mainly where it is small, and it is small in more
     * than a boundary layer. The gain then rests on entries that truncation has treated as noise.
     */
    static Optional<double[]> of(Plant plant, SymmetricNested x) {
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
}

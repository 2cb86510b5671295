package org.quadrix.impl.riccati.plant;

import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.hodlr.NestedScaling;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.structure.Units;

/** Finds the units that only a solution shows: those that change slowly along the plant, which no row of A reveals. */
final class Rescaling {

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
            factors[at] = Math.sqrt(Math.max(Rounding.DOZENS, Math.abs(diagonal[at]) / largest));
            small += factors[at] * Units.UNEVEN < 1 ? 1 : 0;
        }
        boolean matters = small > factors.length / 10
                && plant.inputs().toCoefficient().normBound()
                        > Units.UNEVEN
                                * Units.UNEVEN
                                * plant.inputs().scaled(factors).toCoefficient().normBound();
        return matters ? Optional.of(factors) : Optional.empty();
    }
}

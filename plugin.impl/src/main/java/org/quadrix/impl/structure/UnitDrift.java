package org.quadrix.impl.structure;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrix.impl.sparse.LineSums;
import org.quadrix.impl.sparse.Sparse;

/**
 * Units that change slowly along a plant. No row of A shows them, but the weights of the states drift with them. Weights that are
 * meant to drift differ in this: evening them out would make the entries of A larger.
 */
final class UnitDrift {
    /** The drift is a line through the middles of this many stretches. Osborne's iteration sees what changes much faster. */
    private static final int STRETCHES = 16;

    private UnitDrift() {}

    /** These factors of the states, with a drift removed, if the weights show one. */
    static Optional<double[]> removed(Sparse a, Sparse q, double[] factors) {
        int order = factors.length;
        double[] levels = new double[STRETCHES];
        double[] weights = q.diagonalEntries();
        Arrays.setAll(levels, stretch -> level(weights, factors, stretch));
        DoubleSummaryStatistics range = Arrays.stream(levels).summaryStatistics();
        if (!(range.getMax() - range.getMin() > Math.log(Units.UNEVEN))) {
            return Optional.empty();
        }
        double[] even = new double[order];
        Arrays.setAll(even, at -> factors[at] * Math.exp(between(levels, (at + 0.5) * STRETCHES / order - 0.5)));
        Sparse couplings = a.plus(-1, Sparse.diagonal(a.diagonalEntries()));
        return size(couplings, even) < size(couplings, factors) ? Optional.of(even) : Optional.empty();
    }

    /** The mean logarithm of the factors that would give the states of a stretch the weight 1; NaN if none has a weight. */
    private static double level(double[] weights, double[] factors, long stretch) {
        return IntStream.range((int) (stretch * factors.length / STRETCHES), (int)
                        ((stretch + 1) * factors.length / STRETCHES))
                .filter(at -> weights[at] > 0)
                .mapToDouble(at -> Math.log(Math.sqrt(weights[at]) / factors[at]))
                .average()
                .orElse(Double.NaN);
    }

    /** The line through the two nearest levels. */
    private static double between(double[] levels, double place) {
        int first = Math.max(0, Math.min(levels.length - 2, (int) place));
        return levels[first] + (place - first) * (levels[first + 1] - levels[first]);
    }

    /** The sum of the magnitudes of the entries, with the states multiplied by these factors. */
    private static double size(Sparse a, double[] factors) {
        return LineSums.of(factors, a, Equilibration.inverses(factors)).total();
    }
}

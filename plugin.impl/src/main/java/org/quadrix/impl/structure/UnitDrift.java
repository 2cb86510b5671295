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

    /** This many states on each side of a middle average out what neighbouring weights differ by. */
    private static final int NEIGHBOURS = 120;

    /** Units that differ by less than this factor cost at most two digits, and are left alone. */
    private static final double UNEVEN = 100;

    private UnitDrift() {}

    /** These factors of the states, with a drift removed, if the weights show one. */
    static Optional<double[]> removed(Sparse a, Sparse q, double[] factors) {
        int order = factors.length;
        double[] levels = new double[STRETCHES];
        Arrays.setAll(levels, stretch -> level(q, factors, (int) ((stretch + 0.5) * order / STRETCHES)));
        DoubleSummaryStatistics range = Arrays.stream(levels).summaryStatistics();
        if (!(range.getMax() - range.getMin() > Math.log(UNEVEN))) {
            return Optional.empty();
        }
        double[] even = new double[order];
        Arrays.setAll(even, at -> factors[at] * Math.exp(between(levels, (at + 0.5) * STRETCHES / order - 0.5)));
        Sparse couplings = a.plus(-1, Sparse.diagonal(a.diagonalEntries()));
        return size(couplings, even) < size(couplings, factors) ? Optional.of(even) : Optional.empty();
    }

    /** The mean logarithm of the factors that would give the states around one the weight 1; NaN if none has a weight. */
    private static double level(Sparse q, double[] factors, int middle) {
        int reach = Math.min(NEIGHBOURS, factors.length / (2 * STRETCHES));
        return IntStream.range(middle - reach, middle + reach)
                .filter(at -> q.get(at, at) > 0)
                .mapToDouble(at -> Math.log(q.get(at, at)) / 2 - Math.log(factors[at]))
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

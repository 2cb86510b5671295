package org.quadrix.impl.queue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.markov.Nonnegative;
import org.quadrix.impl.markov.SparseQueue;
import org.quadrix.impl.markov.StateReduction;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.spectrum.Arnoldi;
import org.quadrix.quadratic.Estimate;

/**
 * The spectral radius η of a stable queue's R, which Neuts calls its caudal characteristic. For z in (0, 1), the matrix
 * −(Up/z + Local + z·Down) is a nonsingular M-matrix exactly if z &gt; η. So bisection finds η from the blocks alone,
 * however far R is from normal.
 */
final class DecayRate {
    /** The operations of one elimination up to which a bisection takes about a second. */
    private static final double AFFORDABLE = 8e7;

    /** They leave an interval of 4e-15. Rounding the rates moves η about as far. */
    private static final int BISECTIONS = 48;

    /** The size of the Krylov space where the band is too wide. Half of it gives the value to compare with. */
    private static final int KRYLOV = 60;

    private DecayRate() {}

    /**
     * The decay rate.
     *
     * @param t R(I − R)⁻¹, whose largest eigenvalue is η/(1 − η)
     * @param errorOfT its relative error
     */
    static Estimate of(Optional<SparseQueue> entries, Operator t, double errorOfT) {
        return entries.flatMap(DecayRate::byBisection).orElseGet(() -> byArnoldi(t, errorOfT));
    }

    private static Optional<Estimate> byBisection(SparseQueue queue) {
        int order = queue.up().rows();
        List<Sparse> given = List.of(queue.up(), queue.local(), queue.down());
        List<Sparse> blocks =
                given.stream().map(Ordering.narrowing(order, given)::apply).toList();
        int width = blocks.stream().mapToInt(Sparse::bandwidth).max().orElseThrow();
        if ((double) order * width * width > AFFORDABLE) {
            return Optional.empty();
        }
        double[] rises = blocks.get(0).times(Nonnegative.ones(order)).data();
        double[] falls = blocks.get(2).times(Nonnegative.ones(order)).data();
        double[] rowSums = new double[order];
        double below = 0;
        double step = 1;
        for (int bisection = 0; bisection < BISECTIONS; bisection++) {
            step /= 2;
            double z = below + step;
            Arrays.setAll(rowSums, phase -> (1 - z) * (falls[phase] - rises[phase] / z));
            boolean above = new StateReduction(order, width)
                    .add(1 / z, blocks.get(0))
                    .add(1, blocks.get(1))
                    .add(z, blocks.get(2))
                    .hasPositivePivots(rowSums);
            below = above ? below : z;
        }
        return Optional.of(new Estimate(below + step / 2, step + Nonnegative.rounding(width)));
    }

    /** The error is judged by how far the Ritz value still moves, and by its residual. */
    private static Estimate byArnoldi(Operator t, double errorOfT) {
        Arnoldi space = new Arnoldi(t::times, t.rows());
        Dense next = t.times(Nonnegative.ones(t.rows()));
        double early = Double.NaN;
        while (space.size() < KRYLOV && !next.isEmpty()) {
            Dense added = space.add(next);
            next = added.isEmpty() ? added : t.times(added);
            if (space.size() == KRYLOV / 2) {
                early = largest(space).map(pair -> pair.value().getReal()).orElse(Double.NaN);
            }
        }
        Optional<Arnoldi.Pair> pair = largest(space);
        if (pair.isEmpty()) {
            return new Estimate(0, next.isEmpty() ? 0 : 1);
        }
        double odds = Math.max(0, pair.get().value().getReal());
        double moved = space.size() < KRYLOV ? 0 : Math.abs(odds - early);
        double error = 10 * (moved + space.residual(pair.get())) + errorOfT * odds;
        double rate = odds / (1 + odds);
        return new Estimate(rate, error < odds ? error / ((1 + odds) * (1 + odds - error)) : Math.max(rate, 1 - rate));
    }

    private static Optional<Arnoldi.Pair> largest(Arnoldi space) {
        return space.pairs().stream()
                .max(Comparator.comparingDouble(pair -> pair.value().getReal()));
    }
}

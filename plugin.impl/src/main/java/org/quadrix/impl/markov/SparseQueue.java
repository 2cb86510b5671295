package org.quadrix.impl.markov;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.sparse.Sparse;

/**
 * Coefficients that are the rates of a queue: A and C are nonnegative, so is B off its diagonal, and no row of
 * A + B + C has a positive sum. A row with a negative sum leaks: the process may end there.
 */
public final class SparseQueue {
    /** How far a row's sum may be from zero, relative to its total rate, and still count as zero. */
    public static final double SUM_TOLERANCE = 2e-10;

    /** With this many changes of phase for one of level, a compressed G keeps fewer than ten digits. */
    private static final double STIFF = 1e5;

    private final Sparse up;
    private final Sparse local;
    private final Sparse down;
    private final double[] rise;
    private final double[] fall;
    private final double[] total;
    private final double[] sums;

    private SparseQueue(Sparse up, Sparse local, Sparse down) {
        this.up = up;
        this.local = local;
        this.down = down;
        Dense ones = Dense.zeros(up.rows(), 1).fill(1);
        rise = up.times(ones).data();
        fall = down.times(ones).data();
        sums = local.times(ones).data();
        total = new double[sums.length];
        for (int phase = 0; phase < sums.length; phase++) {
            sums[phase] += rise[phase] + fall[phase];
            total[phase] = -local.get(phase, phase);
        }
    }

    /** The queue with these blocks, or with all three negated, if they have the signs and the row sums of one. */
    public static Optional<SparseQueue> of(Sparse a, Sparse b, Sparse c) {
        boolean negated = b.get(0, 0) > 0;
        if (!hasSigns(a, b, c, negated ? -1 : 1)) {
            return Optional.empty();
        }
        SparseQueue queue =
                negated ? new SparseQueue(a.scaled(-1), b.scaled(-1), c.scaled(-1)) : new SparseQueue(a, b, c);
        for (int phase = 0; phase < a.rows(); phase++) {
            if (!(queue.total[phase] > 0 && queue.sums[phase] <= SUM_TOLERANCE * queue.total[phase])) {
                return Optional.empty();
            }
        }
        return Optional.of(queue);
    }

    private static boolean hasSigns(Sparse a, Sparse b, Sparse c, int sign) {
        for (Sparse block : new Sparse[] {b, a, c}) {
            for (int column = 0; column < block.columns(); column++) {
                for (int entry = block.start(column); entry < block.start(column + 1); entry++) {
                    int row = block.row(entry);
                    double value = sign * block.value(entry);
                    if (value < 0 && row != column && value < Rounding.DOZENS * sign * b.get(row, row)) {
                        return false;
                    }
                }
                if (block != b && sign * block.get(column, column) < Rounding.DOZENS * sign * b.get(column, column)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** This queue without its leaks. */
    public SparseQueue conserving() {
        return conserves(rounding()) ? this : new SparseQueue(up, local.plus(-1, Sparse.diagonal(sums)), down);
    }

    public Sparse up() {
        return up;
    }

    public Sparse local() {
        return local;
    }

    public Sparse down() {
        return down;
    }

    /** The share of a row's total rate by which rounding alone can move its sum. It grows with the terms of a row. */
    double rounding() {
        return Rounding.DOZENS + Math.ulp(0.5) * (up.nonzeros() + local.nonzeros() + down.nonzeros()) / sums.length;
    }

    /** The column of the rates at which the process ends. A row that misses its sum by more than rounding means it. */
    public Dense leaks() {
        return Dense.of(sums.length, 1, (phase, column) -> leaks(phase, rounding()) ? -sums[phase] : 0);
    }

    /** Whether the phase changes so much faster than the level that rounding the diagonal of Local costs digits. */
    public boolean isStiff() {
        double changes = 0;
        for (int phase = 0; phase < total.length; phase++) {
            changes = Math.max(changes, (rise[phase] + fall[phase]) / total[phase]);
        }
        return changes * STIFF < 1;
    }

    /** Whether no row's sum is further below zero than this share of its total rate. */
    public boolean conserves(double tolerance) {
        for (int phase = 0; phase < sums.length; phase++) {
            if (leaks(phase, tolerance)) {
                return false;
            }
        }
        return true;
    }

    /** The closed classes whose rows sum to zero within this share of their total rates. */
    public List<ClosedClass> closedClasses(double tolerance) {
        Sparse generator = up.plus(local).plus(down);
        return Components.closed(generator).stream()
                .filter(phases -> Arrays.stream(phases).noneMatch(phase -> leaks(phase, tolerance)))
                .map(phases -> closedClass(generator, phases))
                .toList();
    }

    private boolean leaks(int phase, double tolerance) {
        return sums[phase] < -tolerance * total[phase];
    }

    private ClosedClass closedClass(Sparse generator, int[] phases) {
        double[] probabilities =
                phases.length == 1 ? new double[] {1} : StateReduction.stationary(generator.select(phases, phases));
        double meanRise = 0;
        double meanFall = 0;
        for (int member = 0; member < phases.length; member++) {
            meanRise += probabilities[member] * rise[phases[member]];
            meanFall += probabilities[member] * fall[phases[member]];
        }
        return new ClosedClass(
                phases, probabilities, meanRise, meanFall, Nonnegative.rounding(phases.length) * (meanRise + meanFall));
    }
}

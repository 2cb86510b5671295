package org.quadrix.impl.queue;

import static org.quadrix.quadratic.StationaryDistribution.MOMENTS;

import java.util.List;
import java.util.stream.IntStream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.markov.Nonnegative;
import org.quadrix.quadratic.Estimate;

/**
 * Sums over all levels of πₖ = π₁·Rᵏ⁻¹, after Latouche and Ramaswami, <i>Introduction to Matrix Analytic Methods in
 * Stochastic Modeling</i>. With W = −(U + Up) and T = R + R² + … = Up·W⁻¹, the levels above 0 hold p = π₁(I + T), and
 *
 * <pre>E[level choose m] = p(I + T)·Tᵐ⁻¹·1</pre>
 *
 * <p>No sum subtracts. Row vectors are kept as columns.
 */
final class LevelSums {
    /** The mean of levelᵐ from those of (level choose j): j! times Stirling's numbers of the second kind. */
    private static final double[][] SURJECTIONS = {{1}, {1, 2}, {1, 6, 6}, {1, 14, 36, 24}};

    private final Operator up;
    private final Operator inverseOfW;
    private final Dense times;
    private final Dense climbs;

    LevelSums(Operator up, Operator inverseOfW) {
        this.up = up;
        this.inverseOfW = inverseOfW;
        times = Dense.zeros(up.rows(), MOMENTS + 1);
        climbs = Dense.zeros(up.rows(), MOMENTS + 2).fill(1);
        for (int power = 0; power <= MOMENTS; power++) {
            column(times, power).set(inverseOfW.times(column(climbs, power)));
            column(climbs, power + 1).set(up.times(column(times, power)));
        }
    }

    /** T. */
    Operator t() {
        return Operator.of(
                up.rows(),
                up.rows(),
                block -> up.times(inverseOfW.times(block)),
                block -> inverseOfW.transposeTimes(up.transposeTimes(block)));
    }

    /** Column j is W⁻¹·Tʲ·1, for j up to the number of moments. The first holds the mean times to fall by a level. */
    Dense times() {
        return times;
    }

    /** Column j is Tʲ·1. */
    Dense climbs() {
        return climbs.columnRange(0, MOMENTS + 1);
    }

    /** Column j is (I + T)·Tʲ·1. The first turns πₖ into the probability of level k and all above it. */
    Dense tails() {
        return climbs().plus(climbs.columnRange(1, MOMENTS + 2));
    }

    /** Each row vector times I + T: from a level's probabilities, those of it and all above it. */
    Dense fromLevelUp(Dense rows) {
        return t().transposeTimes(rows).add(1, rows);
    }

    /** The means of (level choose m) from m = 1, given p. */
    double[] binomialMoments(Dense aboveZero) {
        return tails().columnRange(0, MOMENTS).transposeTimes(aboveZero).toArray();
    }

    /** The means of the level's powers, from the binomial moments and their errors. */
    static List<Estimate> moments(double[] binomial, double[] errors) {
        return IntStream.range(0, MOMENTS)
                .mapToObj(order -> new Estimate(Math.max(0, power(order, binomial)), power(order, errors)))
                .toList();
    }

    private static double power(int order, double[] binomial) {
        double[] factors = SURJECTIONS[order];
        return IntStream.range(0, factors.length)
                .mapToDouble(j -> factors[j] * binomial[j])
                .sum();
    }

    static Dense column(Dense matrix, int index) {
        return matrix.columnRange(index, index + 1);
    }

    static double dot(Dense left, Dense right) {
        return left.transposeTimes(right).get(0, 0);
    }

    /** The probability of all levels, for scaling to 1. */
    static double total(Dense levelZero, Dense aboveZero) {
        return Nonnegative.sum(levelZero) + Nonnegative.sum(aboveZero);
    }
}

package org.quadrix.quadratic;

import java.util.Arrays;
import java.util.List;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/**
 * The long-run probabilities of a stable queue: the row vectors π₀, π₁ and πₖ = π₁·Rᵏ⁻¹ for level k. No probability is
 * negative. Immutable.
 */
public final class StationaryDistribution {
    /** The highest order of a {@link #moment(int)}. */
    public static final int MOMENTS = 4;

    /** Each of the powers of R that an analyzer passes is this power of the one before. */
    public static final int STRIDE = 64;

    private final double[] levelZero;
    private final UpperLevels upper;
    private final List<Estimate> moments;
    private final Estimate decayRate;
    private final Errors errors;

    /**
     * How an analyzer bounds the error of a probability p at level k: by p·(relative + k·perLevel), plus a floor.
     *
     * @param floor the floor of every level
     * @param spread what the floor grows by, as a share of the probability of the levels up to k
     * @param tailFloor what P(level &gt; k) adds to the floor
     */
    public record Errors(double relative, double perLevel, double floor, double spread, double tailFloor) {
        Estimate ofLevel(long level, double probability, double upToLevel) {
            return estimate(level, probability, floor + spread * Math.min(1, Math.abs(upToLevel)));
        }

        Estimate ofTail(long level, double probability) {
            return estimate(level, probability, floor + spread + tailFloor);
        }

        private Estimate estimate(long level, double probability, double absolute) {
            return new Estimate(
                    Math.min(1, Math.max(0, probability)),
                    Math.abs(probability) * (relative + level * perLevel) + absolute);
        }
    }

    private StationaryDistribution(
            double[] levelZero, UpperLevels upper, List<Estimate> moments, Estimate decayRate, Errors errors) {
        this.levelZero = levelZero.clone();
        this.upper = upper;
        this.moments = List.copyOf(moments);
        this.decayRate = decayRate;
        this.errors = errors;
    }

    /**
     * Wraps what an analyzer has found.
     *
     * @param powers R, and for a long tail as many of R⁶⁴, R⁴⁰⁹⁶, … as help to reach its far levels
     * @param tailWeights (I − R)⁻¹·1
     * @param moments the means of the level's first {@link #MOMENTS} powers
     */
    public static StationaryDistribution of(
            double[] levelZero,
            double[] levelOne,
            List<Matrix> powers,
            double[] tailWeights,
            List<Estimate> moments,
            Estimate decayRate,
            Errors errors) {
        if (moments.size() != MOMENTS) {
            throw new InvalidInputException("A distribution has " + MOMENTS + " moments, not " + moments.size() + ".");
        }
        return new StationaryDistribution(
                levelZero, new UpperLevels(levelOne, powers, tailWeights), moments, decayRate, errors);
    }

    /** The mean level. Its error is that of {@code moment(1)}. */
    public double meanLevel() {
        return moments.get(0).value();
    }

    /** The mean of this power of the level, from 1 to {@link #MOMENTS}. */
    public Estimate moment(int order) {
        if (order < 1 || order > MOMENTS) {
            throw new InvalidInputException("The order of a moment must be 1 to " + MOMENTS + ", not " + order + ".");
        }
        return moments.get(order - 1);
    }

    /** The variance of the level. */
    public Estimate variance() {
        Estimate mean = moment(1);
        Estimate square = moment(2);
        return new Estimate(
                Math.max(0, square.value() - mean.value() * mean.value()),
                square.error() + mean.error() * (mean.value() + mean.bound()));
    }

    /** The spectral radius of R: the ratio of one level's probability to the one below, far out in the tail. */
    public Estimate decayRate() {
        return decayRate;
    }

    /**
     * The probability of each phase together with this level. The errors of the entries add up to at most that of {@link
     * #probability(long)}, so a smaller entry may be unknown.
     */
    public double[] level(int level) {
        requireNotNegative("level", level);
        double[] phases =
                level == 0 ? levelZero : upper.walk().advance(level - 1).phases();
        return Arrays.stream(phases).map(entry -> Math.max(0, entry)).toArray();
    }

    /** The probability of a level. With a compressed R it costs one product for each level below. */
    public Estimate probability(long level) {
        requireNotNegative("level", level);
        return level == 0 ? ofLevelZero() : ofLevel(upper.walk().advance(level - 1));
    }

    /** The probabilities of the levels 0 to {@code count - 1}. */
    public List<Estimate> probabilities(int count) {
        requireNotNegative("number of levels", count);
        Estimate[] levels = new Estimate[count];
        UpperLevels.Walk walk = upper.walk();
        Arrays.setAll(levels, level -> level == 0 ? ofLevelZero() : ofLevel(walk.advance(level - walk.level())));
        return List.of(levels);
    }

    /** The values of {@link #probabilities(int)}, with 0 for those that are unknown. */
    public double[] levelProbabilities(int count) {
        return probabilities(count).stream()
                .mapToDouble(level -> level.isKnown() ? level.value() : 0)
                .toArray();
    }

    /** P(level &gt; k). It is summed over the levels above, so a small one keeps its digits. */
    public Estimate tail(long level) {
        requireNotNegative("level", level);
        return errors.ofTail(level, upper.walk().advance(level).fromHere());
    }

    /**
     * The lowest level k with P(level ≤ k) at least this probability. Its error counts levels: it is 0 if k is certain,
     * and infinite if the tail is unknown so far out.
     */
    public Estimate quantile(double probability) {
        if (!(probability > 0 && probability < 1)) {
            throw new InvalidInputException(
                    "The probability of a quantile must lie between 0 and 1, but is " + probability + ".");
        }
        return upper.levelWithTail(1 - probability, decayRate, errors);
    }

    private Estimate ofLevelZero() {
        double probability = Arrays.stream(levelZero).sum();
        return errors.ofLevel(0, probability, probability);
    }

    private Estimate ofLevel(UpperLevels.Walk walk) {
        return errors.ofLevel(walk.level(), walk.here(), 1 - walk.fromHere() + walk.here());
    }

    private static void requireNotNegative(String what, long value) {
        if (value < 0) {
            throw new InvalidInputException("The " + what + " cannot be negative, but is " + value + ".");
        }
    }
}

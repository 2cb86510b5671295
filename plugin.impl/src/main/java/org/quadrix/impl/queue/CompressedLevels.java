package org.quadrix.impl.queue;

import static org.quadrix.impl.markov.Nonnegative.clipped;
import static org.quadrix.impl.markov.Nonnegative.ones;
import static org.quadrix.impl.markov.Nonnegative.sum;
import static org.quadrix.impl.queue.ErrorOfG.MARGIN;
import static org.quadrix.impl.queue.LevelSums.column;
import static org.quadrix.impl.queue.LevelSums.dot;
import static org.quadrix.quadratic.StationaryDistribution.MOMENTS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Factorization;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.markov.Nonnegative;
import org.quadrix.impl.markov.NullVector;
import org.quadrix.impl.structure.Pencil;
import org.quadrix.impl.work.Workers;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.Estimate;
import org.quadrix.quadratic.StationaryDistribution;
import org.quadrix.quadratic.StationaryDistribution.Errors;

/**
 * The stationary distribution from a compressed G, with the errors that the error δU of U causes to first order:
 *
 * <pre>δR = R·δU·N,    δT = T·δU·W⁻¹,    δπ₀·f = π₁·δU·N₁·Down1·h</pre>
 *
 * <p>Here h solves Poisson's equation for f on level 0. The other letters are those of {@link LevelSums}.
 */
final class CompressedLevels {
    /** With an error this large in a row of G, the time spent in its phase may be wrong by any factor. */
    private static final double UNRESOLVED = 0.1;

    /** A π₀ with a smaller relative error is not worth a second way to find it. */
    private static final double GOOD = 1e-9;

    private final CompressedAnalysis upper;
    private final CompressedBoundary boundary;
    private final Operator up;
    private final Operator inverseOfW;
    private final LevelSums sums;

    /** Bounds |δU·N·y| for any y whose entries are at most 1. */
    private final Dense stray;

    /** How much R may magnify a probability that has strayed into the worst phase. */
    private final double growth;

    private record Candidate(Dense levelZero, Dense levelOne, List<Estimate> moments, Errors errors) {
        double errorOfLevelZero() {
            return errors.relative() + errors.floor() / Math.abs(sum(levelZero));
        }
    }

    CompressedLevels(CompressedAnalysis upper) {
        int order = upper.blocks.order();
        this.upper = upper;
        boundary = new CompressedBoundary(upper);
        up = upper.blocks.a();
        Factorization w = Pencil.of(upper.negatedWithReturns(upper.blocks.b().plus(upper.blocks.a())))
                .factor(0);
        inverseOfW = Operator.of(order, order, w::solve, w::solveTransposed);
        sums = new LevelSums(up, inverseOfW);
        Dense stays = upper.sojourn.times(ones(order));
        stray = upper.error.inU(inverseOfW).scale(stays.maxAbs());
        stray.add(1, upper.timesU(stays).add(1, ones(order)).abs());
        growth = Math.max(1, up.times(stays).maxAbs());
    }

    StationaryDistribution distribution(Matrix r) {
        double worstRow = inverseOfW.times(upper.error.residuals()).maxAbs();
        if (!(worstRow < UNRESOLVED)) {
            throw Refusals.tooSensitive(worstRow, upper.drift.value());
        }
        var found =
                Workers.both(this::candidates, () -> DecayRate.of(upper.rates.entries(), sums.t(), MARGIN * worstRow));
        List<Candidate> candidates = found.first();
        Candidate levels = candidates.stream()
                .min(Comparator.comparingDouble(Candidate::errorOfLevelZero))
                .orElseThrow(Refusals::hardlyMixes);
        List<Estimate> moments = candidates.stream()
                .map(Candidate::moments)
                .min(Comparator.comparingDouble(own -> own.get(0).error()))
                .orElseThrow();
        return StationaryDistribution.of(
                boundary.restored(levels.levelZero()),
                upper.ordering.restoreRows(levels.levelOne()).toArray(),
                List.of(r),
                upper.ordering.restoreRows(column(sums.tails(), 0)).toArray(),
                moments,
                found.second(),
                levels.errors());
    }

    private List<Candidate> candidates() {
        List<Candidate> candidates = new ArrayList<>();
        if (upper.drift.classes().size() == 1 && upper.rates.canBeEliminated() && boundary.phasesIgnoreTheLevel()) {
            candidates.add(fromThePhases());
        }
        if (candidates.isEmpty() || !(candidates.get(0).errorOfLevelZero() <= GOOD)) {
            fromLevelZero().ifPresent(candidates::add);
        }
        return candidates;
    }

    /**
     * Where the phases do not feel the level, their stationary vector α is the sum of all levels, and π₀ = α(I − R). That
     * holds its digits where groups of phases next to never meet, but cancels under heavy load.
     */
    private Candidate fromThePhases() {
        Dense phases = upper.drift.classes().get(0).stationary(up.rows());
        Dense aboveZero = boundary.entry().transposeTimes(phases);
        Dense levelZero = phases.minus(aboveZero);
        Dense doubts = doubtsOfTimes(landing(aboveZero));
        double[] errors = errorsThroughT(aboveZero, doubts, 1);
        double relative = Nonnegative.rounding(up.rows());
        double floor = dot(aboveZero.abs(), stray) + Math.ulp(1.0) * sum(aboveZero.abs());
        return candidate(levelZero, aboveZero, doubts, errors, relative, floor);
    }

    /** π₀ is stationary for the queue as watched on level 0, if that forgets its start. */
    private Optional<Candidate> fromLevelZero() {
        NullVector watched = boundary.watched();
        Dense shape = watched.from(ones(boundary.phases()));
        if (!watched.mixes(shape)) {
            return Optional.empty();
        }
        Operator entry = boundary.entry();
        Dense aboveZero = sums.fromLevelUp(entry.transposeTimes(shape));
        double scale = 1 / LevelSums.total(shape, aboveZero);
        Dense levelZero = shape.scaled(scale);
        Dense levelOne = entry.transposeTimes(levelZero);
        Dense landing = landing(aboveZero.scale(scale));

        Dense rewards = rewards(sums.binomialMoments(aboveZero));
        Dense values = watched.relativeValues(shape, rewards);
        Dense misplaced = boundary.imbalance(levelZero, levelOne).abs();
        misplaced.add(Math.ulp(1.0) * boundary.rates(), levelZero.abs());
        double[] moved = upper.error
                .inU(boundary.onArrival(values), landing, inverseOfW)
                .transposeTimes(levelOne.abs())
                .add(1, values.abs().transposeTimes(misplaced))
                .toArray();

        Dense doubts = doubtsOfTimes(landing);
        double relative = dot(aboveZero.abs(), column(doubts, 0)) + moved[MOMENTS];
        double[] errors = errorsThroughT(aboveZero, doubts, 0);
        for (int order = 0; order < MOMENTS; order++) {
            errors[order] +=
                    moved[order] + Math.ulp(scale) * column(rewards, order).maxAbs();
        }
        double floor = moved[MOMENTS + 1]
                + moved[MOMENTS + 2]
                + Math.ulp(scale)
                + levelZero.minus(clipped(levelZero)).norm1();
        return Optional.of(candidate(levelZero, aboveZero, doubts, errors, relative, floor));
    }

    /**
     * Columns whose products with a change of π₀ are the changes of each binomial moment, of the total probability, and of
     * two sums that stand for any other over the phases.
     */
    private Dense rewards(double[] binomial) {
        int order = boundary.phases();
        Dense tails = sums.tails().columnRange(0, MOMENTS);
        Dense total = boundary.entry().times(column(tails, 0)).add(1, ones(order));
        Dense moments = boundary.entry().times(sums.t().times(tails).add(1, tails));
        return Dense.beside(
                moments.addProduct(-1, total, Dense.wrap(binomial, 1, MOMENTS)),
                total,
                Dense.of(order, 1, (phase, column) -> 2.0 * phase / order),
                Dense.random(order, 1, 2));
    }

    private Candidate candidate(
            Dense levelZero, Dense aboveZero, Dense doubts, double[] errors, double relative, double floor) {
        double[] binomial = sums.binomialMoments(aboveZero);
        for (int order = 0; order < MOMENTS; order++) {
            errors[order] = MARGIN * (errors[order] + relative * Math.abs(binomial[order]));
        }
        Dense weights = aboveZero.abs();
        double spread = MARGIN * growth * dot(weights, stray);
        double tailFloor = MARGIN * dot(weights, column(doubts, 0));
        return new Candidate(
                levelZero,
                boundary.entry().transposeTimes(levelZero),
                LevelSums.moments(binomial, errors),
                new Errors(MARGIN * relative, Math.ulp(MARGIN), MARGIN * growth * floor, spread, tailFloor));
    }

    /** The distribution of the phases in which the level falls, but for the falls to level 0. */
    private Dense landing(Dense aboveZero) {
        Dense flows = clipped(upper.g.transposeTimes(up.transposeTimes(aboveZero)));
        return flows.scale(1 / (sum(flows) + Double.MIN_NORMAL));
    }

    /** Bounds |δU·y| for each column y of the times, with what their solves have left of W·y = Tʲ·1. */
    private Dense doubtsOfTimes(Dense landing) {
        Dense times = sums.times();
        Dense left = upper.timesU(times).add(1, up.times(times)).add(1, sums.climbs());
        return upper.error
                .inU(times, landing, inverseOfW)
                .add(1, left.abs())
                .add(Math.ulp(1.0) * upper.blocks.b().normBound(), times.abs());
    }

    /** A binomial moment is a product of factors T and I + T. This sums the changes of those from the first on. */
    private double[] errorsThroughT(Dense aboveZero, Dense doubts, int first) {
        double[] errors = new double[MOMENTS];
        Dense left = aboveZero;
        for (int factor = 0; factor <= MOMENTS; factor++) {
            for (int order = Math.max(1, factor); factor >= first && order <= MOMENTS; order++) {
                errors[order - 1] += dot(left.abs(), column(doubts, order - factor));
            }
            left = factor == 0 ? sums.fromLevelUp(left) : sums.t().transposeTimes(left);
        }
        return errors;
    }
}

package org.quadrix.impl.queue;

import static org.quadrix.impl.markov.Nonnegative.clipped;
import static org.quadrix.impl.markov.Nonnegative.ones;
import static org.quadrix.impl.markov.Nonnegative.product;
import static org.quadrix.impl.markov.Nonnegative.rowSums;
import static org.quadrix.impl.markov.Nonnegative.withoutDiagonal;
import static org.quadrix.impl.queue.LevelSums.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.markov.Nonnegative;
import org.quadrix.impl.markov.QueueReduction;
import org.quadrix.impl.markov.QueueReduction.Passage;
import org.quadrix.impl.markov.SparseQueue;
import org.quadrix.impl.solve.Workspace;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.Estimate;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.quadratic.QueueAnalysis;
import org.quadrix.quadratic.QueueModel;
import org.quadrix.quadratic.StationaryDistribution;

/**
 * The measures of a queue without a subtraction, so that each is accurate to its own size.
 *
 * <p>Each result is put into its balance equations on the caller's blocks, entry by entry. The largest relative imbalance
 * is a relative change of the rates, and the passage's condition turns that into an error.
 */
final class EntrywiseAnalysis {
    /** A number below this has lost terms to underflow. */
    private static final double UNDERFLOW = 1e-250;

    /** A power of R is kept if the tail falls by less than this over four of its strides. */
    private static final double LONG_TAIL = 1e-6;

    private final QueueModel queue;
    private final SparseQueue rates;
    private final Drift drift;
    private final Passage passage;
    private final Dense up;
    private final Dense moves;
    private final Dense down;
    private final Dense r;

    /** Up·G: the rates at which the queue leaves a level upwards and comes back. */
    private final Dense returns;

    EntrywiseAnalysis(QueueModel queue, SparseQueue rates) {
        int order = queue.phases();
        Workspace.QUEUE.require(order);
        this.queue = queue;
        this.rates = rates.conserving();
        drift = new Drift(this.rates.closedClasses(SparseQueue.SUM_TOLERANCE));
        passage = QueueReduction.solve(this.rates, hasDistribution());
        up = clipped(rates.up().toDense());
        moves = withoutDiagonal(rates.local().toDense());
        down = clipped(rates.down().toDense());
        r = product(up, passage.sojourn());
        returns = product(up, passage.g());
    }

    Passage passage() {
        return passage;
    }

    /** The measures, beside a solution that may have come from elsewhere. */
    QueueAnalysis analysis(QuadraticSolution solution) {
        Dense g = passage.g();
        Dense totals = totals(moves, up, down);
        double rounding = Nonnegative.rounding(g.rows())
                + imbalance(
                        product(moves.plus(returns), g).add(1, down), g.copy().scaleRows(totals.toArray()))
                + imbalance(
                        product(r, product(r, down).add(1, moves)).add(1, up),
                        r.copy().scaleColumns(totals.toArray()));
        double relative = rounding * passage.conditionOfG();
        // Even at a double root, a change of the rates moves a probability by no more than its square root.
        double normwise = Math.min(relative, Math.sqrt(rounding));
        double errorOfG = normwise
                + rowSums(Matrices.toDense(solution.x()).add(-1, g).abs()).maxAbs();
        Matrix result = Matrices.toMatrix(r);
        QueueAnalysis analysis = QueueAnalysis.of(queue, solution, result, drift.value(), drift.recurrence())
                .withErrors(
                        new QueueAnalysis.Errors(errorOfG, normwise * rowSums(r).maxAbs(), drift.error(), relative));
        return hasDistribution() ? analysis.withStationary(distribution(result, rounding)) : analysis;
    }

    private boolean hasDistribution() {
        return drift.isStable() && queue.local0().isPresent();
    }

    private StationaryDistribution distribution(Matrix firstPower, double roundingOfR) {
        var boundary = new EntrywiseBoundary(queue, returns);
        Dense levelZero = boundary.levelZero();
        Dense levelOne = boundary.levelOne(levelZero);
        LevelSums sums = new LevelSums(up, inverseOfW());
        Dense aboveZero = sums.fromLevelUp(levelOne);
        double scale = 1 / LevelSums.total(levelZero, aboveZero);
        List.of(levelZero, levelOne, aboveZero).forEach(part -> part.scale(scale));

        double rounding = roundingOfR
                + Math.ulp(1.0) * levelZero.rows()
                + boundary.imbalance(levelZero, levelOne, down.transposeTimes(r.transposeTimes(levelOne)))
                + imbalanceOfTimes(column(sums.times(), 0));
        double relative = rounding * passage.condition();
        double[] binomial = sums.binomialMoments(aboveZero);
        double[] errors = new double[binomial.length];
        Arrays.setAll(errors, order -> (order + 2) * relative * binomial[order] + UNDERFLOW);
        Estimate decayRate = DecayRate.of(Optional.of(rates), sums.t(), relative);
        return StationaryDistribution.of(
                levelZero.toArray(),
                levelOne.toArray(),
                powers(firstPower, decayRate, rounding),
                column(sums.tails(), 0).toArray(),
                LevelSums.moments(binomial, errors),
                decayRate,
                new StationaryDistribution.Errors(2 * relative, rounding, UNDERFLOW, 0, 0));
    }

    /** The rows of W = −(U + Up) have sums of either sign. But W·τ = 1 for the mean times τ to fall, so W·diag(τ) serves. */
    private Dense inverseOfW() {
        double[] times = passage.times().toArray();
        Dense scaled = moves.plus(up).add(1, returns).scaleColumns(times);
        return Nonnegative.inverse(scaled, ones(times.length)).scaleRows(times);
    }

    /** A fall takes a stay in the phase, and then one more fall after a local move or two after a rise. */
    private double imbalanceOfTimes(Dense times) {
        Dense after = moves.times(times).add(1, up.times(times)).add(1, returns.times(times));
        return imbalance(after.add(1, ones(times.rows())), weighted(times, totals(moves, up, down)));
    }

    /** R, R⁶⁴, R⁴⁰⁹⁶, … as far as the tail reaches, and as rounding leaves them a digit. */
    private List<Matrix> powers(Matrix first, Estimate decayRate, double rounding) {
        List<Matrix> powers = new ArrayList<>(List.of(first));
        Dense power = r;
        double stride = StationaryDistribution.STRIDE;
        while (Math.pow(decayRate.value(), 4 * stride) > LONG_TAIL && stride * rounding < 1) {
            for (int reached = 1; reached < StationaryDistribution.STRIDE; reached *= 2) {
                power = product(power, power);
            }
            powers.add(Matrices.toMatrix(power));
            stride *= StationaryDistribution.STRIDE;
        }
        return powers;
    }

    /** The rate at which each state is left. */
    private static Dense totals(Dense within, Dense rising, Dense falling) {
        return rowSums(within).add(1, rowSums(rising)).add(1, rowSums(falling));
    }

    static Dense weighted(Dense column, Dense weights) {
        return column.copy().scaleRows(weights.toArray());
    }

    /** The largest relative difference between the two sides of a balance. */
    static double imbalance(Dense left, Dense right) {
        double[] one = left.toArray();
        double[] other = right.toArray();
        double floor = UNDERFLOW * Math.max(1, left.maxAbs());
        double largest = 0;
        for (int at = 0; at < one.length; at++) {
            largest = Math.max(largest, Math.abs(one[at] - other[at]) / (Math.max(one[at], other[at]) + floor));
        }
        return largest;
    }
}

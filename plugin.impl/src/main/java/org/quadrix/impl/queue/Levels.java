package org.quadrix.impl.queue;

import java.util.List;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Factorization;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.hodlr.Nested;
import org.quadrix.impl.markov.ClosedClass;
import org.quadrix.impl.markov.NullVector;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Nesting;
import org.quadrix.impl.structure.Pencil;
import org.quadrix.impl.structure.polynomial.Factors;
import org.quadrix.impl.structure.polynomial.Polynomial;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.NotConvergedException;

/**
 * The stationary distribution of a stable queue, πₖ = π₀·Rᵏ. With U = Local + Up·G, (I − R)⁻¹ = U·(U + Up)⁻¹, and
 * −(U + Up)⁻¹·1 holds each phase's mean time to fall by a level.
 */
final class Levels {
    private static final double LEAST_SLACK = 1e-6;
    private static final double ROUNDING = 1e-14;

    /** The largest relative error of the mean level that a first-order estimate may foresee. */
    private static final double DOUBTFUL = 1e-2;

    private final Polynomial blocks;
    private final Nested g;
    private final Operator inverseOfU;
    private final double slack;
    private final Dense ones;
    private final Factorization fall;
    private final Dense timesToFall;

    /**
     * A distribution, in columns.
     *
     * @param levelZero π₀
     * @param phases the sum over all levels
     */
    record Distribution(Dense levelZero, Dense phases, double meanLevel) {}

    Levels(Polynomial blocks, Nested g, Operator inverseOfU, double tolerance) {
        this.blocks = blocks;
        this.g = g;
        this.inverseOfU = inverseOfU;
        slack = Math.max(LEAST_SLACK, Math.sqrt(tolerance));
        ones = Dense.zeros(blocks.order(), 1).fill(1);
        fall = Pencil.of(upTimesGPlus(blocks.b().plus(blocks.a()))).factor(0);
        timesToFall = fall.solve(ones).scale(-1);
    }

    /** The distribution for this Local0, given the closed classes of the phases. */
    Distribution stationary(Coefficient boundary, List<ClosedClass> classes) {
        if (classes.size() == 1 && phasesIgnoreTheLevel(boundary)) {
            // These probabilities are exact even where groups of phases next to never reach each other.
            Dense phases = classes.get(0).stationary(blocks.order());
            return distribution(
                    inverseOfU.transposeTimes(blocks.a().transposeTimes(phases)).add(1, phases), phases);
        }
        Dense levelZero = levelZero(boundary, classes);
        Dense phases = fall.solveTransposed(new Factors(blocks, g).leftTransposeTimes(0, levelZero));
        double total = dot(phases, ones);
        return distribution(levelZero.scale(1 / total), phases.scale(1 / total));
    }

    private Distribution distribution(Dense levelZero, Dense phases) {
        return new Distribution(levelZero, phases, dot(phases, blocks.a().times(timesToFall)));
    }

    /** Whether Local0 = Local + Down, so that the phases move at level 0 as they do elsewhere. */
    private boolean phasesIgnoreTheLevel(Coefficient boundary) {
        Dense probe = Dense.random(blocks.order(), 1, 1);
        Dense difference =
                blocks.b().times(probe).add(1, blocks.c().times(probe)).add(-1, boundary.times(probe));
        return difference.maxAbs() <= ROUNDING * blocks.b().normBound();
    }

    /**
     * A multiple of π₀, which is stationary for Local0 + Up·G. That chain must settle in the same distribution from all
     * phases together and from each of two closed classes.
     */
    private Dense levelZero(Coefficient boundary, List<ClosedClass> classes) {
        int order = blocks.order();
        Dense starts = Dense.beside(
                classes.get(0).stationary(order),
                classes.get(classes.size() - 1).stationary(order),
                ones);
        double rates = boundary.normBound() + blocks.b().normBound();
        Dense settled = NullVector.of(Pencil.of(upTimesGPlus(boundary)), rates, starts);
        Dense first = settled.columnRange(0, 1);
        if (Dense.beside(first, first, first).minus(settled).norm1() > Math.sqrt(slack)) {
            throw new InvalidInputException("The queue has no unique stationary distribution: its phases fall into sets"
                    + " that never, or next to never, reach each other. Analyse each set as a queue of its own.");
        }
        return first.copy();
    }

    /**
     * In the long run the level rises as often as it falls, and no probability is negative. Nor may a change of U by as
     * much as the residual of G move the mean level far.
     */
    void check(Distribution distribution, double residual, double drift) {
        Dense phases = distribution.phases();
        Dense down = blocks.c().times(ones);
        double atZero = dot(distribution.levelZero(), down);
        double imbalance = dot(phases, blocks.a().times(ones)) - (dot(phases, down) - atZero);
        double negative =
                Math.max(phases.norm1() - 1, distribution.levelZero().norm1() - dot(distribution.levelZero(), ones));
        double error = Math.max(Math.abs(imbalance) / Math.max(Math.abs(atZero), Double.MIN_NORMAL), negative);
        double mean = distribution.meanLevel();
        double doubt =
                residual * Math.abs(dot(phases, blocks.a().times(fall.solve(timesToFall)))) / Math.max(mean, slack);
        if (!(error <= 100 * slack && mean >= -slack && doubt <= DOUBTFUL)) {
            double worst = Math.max(error, doubt);
            throw new NotConvergedException(
                    "The stationary distribution is too sensitive to be computed: its relative error may be "
                            + (float) worst + ". The drift is " + (float) drift + "; either it is next"
                            + " to zero, or the level climbs in phases that the queue takes very long to leave.",
                    worst);
        }
    }

    private Nested upTimesGPlus(Coefficient term) {
        return new Nesting().combine(term, blocks.a(), g);
    }

    private static double dot(Dense left, Dense right) {
        return left.transposeTimes(right).get(0, 0);
    }
}

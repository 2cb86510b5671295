package org.quadrix.impl.queue;

import static org.quadrix.impl.markov.Nonnegative.ones;
import static org.quadrix.impl.queue.LevelSums.column;

import java.util.Random;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.markov.Conservation;
import org.quadrix.impl.markov.Period;
import org.quadrix.impl.markov.QueueBlocks;
import org.quadrix.impl.structure.polynomial.Factors;
import org.quadrix.impl.structure.polynomial.Polynomial;

/**
 * Bounds the error E of a compressed G by its residual on the caller's blocks. With N = −U⁻¹, to first order
 *
 * <pre>E = −Σₖ (N·Up)ᵏ·N·Res·Gᵏ</pre>
 *
 * <p>The powers of N·Up die out if the queue is stable, and then |E|·1 ≤ W⁻¹·|Res|·1. E·1 is known from the queue's
 * conservation law, and on all other vectors the powers of G die out as the phases mix. The sooner of the two ends the sum.
 */
final class ErrorOfG {
    /** Covers the scatter of the probes, and the terms of higher order. */
    static final double MARGIN = 8;

    /** With this many, fewer than one estimate of a row's sum in a hundred falls short by the margin. */
    private static final int PROBES = 6;

    /** The sums over k are damped by 1 − this, which keeps φ(z) clear of its root 1 by more than rounding. */
    private static final double DAMPING = 1e-7;

    /** A sum that ends within this many terms is not worth a second look. */
    private static final double SHORT = 100;

    private final Polynomial blocks;
    private final Operator g;
    private final Operator sojourn;
    private final Dense residuals;
    private final Dense missing;
    private final double largest;

    /** The share of the first bound that the mixing of the phases leaves. */
    private final double mixed;

    ErrorOfG(QueueBlocks queue, Drift drift, Operator g, Operator sojourn) {
        blocks = new Polynomial(queue.up(), queue.local(), queue.down());
        this.g = g;
        this.sojourn = sojourn;
        boolean recurrent = drift.value() <= 0;
        residuals = residuals(ones(blocks.order()));
        missing = Conservation.missing(queue, g, drift.largest()).abs();
        Factors factors = new Factors(blocks, g);
        double first = sojourn.times(residuals).maxAbs();
        double summed = factors.leftInverse(1 - DAMPING).apply(residuals).maxAbs();
        summed = summed <= first / DAMPING ? summed : first / DAMPING;
        double mixing =
                summed > SHORT * first && !isPeriodic(queue, drift) ? first * stepsToMix(factors, recurrent) : summed;
        mixed = mixing < summed ? mixing / summed : 1;
        double bound = MARGIN * (Math.max(first, mixed * summed) + missing.maxAbs());
        largest = bound < 1 ? bound : 1;
    }

    /** The sum below cannot tell, since the terms of a rotation cancel in it. In E they meet those of N·Up, and add up. */
    private static boolean isPeriodic(QueueBlocks queue, Drift drift) {
        return queue.entries()
                .filter(rates -> Period.of(rates, drift.largest()) != 1)
                .isPresent();
    }

    /** Σₖ Gᵏ·y, without its limit, for a y that tells the ends of the phases apart and for one that tells neighbours. */
    private double stepsToMix(Factors factors, boolean recurrent) {
        int order = blocks.order();
        Random random = new Random(order);
        Dense probes = Dense.of(order, 3, (phase, probe) -> switch (probe) {
            case 0 -> recurrent ? 2.0 * phase / order : 1;
            case 1 -> Math.cos(2 * Math.PI * phase / order);
            default -> random.nextGaussian();
        });
        Dense sums = factors.rightInverse(new Complex(1 + DAMPING, 0))
                .apply(ComplexDense.of(probes))
                .real();
        return 1 + (recurrent ? sums.copy().addProduct(-1, ones(order), sums.rowRange(0, 1)) : sums).maxAbs();
    }

    /** The largest sum of a row of |E|. */
    double largest() {
        return largest;
    }

    /** |Res|·1. */
    Dense residuals() {
        return residuals;
    }

    /** |Res|·w for each nonnegative column w. A row times Cauchy variables is a Cauchy variable on the scale of its 1-norm. */
    private Dense residuals(Dense weights) {
        int order = weights.rows();
        Random random = new Random(1);
        Dense cauchy = Dense.of(order, PROBES, (row, probe) -> Math.tan(Math.PI * random.nextDouble()));
        Dense probes = Dense.of(
                order,
                PROBES * weights.columns(),
                (row, probe) -> cauchy.get(row, probe % PROBES) * weights.get(row, probe / PROBES));
        Dense once = g.times(probes);
        Dense images = blocks.a()
                .times(g.times(once))
                .add(1, blocks.b().times(once))
                .add(1, blocks.c().times(probes));
        return Dense.of(order, weights.columns(), (row, weight) -> {
            double roots = 0;
            for (int probe = 0; probe < PROBES; probe++) {
                roots += Math.sqrt(Math.abs(images.get(row, weight * PROBES + probe))) / PROBES;
            }
            // The mean root of a standard Cauchy variable's magnitude is √2.
            return roots * roots / 2;
        });
    }

    /**
     * A bound on |δU·y| for each column y, where δU = Up·E, in a stable queue. Only how y varies meets the residual, since
     * E·1 is known.
     *
     * @param landing the distribution of the phases in which the level falls, on which y is centred
     */
    Dense inU(Dense values, Dense landing, Operator inverseOfW) {
        Dense ones = ones(values.rows());
        Dense centres = landing.transposeTimes(values);
        Dense deviations = values.copy().addProduct(-1, ones, centres).abs();
        Dense weighted = residuals(deviations.addProduct(1, ones, landing.transposeTimes(deviations)));
        return blocks.a()
                .times(summed(weighted, inverseOfW).addProduct(1, missing, centres.abs()))
                .abs();
    }

    /** A bound on |δU|·1. */
    Dense inU(Operator inverseOfW) {
        return blocks.a()
                .times(summed(column(residuals, 0), inverseOfW).add(1, missing))
                .abs();
    }

    private Dense summed(Dense weighted, Operator inverseOfW) {
        return sojourn.times(weighted)
                .abs()
                .scale(1 - mixed)
                .add(mixed, inverseOfW.times(weighted).abs());
    }
}

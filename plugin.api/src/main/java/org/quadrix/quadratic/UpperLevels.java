package org.quadrix.quadratic;

import java.util.Arrays;
import java.util.List;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.StationaryDistribution.Errors;
import org.quadrix.solve.InvalidInputException;

/** The levels from 1 upwards, πₖ = π₁·Rᵏ⁻¹, reached in strides of 1, 64, 4096, … levels. */
final class UpperLevels {
    /** A search for a quantile takes this many products, times the phases, before it extrapolates: some seconds. */
    private static final int WORK = 10_000_000;

    /** Enough for every search that has the powers of R to end by itself. */
    private static final int FEWEST_STEPS = 512;

    /** A tail that has become geometric to this share of the way that is left need not be walked. */
    private static final double GEOMETRIC = 1e-7;

    /** A tail that equals the wanted one on paper meets it, whichever way it was rounded. */
    private static final double TIE = 1e-14;

    private final double[] levelOne;
    private final List<Matrix> powers;
    private final double[] tailWeights;

    UpperLevels(double[] levelOne, List<Matrix> powers, double[] tailWeights) {
        int phases = levelOne.length;
        if (powers.isEmpty()
                || tailWeights.length != phases
                || powers.stream().anyMatch(power -> power.rows() != phases || power.columns() != phases)) {
            throw new InvalidInputException("R and the tail's weights must fit the " + phases + " phases of level 1.");
        }
        this.levelOne = levelOne.clone();
        this.powers = List.copyOf(powers);
        this.tailWeights = tailWeights.clone();
    }

    /** A walk that stands at level 1. */
    Walk walk() {
        return new Walk();
    }

    /** The lowest level k for which P(level &gt; k) is at most the wanted tail. */
    Estimate levelWithTail(double wanted, Estimate decayRate, Errors errors) {
        Walk walk = walk();
        double limit = wanted * (1 + TIE);
        if (!(walk.fromHere() > limit)) {
            double tail = walk.fromHere();
            boolean certain = errors.ofTail(0, tail).bound() <= wanted;
            return new Estimate(Double.isNaN(tail) ? tail : 0, certain ? 0 : doubt(errors, 0, wanted, walk.here()));
        }
        int steps = Math.max(FEWEST_STEPS, WORK / levelOne.length);
        for (int power = powers.size() - 1; power >= 0; power--) {
            for (double[] next = walk.ahead(power); tailOf(next) > limit; next = walk.ahead(power)) {
                double perLevel = Math.log(tailOf(next) / walk.fromHere()) / stride(power);
                walk.moveTo(next, power);
                double left = Math.log(limit / walk.fromHere()) / perLevel;
                double doubt = Math.abs(left * (1 - perLevel / Math.log(decayRate.value())));
                if (--steps < 0 || (powers.size() == 1 && left > FEWEST_STEPS && doubt <= GEOMETRIC * left)) {
                    return extrapolated(walk.level() - 1 + left, doubt, -perLevel * wanted, wanted, errors);
                }
            }
        }
        long level = walk.level();
        Estimate beyond = errors.ofTail(level, tailOf(walk.ahead(0)));
        boolean certain = beyond.bound() <= wanted && walk.fromHere() - beyond.error() > wanted;
        return new Estimate((double) level, certain ? 0 : doubt(errors, level, wanted, walk.here()));
    }

    /** The rest of the tail falls at a rate between the present one and the decay rate. */
    private static Estimate extrapolated(double level, double doubt, double density, double wanted, Errors errors) {
        double error = doubt + errors.ofTail((long) level, wanted).error() / density;
        boolean certain = Math.ceil(level - error) == Math.ceil(level + error);
        return new Estimate(
                Math.ceil(level), certain ? 0 : Math.ceil(doubt) + doubt(errors, (long) level, wanted, density));
    }

    /** The levels of this probability each that the error of the tail amounts to. */
    private static double doubt(Errors errors, long level, double wanted, double density) {
        Estimate tail = errors.ofTail(level, wanted);
        return tail.isKnown() ? Math.ceil(tail.error() / Math.abs(density)) : Double.POSITIVE_INFINITY;
    }

    private double tailOf(double[] phases) {
        double tail = 0;
        for (int phase = 0; phase < phases.length; phase++) {
            tail += phases[phase] * tailWeights[phase];
        }
        return tail;
    }

    private static long stride(int power) {
        return (long) Math.pow(StationaryDistribution.STRIDE, power);
    }

    /** A level with its probabilities, which moves upwards. */
    final class Walk {
        private final Matrix[] transposed = new Matrix[powers.size()];
        private double[] phases = levelOne;
        private long level = 1;

        long level() {
            return level;
        }

        double[] phases() {
            return phases;
        }

        /** The probability of this level. */
        double here() {
            return Arrays.stream(phases).sum();
        }

        /** The probability of this level and all above it. */
        double fromHere() {
            return tailOf(phases);
        }

        /** Moves up by this many levels. Once every entry has underflowed, nothing is left to compute. */
        Walk advance(long levels) {
            long target = level + levels;
            for (int power = powers.size() - 1; power >= 0; power--) {
                while (target - level >= stride(power)
                        && Arrays.stream(phases).anyMatch(entry -> Math.abs(entry) >= Double.MIN_NORMAL)) {
                    moveTo(ahead(power), power);
                }
            }
            level = target;
            return this;
        }

        private double[] ahead(int power) {
            if (transposed[power] == null) {
                transposed[power] = powers.get(power).transpose();
            }
            return transposed[power].times(phases);
        }

        private void moveTo(double[] next, int power) {
            phases = next;
            level += stride(power);
        }
    }
}

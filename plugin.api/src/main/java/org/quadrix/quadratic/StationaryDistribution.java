package org.quadrix.quadratic;

import java.util.Arrays;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/** The long-run probabilities of a stable queue: the row vector πₖ = π₀·Rᵏ for level k. Immutable. */
public final class StationaryDistribution {
    private final double[] levelZero;
    private final Matrix r;
    private final double meanLevel;

    StationaryDistribution(double[] levelZero, Matrix r, double meanLevel) {
        if (levelZero.length != r.rows()) {
            throw new InvalidInputException("Level 0 needs a probability for each of " + r.rows() + " phases, but got "
                    + levelZero.length + ".");
        }
        this.levelZero = levelZero.clone();
        this.r = r;
        this.meanLevel = meanLevel;
    }

    /** The mean level. */
    public double meanLevel() {
        return meanLevel;
    }

    /** The probability of each phase together with this level. It costs one product with R for each level below. */
    public double[] level(int level) {
        requireNotNegative("level", level);
        double[] phases = levelZero.clone();
        Matrix step = level == 0 ? r : r.transpose();
        for (int below = 0; below < level; below++) {
            phases = step.times(phases);
        }
        return phases;
    }

    /** The probabilities of the levels 0 to {@code count - 1}, each summed over the phases. */
    public double[] levelProbabilities(int count) {
        requireNotNegative("number of levels", count);
        double[] probabilities = new double[count];
        double[] phases = levelZero;
        Matrix step = r.transpose();
        for (int level = 0; level < count; level++) {
            probabilities[level] = Arrays.stream(phases).sum();
            phases = step.times(phases);
        }
        return probabilities;
    }

    private static void requireNotNegative(String what, int value) {
        if (value < 0) {
            throw new InvalidInputException("The " + what + " cannot be negative, but is " + value + ".");
        }
    }
}

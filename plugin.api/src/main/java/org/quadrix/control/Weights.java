package org.quadrix.control;

import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.quadrix.matrix.Matrix;

/**
 * What a design minimizes: xᵀQx + 2xᵀSu + uᵀRu, integrated over time or summed over the steps.
 *
 * <pre>Weights.of(q, r).withIntegral(w)</pre>
 *
 * @param s the n×m cross weight, or null for none
 * @param integral the p×p weight on the integrals of r − y, or null for none
 * @param betweenSamples whether the weights are those of the continuous signals of a sampled plant
 */
public record Weights(
        Matrix q, Matrix r, @Nullable Matrix s, @Nullable Matrix integral, boolean betweenSamples) {
    /** The n×n weight of the states, and the m×m weight of the inputs. */
    public static Weights of(Matrix q, Matrix r) {
        return new Weights(q, r, null, null, false);
    }

    /** See {@link #of(Matrix, Matrix)}. */
    public static Weights of(RealMatrix q, RealMatrix r) {
        return of(Matrix.of(q), Matrix.of(r));
    }

    /** Sets the cross weight. */
    public Weights withCross(Matrix weight) {
        return new Weights(q, r, weight, integral, betweenSamples);
    }

    /** See {@link #withCross(Matrix)}. */
    public Weights withCross(RealMatrix weight) {
        return withCross(Matrix.of(weight));
    }

    /**
     * Adds integral action. Each output with a nonzero weight on the diagonal gets a reference r and a state that integrates
     * r − y, in discrete time by ξ⁺ = ξ + T·(r − y). These states follow the plant's own.
     */
    public Weights withIntegral(Matrix weight) {
        return new Weights(q, r, s, weight, betweenSamples);
    }

    /** See {@link #withIntegral(Matrix)}. */
    public Weights withIntegral(RealMatrix weight) {
        return withIntegral(Matrix.of(weight));
    }

    /** For a plant behind a zero-order hold: integrates the cost over each period, as MATLAB's {@code lqrd} does. */
    public Weights integratedBetweenSamples() {
        return new Weights(q, r, s, integral, true);
    }
}

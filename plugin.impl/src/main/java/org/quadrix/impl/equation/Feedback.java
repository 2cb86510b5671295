package org.quadrix.impl.equation;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.system.Region;

/**
 * The feedback of a few inputs.
 *
 * @param weight W = R + τBᵀXB
 * @param gain Kᵀ = (NᵀXB + S)·W⁻¹, where N = E + τA
 */
public record Feedback(Dense b, Dense weight, Dense gain) {
    /**
     * The feedback that an X gives.
     *
     * @param cost X·B
     * @param coupling NᵀXB + S
     * @throws SingularException if W is singular
     */
    public static Feedback of(Region region, Dense b, Dense r, Dense cost, Dense coupling) {
        Dense weight = r.copy().gemm(region.step(), b, true, cost, false, 1).symmetrize();
        Lu factors = Lu.of(weight);
        if (factors.isSingular()) {
            throw new SingularException();
        }
        return new Feedback(b, weight, factors.solveRight(coupling));
    }
}

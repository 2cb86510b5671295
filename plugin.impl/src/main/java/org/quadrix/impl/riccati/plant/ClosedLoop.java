package org.quadrix.impl.riccati.plant;

import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.equation.Feedback;
import org.quadrix.impl.riccati.dense.Weights;
import org.quadrix.impl.system.Dynamics;

/**
 * A {@link Plant} under the feedback of some X.
 *
 * @param dynamics the pencil (A − BK, E)
 * @param inputs Φ = B(R + τBᵀXB)⁻¹Bᵀ, which takes the place of F in the equation of a correction to X
 * @param feedback BK = ΦXN
 * @param inputCost the equation's quadratic term NᵀXΦXN
 * @param factors B and K, if the inputs are few
 * @param solution X, if they are many
 */
public record ClosedLoop(
        Dynamics dynamics,
        Operator inputs,
        Operator feedback,
        Operator inputCost,
        Optional<Feedback> factors,
        Optional<Operator> solution) {

    /** The open loop under the feedback of a few inputs. */
    public static ClosedLoop of(Dynamics open, Feedback factors) {
        Dense gain = factors.gain();
        LowRank feedback = new LowRank(factors.b(), gain);
        return new ClosedLoop(
                open.plus(feedback.scaled(-1)),
                Weights.divided(factors.b(), factors.weight()),
                feedback,
                new LowRank(gain.times(factors.weight()), gain),
                Optional.of(factors),
                Optional.empty());
    }
}

package org.quadrix.impl.riccati.plant;

import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.Region;

/**
 * A Riccati equation with R and S folded into F = BR⁻¹Bᵀ, A and Q. With the region's step τ and N = E + τA, it is
 *
 * <pre>AᵀXE + EᵀXA + τAᵀXA − NᵀX·(I + τFX)⁻¹F·XN + Q = 0</pre>
 *
 * <p>Equal content means equal.
 */
public record Plant(Region region, Coefficient a, Coefficient e, Inputs inputs, Coefficient q) {
    /** The number of states. */
    public int order() {
        return a.rows();
    }

    /** N = E + τA, which in discrete time is the user's A. */
    public Coefficient transition() {
        return region.step() == 0 ? e : e.plus(a);
    }

    /** This plant with other inputs and another state weight. */
    public Plant with(Inputs otherInputs, Coefficient weight) {
        return new Plant(region, a, e, otherInputs, weight);
    }

    /** The pencil (A, E). */
    public Dynamics openLoop(Scales scales) {
        return Dynamics.of(region, a, e, scales.normRatio());
    }

    /** The plant under the feedback of X. */
    public ClosedLoop closedLoop(SymmetricNested x, Scales scales) {
        return inputs.closedLoop(this, x, scales);
    }

    /** The equation's left-hand side for an X with this closed loop, to multiply by. */
    public Operator residual(SymmetricNested x, ClosedLoop loop) {
        return Operator.symmetric(order(), block -> {
            int width = block.columns();
            Dense images = x.times(Dense.beside(a.times(block), e.times(block)));
            Dense ofA = images.columnRange(0, width);
            Dense ofN = images.columnRange(width, 2 * width).add(region.step(), ofA);
            return a.transposeTimes(ofN)
                    .add(1, e.transposeTimes(ofA))
                    .add(-1, loop.inputCost().times(block))
                    .add(1, q.times(block));
        });
    }

    /** The stabilizing solution by a dense method, if it finds one. */
    public Optional<Dense> solveDense() {
        return Inputs.solveDense(
                region,
                a.toDense(),
                e.isIdentity() ? null : e.toDense(),
                inputs.operator(),
                q.toDense().symmetrize());
    }
}

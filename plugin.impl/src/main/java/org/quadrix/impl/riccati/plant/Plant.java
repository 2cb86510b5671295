package org.quadrix.impl.riccati.plant;

import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.krylov.Dynamics;
import org.quadrix.impl.krylov.Region;
import org.quadrix.impl.structure.Coefficient;

/** The equation AᵀXE + EᵀXA − EᵀXFXE + Q = 0, with the cross weight folded into A and Q. Equal content means equal. */
public record Plant(Coefficient a, Coefficient e, Inputs inputs, Coefficient q) {
    /** The number of states. */
    public int order() {
        return a.rows();
    }

    /** This plant with another state weight. */
    public Plant withWeight(Coefficient weight) {
        return new Plant(a, e, inputs, weight);
    }

    /** The pencil (A, E). */
    public Dynamics openLoop(Scales scales) {
        return Dynamics.of(Region.CONTINUOUS, a, e, scales.speed());
    }

    /** The plant under the feedback of X. */
    public ClosedLoop closedLoop(SymmetricNested x, Scales scales) {
        return inputs.closedLoop(a, e, x, scales.speed());
    }

    /** The stabilizing solution by a dense method, if it finds one. */
    public Optional<Dense> solveDense() {
        return inputs.solveDense(a.toDense(), e, q.toDense().symmetrize());
    }
}

package org.quadrix.impl.equation.dense;

import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.system.Region;

/** The equation of {@link org.quadrix.impl.equation.RiccatiForm} with dense coefficients. A discrete A is the user's A − E, and null is E = I. */
public record DeltaForm(
        Region region,
        Dense a,
        Dense b,
        Dense q,
        Dense r,
        @Nullable Dense e,
        Dense s) {
    /** The number of states. */
    public int order() {
        return a.rows();
    }

    /** The step τ. */
    public int step() {
        return region.step();
    }

    /** E. */
    public Dense mass() {
        return e == null ? Dense.identity(order()) : e;
    }

    /** The 1-norm of E. */
    public double massNorm() {
        return e == null ? 1 : e.norm1();
    }

    /** A combination of A and E. */
    public Dense pencil(double ofA, double ofE) {
        return e == null ? a.scaled(ofA).addToDiagonal(ofE) : a.scaled(ofA).add(ofE, e);
    }

    /** A matrix times E + share·τA. The result may be the argument itself. */
    public Dense timesTransition(Dense matrix, double share) {
        if (region == Region.DISCRETE) {
            return matrix.times(pencil(share, 1));
        }
        return e == null ? matrix : matrix.times(e);
    }

    /** R + τBᵀXB, from BᵀX. */
    public Dense inputWeight(Dense inputCostate) {
        return region == Region.DISCRETE
                ? r.copy().addProduct(1, inputCostate, b).symmetrize()
                : r;
    }

    /** Gᵀ = BᵀX(E + τA) + Sᵀ, from BᵀX. */
    public Dense coupling(Dense inputCostate) {
        return s.transpose().add(1, timesTransition(inputCostate, 1));
    }

    /** The gain of an X, in working precision. */
    public Dense gain(Dense x) {
        Dense inputCostate = b.transposeTimes(x);
        return Lu.of(inputWeight(inputCostate)).solveInPlace(coupling(inputCostate), false);
    }

    /** The equation with the plant A − BK, these weights and no S. */
    public DeltaForm closedBy(Dense gain, Dense stateWeight, Dense inputWeight) {
        Dense none = Dense.zeros(b.rows(), b.columns());
        return new DeltaForm(region, a.copy().addProduct(-1, b, gain), b, stateWeight, inputWeight, e, none);
    }
}

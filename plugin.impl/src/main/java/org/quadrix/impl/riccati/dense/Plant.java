package org.quadrix.impl.riccati.dense;

import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;

/** The equation AᵀXE + EᵀXA − (EᵀXB + S)R⁻¹(BᵀXE + Sᵀ) + Q = 0, where null stands for E = I. */
record Plant(Dense a, Dense b, Dense q, Dense r, @Nullable Dense e, Dense s) {
    int order() {
        return a.rows();
    }

    Dense mass() {
        return e == null ? Dense.identity(order()) : e;
    }

    Dense timesMass(Dense matrix) {
        return e == null ? matrix : matrix.times(e);
    }

    /** The equation with R and S folded into the other coefficients. It still lacks E. */
    StandardForm folded() {
        Weights.Root root = Weights.inverseRoot(r);
        Dense inputs = b.times(root.factor());
        if (s.maxAbs() == 0) {
            return new StandardForm(a, inputs, root.signs(), q);
        }
        Dense cross = s.times(root.factor());
        Dense signed = cross.copy().scaleColumns(root.signs());
        return new StandardForm(
                a.copy().gemm(-1, inputs, false, signed, true, 1),
                inputs,
                root.signs(),
                q.copy().gemm(-1, cross, false, signed, true, 1).symmetrize());
    }

    /** The standard equation with the same X. */
    StandardForm standard() {
        return e == null ? folded() : folded().dividedBy(Lu.of(e));
    }
}

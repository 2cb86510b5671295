package org.quadrix.impl.riccati.dense;

import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.krylov.Region;

/**
 * The equation AᵀXE + EᵀXA + τAᵀXA − G(R + τBᵀXB)⁻¹Gᵀ + Q = 0 with G = (E + τA)ᵀXB + S, where null stands for E = I. The
 * step τ is that of the region, and a discrete A is the user's A − E.
 */
record DeltaForm(
        Region region,
        Dense a,
        Dense b,
        Dense q,
        Dense r,
        @Nullable Dense e,
        Dense s) {
    /**
     * An approximate solution.
     *
     * @param error the equation for its error, whose A is the closed loop and whose Q is the residual
     * @param backwardError the norm of the residual, over that of the terms which cancel in it
     */
    record Iterate(Dense x, DeltaForm error, double backwardError) {}

    int step() {
        return region.step();
    }

    int order() {
        return a.rows();
    }

    Dense mass() {
        return e == null ? Dense.identity(order()) : e;
    }

    Dense timesMass(Dense matrix) {
        return e == null ? matrix : matrix.times(e);
    }

    Dense massTimes(Dense matrix) {
        return e == null ? matrix : e.times(matrix);
    }

    /** A combination of A and E. */
    Dense pencil(double ofA, double ofE) {
        return e == null ? a.scaled(ofA).addToDiagonal(ofE) : a.scaled(ofA).add(ofE, e);
    }

    /** Measures an X in working precision. Its terms in A are AᵀXM + MᵀXA with M = E + τA/2, which do not cancel. */
    Iterate at(Dense x) {
        Dense reach = b.transposeTimes(x);
        Dense coupling = s.transpose().add(1, timesMass(reach));
        Dense weight = r;
        Dense mean = e;
        if (region == Region.DISCRETE) {
            coupling = s.transpose().addProduct(1, reach, pencil(1, 1));
            weight = r.copy().addProduct(1, reach, b).symmetrize();
            mean = pencil(0.5, 1);
        }
        Dense gain = Lu.of(weight).solve(coupling);
        Dense weighted = mean == null ? x : x.times(mean);
        Dense residual = q.copy()
                .gemm(2, a, true, weighted, false, 1)
                .gemm(-1, coupling, true, gain, false, 1)
                .symmetrize();
        double loop = a.norm1() + b.normFrobenius() * gain.normFrobenius();
        double norm = residual.normFrobenius();
        Dense none = Dense.zeros(b.rows(), b.columns());
        return new Iterate(
                x,
                new DeltaForm(region, a.copy().addProduct(-1, b, gain), b, residual, weight, e, none),
                norm == 0 ? 0 : norm / (q.normFrobenius() + 2 * loop * weighted.normFrobenius()));
    }

    /** The equation with R and S folded into the other coefficients. It still lacks E. */
    StandardForm folded() {
        SymmetricLowRank root = Weights.divided(Dense.stacked(b, s), r);
        Dense inputs = root.u().rowRange(0, order());
        Dense cross = root.u().rowRange(order(), 2 * order());
        Dense signed = cross.copy().scaleColumns(root.d());
        return new StandardForm(
                a.copy().gemm(-1, inputs, false, signed, true, 1),
                inputs,
                root.d(),
                q.copy().gemm(-1, cross, false, signed, true, 1).symmetrize());
    }

    /** The standard equation with the same X. */
    StandardForm standard() {
        return e == null ? folded() : folded().dividedBy(Lu.of(e));
    }
}

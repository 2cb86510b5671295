package org.quadrix.impl.control;

import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.solve.InvalidInputException;

/**
 * One exact step of x' = F·x + B·u + w over a period T, with u held and w white of intensity W:
 *
 * <pre>Φ = e^(FT),    Γ = ∫₀ᵀ e^(Ft)·B dt,    Σ = ∫₀ᵀ e^(Ft)·W·e^(Fᵀt) dt</pre>
 *
 * <p>Taylor series give these for a short step, which is then doubled up to T, after Van Loan, <i>Computing integrals
 * involving the matrix exponential</i> (1978). His block matrix is not used: it holds e^(−FT), which overflows on a
 * stiff plant.
 *
 * @param transition Φ
 * @param inputs Γ
 * @param noise Σ, if there is a W
 */
record ZeroOrderHold(
        Dense transition, Dense inputs, @Nullable Dense noise) {
    /** The norm of F times the short step. Twice this bounds the map W ↦ FW + WFᵀ. */
    private static final double SHORT_STEP = 1.0 / 16;

    /** The first term that is left out is below (1/8)¹⁰/11! = 2·10⁻¹⁷ of the sum. */
    private static final int TERMS = 10;

    static ZeroOrderHold of(Dense f, Dense b, @Nullable Dense w, double period) {
        double reach = period * Math.max(f.norm1(), f.transpose().norm1()) / SHORT_STEP;
        requireFinite(Double.isFinite(reach), period);
        int doublings = Math.max(0, Math.getExponent(reach) + 1);
        double step = Math.scalb(period, -doublings);
        Dense scaled = f.scaled(step);
        Dense mean = meanExponential(scaled);
        Dense phi = scaled.times(mean);
        double[] change = new double[f.rows()];
        for (int state = 0; state < change.length; state++) {
            change[state] = phi.get(state, state);
        }
        phi.addToDiagonal(1);
        Dense gamma = mean.times(b).scale(step);
        Dense sigma = w == null ? null : meanNoise(scaled, w).scale(step);
        for (int doubling = 0; doubling < doublings; doubling++) {
            gamma.add(1, phi.times(gamma));
            if (sigma != null) {
                sigma.add(1, phi.times(sigma).timesTranspose(phi)).symmetrize().flushTiny();
            }
            phi = square(phi, change).flushTiny();
            requireFinite(phi.isFinite() && gamma.isFinite() && (sigma == null || sigma.isFinite()), period);
        }
        return new ZeroOrderHold(phi, gamma, sigma);
    }

    /** I + F/2! + F²/3! + …, the mean of e^(Ft) over a step of 1. */
    private static Dense meanExponential(Dense f) {
        Dense sum = f.scaled(1.0 / TERMS).addToDiagonal(1);
        for (int term = TERMS - 1; term >= 2; term--) {
            sum = f.times(sum).scale(1.0 / term).addToDiagonal(1);
        }
        return sum;
    }

    /** The same series in the map W ↦ FW + WFᵀ, applied to W. */
    private static Dense meanNoise(Dense f, Dense w) {
        Dense sum = w;
        for (int term = TERMS; term >= 2; term--) {
            sum = f.times(sum).symmetrize().scale(2.0 / term).add(1, w);
        }
        return sum;
    }

    /**
     * Φ², which spoils Φ. A slow state has a diagonal entry near 1, whose rounding would be doubled at each squaring.
     * So {@code change} carries the diagonal of Φ − I along, and of the two the one that is nearer to 0 counts.
     */
    private static Dense square(Dense phi, double[] change) {
        int order = change.length;
        double[] diagonal = new double[order];
        for (int state = 0; state < order; state++) {
            diagonal[state] = phi.get(state, state);
            phi.set(state, state, 0);
        }
        Dense square = phi.times(phi);
        for (int column = 0; column < order; column++) {
            double coupling = square.get(column, column);
            for (int row = 0; row < order; row++) {
                square.set(
                        row,
                        column,
                        square.get(row, column) + phi.get(row, column) * (diagonal[row] + diagonal[column]));
            }
            double entry = diagonal[column] * diagonal[column] + coupling;
            double moved = change[column] * (1 + diagonal[column]) + coupling;
            boolean slow = Math.abs(moved) < Math.abs(entry);
            square.set(column, column, slow ? 1 + moved : entry);
            change[column] = slow ? moved : entry - 1;
        }
        return square;
    }

    private static void requireFinite(boolean finite, double period) {
        if (!finite) {
            throw new InvalidInputException("Over the period " + period
                    + ", the plant grows beyond the range of double precision. Sample it faster.");
        }
    }
}

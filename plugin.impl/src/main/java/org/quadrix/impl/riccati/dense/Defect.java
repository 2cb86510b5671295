package org.quadrix.impl.riccati.dense;

import java.util.function.Function;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Extended;
import org.quadrix.impl.dense.Lu;

/**
 * How far an X is from solving a plant's equation, computed in extended precision from the plant's own coefficients.
 *
 * @param gain K = R⁻¹Nᵀ, where N = EᵀXB + S
 * @param residual the left-hand side of the equation
 * @param backwardError the norm of the residual over that of the terms which cancel in it
 */
record Defect(Dense gain, Dense residual, double backwardError) {
    private static final int GAIN_STEPS = 6;
    private static final double SETTLED = 1e-8;

    /** The quadratic term is taken as NK + KᵀNᵀ − KᵀRK, on which an error in K has no first-order effect. */
    static Defect of(DeltaForm plant, Lu r, Dense x) {
        Dense e = plant.e();
        Function<Dense, Extended> weighted = e == null
                ? block -> Extended.transposeProduct(x, block)
                : Extended.transposeProduct(x, e)::transposeTimes;
        Extended reach = weighted.apply(plant.b()).plus(1, plant.s()).transpose();
        Dense gain = gain(plant, r, reach);
        Extended quadratic =
                reach.plus(-0.5, Extended.transposeProduct(plant.r(), gain)).transposeTimes(gain);
        Extended half = weighted.apply(plant.a()).plus(-1, quadratic);
        Dense residual =
                half.plus(1, half.transpose()).plus(1, plant.q()).rounded().symmetrize();
        double loop = plant.a().normFrobenius() + plant.b().normFrobenius() * gain.normFrobenius();
        double scale = plant.q().normFrobenius()
                + 2 * loop * x.normFrobenius() * (e == null ? 1 : e.norm1())
                + 2 * quadratic.high().normFrobenius();
        double norm = residual.normFrobenius();
        return new Defect(gain, residual, norm == 0 ? 0 : norm / scale);
    }

    /** Solves R·K = Nᵀ by iterative refinement, which takes several steps only if R is ill-conditioned. */
    private static Dense gain(DeltaForm plant, Lu r, Extended reach) {
        Dense gain = r.solve(reach.rounded());
        for (int step = 0; step < GAIN_STEPS; step++) {
            Dense change = r.solve(
                    reach.plus(-1, Extended.transposeProduct(plant.r(), gain)).rounded());
            if (change.maxAbs() <= SETTLED * gain.add(1, change).maxAbs()) {
                break;
            }
        }
        return gain;
    }
}

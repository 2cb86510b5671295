package org.quadrix.impl.riccati.dense;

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
    /** The quadratic term is taken as NK + KᵀNᵀ − KᵀRK, on which an error in K has no first-order effect. */
    static Defect of(Plant plant, Lu r, Dense x) {
        Dense e = plant.e();
        Extended xe = e == null ? Extended.of(x) : Extended.transposeProduct(x, e);
        Extended reach =
                xe.transposeTimes(plant.b()).plus(1, Extended.of(plant.s())).transpose();
        Dense gain = r.solve(reach.rounded());
        gain.add(
                1,
                r.solve(reach.plus(-1, Extended.transposeProduct(plant.r(), gain))
                        .rounded()));
        Extended quadratic =
                reach.plus(-0.5, Extended.transposeProduct(plant.r(), gain)).transposeTimes(gain);
        Extended half = xe.transposeTimes(plant.a()).plus(-1, quadratic);
        Dense residual = half.plus(1, half.transpose())
                .plus(1, Extended.of(plant.q()))
                .rounded()
                .symmetrize();
        double loop = plant.a().normFrobenius() + plant.b().normFrobenius() * gain.normFrobenius();
        double scale = plant.q().normFrobenius()
                + 2 * loop * x.normFrobenius() * (e == null ? 1 : e.norm1())
                + 2 * quadratic.high().normFrobenius();
        double norm = residual.normFrobenius();
        return new Defect(gain, residual, norm == 0 ? 0 : norm / scale);
    }
}

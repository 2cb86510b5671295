package org.quadrix.impl.control;

import org.quadrix.impl.control.model.Bases;
import org.quadrix.impl.control.model.GramianFactor;
import org.quadrix.impl.control.model.Gramians;
import org.quadrix.impl.control.model.Realization;
import org.quadrix.impl.control.model.Truncation;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.KrylovBasis;

/**
 * The optimal controller in its parts, or a projection of them. With the innovation e = y − C·z − D·u, it is
 *
 * <pre>E·z' = A·z + B·u + L·e        ξ' = −H·y        u = −K·z − J·ξ − F·e</pre>
 *
 * <p>For a white e, the first equation also gives u and y the statistics that they have on the real plant. F is zero unless D is.
 *
 * @param gain K
 * @param filter L
 * @param integralGain J
 * @param integrands H
 * @param direct F
 */
record Compensator(Realization plant, Dense gain, Dense filter, Dense integralGain, Dense integrands, Dense direct) {
    int integrals() {
        return integrands.rows();
    }

    Compensator on(Bases bases) {
        return new Compensator(
                plant.on(bases),
                gain.times(bases.right()),
                bases.left().transposeTimes(filter),
                integralGain,
                integrands,
                direct);
    }

    /** The stable system from u and y to C·z and K·z, each at length 1. Its response decides that of every loop. */
    Realization observer() {
        return plant.less(filter, plant.c())
                .between(
                        KrylovBasis.normalized(Dense.beside(plant.b(), filter)),
                        KrylovBasis.normalized(Dense.stacked(plant.c(), gain).transpose())
                                .transpose());
    }

    /** The controller from y to u with the states [z; ξ], where E = I. */
    Realization controller() {
        Dense outputs = Dense.beside(direct.times(plant.c()).add(-1, gain), integralGain.scaled(-1));
        Dense driven = Dense.stacked(plant.b().minus(filter.times(plant.d())), Dense.zeros(integrals(), gain.rows()));
        Dense a = Dense.blockDiagonal(
                plant.a().toDense().addProduct(-1, filter, plant.c()), Dense.zeros(integrals(), integrals()));
        Dense inputs = Dense.stacked(filter, integrands.scaled(-1)).addProduct(-1, driven, direct);
        return Realization.of(plant.region(), a.addProduct(1, driven, outputs), inputs, outputs, direct.scaled(-1));
    }

    /**
     * The truncations of a small controller's coprime factors, which leave the integrals alone: Liu, Anderson and Ly, <i>Coprime
     * factorization controller reduction with Bezout identity induced frequency weighting</i>. They balance what the noise
     * reaches in the optimal loop against what an error of the estimate costs.
     *
     * @param noise a factor of the covariance of e
     * @param price the same of the weight on an error in u
     */
    Truncation truncation(Dense noise, Dense price) {
        int order = plant.order();
        Dense a = Dense.beside(
                Dense.stacked(plant.a().toDense(), integrands.times(plant.c()).scale(-1)),
                Dense.zeros(order + integrals(), integrals()));
        Dense b = Dense.stacked(plant.b(), integrands.times(plant.d()).scale(-1));
        Dense driven = Dense.stacked(filter, integrands.scaled(-1))
                .addProduct(-1, b, direct)
                .times(noise);
        Gramians regulated = Gramians.of(Realization.of(
                        plant.region(),
                        a.addProduct(-1, b, Dense.beside(gain, integralGain)),
                        driven,
                        Dense.zeros(0, a.rows()),
                        Dense.zeros(0, noise.columns())))
                .orElseThrow(Reduction::undamped);
        Gramians estimated = Gramians.of(plant.less(filter, plant.c())
                        .between(Dense.zeros(order, 0), price.times(gain.minus(direct.times(plant.c())))))
                .orElseThrow(Reduction::undamped);
        return new Truncation(new Gramians(
                GramianFactor.of(regulated.reached().toDense().rowRange(0, order)),
                GramianFactor.of(estimated.seen().toDense()),
                plant.e()::times,
                estimated.resolution(),
                estimated.response()));
    }
}

package org.quadrix.impl.riccati.correction;

import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Qr;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.plant.ClosedLoop;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Residual;

/**
 * One more correction, for the part of the residual that stands out from the rest. A strong feedback magnifies the
 * rounding errors of X, but only in the few directions in which it acts, so that part has low rank.
 */
public final class Polish {
    private static final int PROBES = 16;
    private static final int HIGHEST_RANK = 12;
    private static final int PASSES = 2;

    /** How far an eigenvalue must lie above the rest of the residual, and above the aim. */
    private static final double OUTSTANDING = 10;

    private Polish() {}

    /** The better X, if the residual has such a part and its correction converges. */
    public static Optional<SymmetricNested> of(Plant plant, SymmetricNested x, Accuracy accuracy) {
        ClosedLoop loop = plant.closedLoop(x, accuracy.scales());
        SymmetricLowRank constant = outstanding(new Residual(plant, x, loop), accuracy.residual(0));
        return constant.rank() == 0
                ? Optional.empty()
                : new CorrectionEquation(plant, loop, constant, accuracy.withSlack(OUTSTANDING))
                        .attempt()
                        .map(found -> x.plus(found.term()));
    }

    private static SymmetricLowRank outstanding(Residual residual, double aim) {
        int order = residual.x().rows();
        Dense basis = Dense.random(order, Math.min(PROBES, order), PROBES);
        Dense image = residual.times(basis);
        for (int pass = 0; pass < PASSES && image.isFinite(); pass++) {
            basis = Qr.of(image).q();
            image = residual.times(basis);
        }
        if (!image.isFinite()) {
            return SymmetricLowRank.zero(order);
        }
        Dense core = basis.transposeTimes(image).symmetrize();
        double[] values = SymmetricLowRank.of(core, 0).d();
        double rest = values.length > HIGHEST_RANK ? Math.abs(values[HIGHEST_RANK]) : 0;
        return SymmetricLowRank.of(core, OUTSTANDING * Math.max(rest, aim)).mappedBy(basis);
    }
}

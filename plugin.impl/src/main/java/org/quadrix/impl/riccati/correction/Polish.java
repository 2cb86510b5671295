package org.quadrix.impl.riccati.correction;

import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.Qr;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.plant.ClosedLoop;
import org.quadrix.impl.riccati.plant.Plant;

/**
 * One more correction, for the part of the residual that stands out from the rest. A strong feedback, or a large change in
 * an update, magnifies the rounding errors of X, but only in the few directions in which it acts, so that part has low rank.
 */
public final class Polish {
    /** A residual this far above the aim of the corrections is more than their truncations add up to. */
    private static final double WORTHWHILE = 200;

    /** A few inputs and a change act in up to this many directions. The probes beyond them show the level of the rest. */
    private static final int HIGHEST_RANK = 12;

    private static final int PROBES = HIGHEST_RANK + 4;
    private static final int PASSES = 2;

    /** How far an eigenvalue must lie above the aim to be worth removing. */
    private static final double OUTSTANDING = 10;

    /** How far it must lie above the rest of the residual for the passes to have found its vector. */
    private static final double RESOLVED = 3;

    private Polish() {}

    /** The better X, if the residual has such a part and its correction converges. */
    public static Optional<SymmetricNested> of(Plant plant, SymmetricNested x, Accuracy accuracy) {
        ClosedLoop loop = plant.closedLoop(x, accuracy.scales());
        Operator residual = plant.residual(x, loop);
        double aim = accuracy.residual(0);
        // A step of the power method finds a part that stands out, and passes over a flat rest, however wide.
        Dense image = residual.times(Dense.random(plant.order(), 2, 1));
        double size = residual.times(image).normFrobenius() / image.normFrobenius();
        // Beyond this share of Q, a residual may leave the gain fewer than half the digits of the tolerance.
        double harmful = Math.max(
                OUTSTANDING * aim,
                Math.sqrt(accuracy.tolerance()) * accuracy.scales().q());
        if (!(size > Math.min(WORTHWHILE * aim, harmful) && Double.isFinite(size))) {
            return Optional.empty();
        }
        SymmetricLowRank constant = outstanding(residual, aim);
        return constant.rank() == 0
                ? Optional.empty()
                : new CorrectionEquation(plant, loop, constant, accuracy.withSlack(OUTSTANDING))
                        .solve()
                        .map(found -> x.plus(found.term()));
    }

    private static SymmetricLowRank outstanding(Operator residual, double aim) {
        Dense basis = Dense.random(residual.rows(), Math.min(PROBES, residual.rows()), PROBES);
        Dense image = residual.times(basis);
        for (int pass = 0; pass < PASSES; pass++) {
            basis = Qr.of(image).q();
            image = residual.times(basis);
        }
        Dense core = basis.transposeTimes(image).symmetrize();
        double[] values = SymmetricLowRank.of(core, 0).d();
        double rest = values.length > HIGHEST_RANK ? Math.abs(values[HIGHEST_RANK]) : 0;
        return SymmetricLowRank.of(core, Math.max(RESOLVED * rest, OUTSTANDING * aim))
                .mappedBy(basis);
    }
}

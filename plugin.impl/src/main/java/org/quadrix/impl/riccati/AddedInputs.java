package org.quadrix.impl.riccati;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.correction.Accuracy;
import org.quadrix.impl.riccati.correction.CorrectionEquation;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.structure.Symmetric;

/**
 * The start of an update for new inputs G that reach a costly mode. The residual of X₀ is then −EᵀX₀G·GᵀX₀E, so large that
 * its rounding would swamp Q. The start X₀ − W·Wᵀ with W = X₀G(GᵀX₀G)^(−1/2) maps G to zero, is still semidefinite, and
 * has a residual of ordinary size.
 *
 * @param shift the term −W·Wᵀ
 * @param equation the correction of that start, for the earlier plant with the new inputs
 */
record AddedInputs(SymmetricLowRank shift, CorrectionEquation equation) {
    /** From this ratio of the plain residual to ‖Q‖, its rounding matters. */
    private static final double SWAMPING = 100;

    private static final double DEPENDENT_BELOW = 1e-12;

    /** Whether the positive part of δF calls for this start. */
    static boolean matter(Plant before, SymmetricNested x0, SymmetricLowRank change, Accuracy accuracy) {
        double size = before.e().transposeTimes(x0.times(columns(change))).normFrobenius();
        return size * size > SWAMPING * accuracy.scales().q();
    }

    static AddedInputs of(Plant before, SymmetricNested x0, SymmetricLowRank change, Accuracy accuracy) {
        Dense g = columns(change);
        Dense image = x0.times(g);
        Dense cost = g.transposeTimes(image);
        SymmetricLowRank costs = SymmetricLowRank.of(cost, DEPENDENT_BELOW * cost.maxAbs());
        SymmetricLowRank shift = new SymmetricLowRank(
                image.times(costs.u()),
                Arrays.stream(costs.d()).map(value -> -1 / value).toArray());
        Dense w = shift.toLowRank().u();
        Dense weighted = before.e().transposeTimes(shift.u());
        Dense moved = before.closedLoop(x0, accuracy.scales())
                .dynamics()
                .transposed()
                .times(w)
                .addProduct(
                        -0.5,
                        weighted,
                        w.transposeTimes(before.inputs().operator().times(w)));
        Plant widened = new Plant(before.a(), before.e(), before.inputs().plusColumns(g), before.q());
        return new AddedInputs(
                shift,
                CorrectionEquation.of(
                        widened, x0.plus(shift), Symmetric.plusTranspose(new LowRank(moved, weighted)), accuracy));
    }

    /** What is left of δF without its positive part. */
    static SymmetricLowRank rest(SymmetricLowRank change) {
        return part(change, -1);
    }

    private static Dense columns(SymmetricLowRank change) {
        SymmetricLowRank positive = part(change, 1);
        return positive.u()
                .scaleColumns(Arrays.stream(positive.d()).map(Math::sqrt).toArray());
    }

    private static SymmetricLowRank part(SymmetricLowRank change, int sign) {
        int[] kept = IntStream.range(0, change.rank())
                .filter(at -> sign * change.d()[at] > 0)
                .toArray();
        return new SymmetricLowRank(
                change.u().selectColumns(kept),
                Arrays.stream(kept).mapToDouble(at -> change.d()[at]).toArray());
    }
}

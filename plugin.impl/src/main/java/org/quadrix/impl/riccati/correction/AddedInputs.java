package org.quadrix.impl.riccati.correction;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.plant.ClosedLoop;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.structure.Symmetric;
import org.quadrix.impl.system.Dynamics;

/**
 * The start of a correction for new inputs G that reach a costly mode. The residual of X₀ is then −EᵀX₀G·GᵀX₀E, so large that
 * its rounding would swamp Q. The start X₀ − W·Wᵀ with W = X₀G(GᵀX₀G)^(−1/2) maps G to zero, is still semidefinite, and
 * has a residual of ordinary size. Its weight is zero on G and so indefinite, which the correction must mend first.
 *
 * @param shift the term −W·Wᵀ
 * @param equation the correction of that start, for the earlier plant with the new inputs
 */
public record AddedInputs(SymmetricLowRank shift, CorrectionEquation equation) {
    /** From this ratio of the plain residual to ‖Q‖, its rounding matters. */
    private static final double SWAMPING = 100;

    /** A combination of inputs of unit cost that costs so little is none of its own, and needs no shift. */
    private static final double DEPENDENT_BELOW = 1e-12;

    /** Whether the positive part of δF calls for this start. */
    public static boolean matter(Plant before, SymmetricNested x0, SymmetricLowRank change, Accuracy accuracy) {
        double size = before.e().transposeTimes(x0.times(columns(change))).normFrobenius();
        return size * size > SWAMPING * accuracy.scales().q();
    }

    /** The start for the positive part of δF. */
    public static AddedInputs of(Plant before, SymmetricNested x0, SymmetricLowRank change, Accuracy accuracy) {
        Dense g = columns(change);
        Dense image = x0.times(g);
        Dense cost = g.transposeTimes(image);
        double[] units = IntStream.range(0, cost.rows())
                .mapToDouble(input -> cost.get(input, input) == 0 ? 0 : 1 / Math.sqrt(Math.abs(cost.get(input, input))))
                .toArray();
        SymmetricLowRank costs = SymmetricLowRank.of(cost.scaleRows(units).scaleColumns(units), DEPENDENT_BELOW);
        SymmetricLowRank shift = new SymmetricLowRank(
                image.scaleColumns(units).times(costs.u()),
                Arrays.stream(costs.d()).map(value -> -1 / value).toArray());
        SymmetricLowRank residual = residualOf(shift, before.closedLoop(x0, accuracy.scales()));
        Plant widened = before.with(before.inputs().plusColumns(g), before.q());
        return new AddedInputs(
                shift,
                CorrectionEquation.of(
                                widened, widened.closedLoop(x0.plus(shift), accuracy.scales()), residual, accuracy)
                        .withPositiveFirst());
    }

    /**
     * The residual of a solution plus U·D·Uᵀ. With Ψ = UᵀΦU and Y = (I + τDΨ)⁻¹D, it is Z·UᵀE + EᵀU·Zᵀ + τA_cᵀU·Y·UᵀA_c,
     * where Z = (A_cᵀU − EᵀU·DΨ/2)·Y.
     */
    private static SymmetricLowRank residualOf(SymmetricLowRank shift, ClosedLoop loop) {
        Dynamics dynamics = loop.dynamics().transposed();
        int step = dynamics.region().step();
        Dense moved = dynamics.times(shift.u());
        Dense weighted = dynamics.massTimes(shift.u());
        Dense driven = shift.u().transposeTimes(loop.inputs().times(shift.u())).scaleRows(shift.d());
        Dense y = Lu.overwriting(driven.scaled(step).addToDiagonal(1))
                .solve(Dense.diagonal(shift.d()))
                .symmetrize();
        Dense z = moved.copy().addProduct(-0.5, weighted, driven).times(y);
        return Symmetric.plusTranspose(new LowRank(z, weighted))
                .plus(SymmetricLowRank.of(y.scale(step), 0).mappedBy(moved));
    }

    private static Dense columns(SymmetricLowRank change) {
        return change.part(1).root();
    }
}

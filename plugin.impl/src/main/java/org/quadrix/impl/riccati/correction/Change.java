package org.quadrix.impl.riccati.correction;

import java.util.List;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.plant.ClosedLoop;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Symmetric;

/** The low-rank differences δA, δE, δF and δQ between a plant and an earlier one whose solution is known. */
public record Change(LowRank a, LowRank e, SymmetricLowRank f, SymmetricLowRank q) {
    /**
     * The residual of the earlier solution X in the plant after this change, where it has this closed loop. This takes
     * the place of the paper's formulas, which have misprints, and holds in both times.
     *
     * <p>With X̃ = X − τXΦX, the equation is MᵀHM + Q = 0 for M = [A; E] and H = [τX̃, X̃; X̃, −XΦX]. So δM = U·Vᵀ adds
     * Z·Vᵀ + V·Zᵀ with Z = MᵀHU − V·UᵀHU/2. And δF = U·D·Uᵀ adds −Z(I − τD·UᵀX̃U)⁻¹D·Zᵀ with Z = NᵀX̃U, for the earlier N.
     */
    SymmetricLowRank residual(Plant plant, SymmetricNested x, ClosedLoop loop) {
        int step = plant.region().step();
        int afterA = a.rank();
        int afterE = afterA + e.rank();
        Dense images = x.times(Dense.beside(a.u(), e.u(), f.u()));
        Dense fedBack = step == 0
                ? x.times(loop.inputs().times(images.columnRange(afterA, afterE)))
                : x.times(loop.inputs().times(images));
        if (step != 0) {
            images.add(-1, fedBack);
            fedBack = fedBack.columnRange(afterA, afterE);
        }
        Dense ofA = images.columnRange(0, afterA);
        Dense ofE = images.columnRange(afterA, afterE);
        Dense ofF = images.columnRange(afterE, images.columns());
        Coefficient transition = plant.transition();

        Dense v = Dense.beside(a.v(), e.v());
        Dense core = Dense.stacked(
                Dense.beside(a.u().transposeTimes(ofA).scale(step), a.u().transposeTimes(ofE)),
                Dense.beside(
                        e.u().transposeTimes(ofA), e.u().transposeTimes(fedBack).scale(-1)));
        Dense z = Dense.beside(
                        transition.transposeTimes(ofA),
                        plant.a().transposeTimes(ofE).add(-1, plant.e().transposeTimes(fedBack)))
                .addProduct(-0.5, v, core);

        Dense reached = transition.transposeTimes(ofF).add(-1, e.transposeTimes(ofF));
        SymmetricLowRank ofInputs = step == 0
                ? new SymmetricLowRank(reached, f.d())
                : dampedWeights(ofF).mappedBy(reached.add(-1, a.transposeTimes(ofF)));
        return SymmetricLowRank.sum(List.of(q, Symmetric.plusTranspose(new LowRank(z, v)), ofInputs.scaled(-1)));
    }

    /** (I − D·UᵀX̃U)⁻¹D, from X̃U. */
    private SymmetricLowRank dampedWeights(Dense image) {
        Dense damping = f.u().transposeTimes(image).scaleRows(f.d()).scale(-1).addToDiagonal(1);
        Dense weights = Lu.overwriting(damping).solve(Dense.diagonal(f.d()));
        if (!weights.isFinite()) {
            throw new SingularException();
        }
        return SymmetricLowRank.of(weights.symmetrize(), 0);
    }
}

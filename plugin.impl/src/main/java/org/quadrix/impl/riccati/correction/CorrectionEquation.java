package org.quadrix.impl.riccati.correction;

import java.util.List;
import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.plant.ClosedLoop;
import org.quadrix.impl.riccati.plant.FewInputs;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.structure.Symmetric;

/**
 * The equation that δX = X − X₀ solves when X₀ belongs to a plant that differs by a {@link Change}:
 *
 * <pre>A_cᵀ δX E + Eᵀ δX A_c − Eᵀ δX F δX E + C = 0,    A_c = A − F X₀ E</pre>
 *
 * <p>The constant term C is the residual of X₀ in the new equation. It has low rank and is indefinite in general.
 */
public record CorrectionEquation(Plant plant, ClosedLoop loop, SymmetricLowRank constant, Accuracy accuracy) {
    /** The equation for a plant, from the solution of the plant before the change. */
    public static CorrectionEquation of(Plant plant, SymmetricNested x0, Change change, Accuracy accuracy) {
        return of(plant, x0, residual(plant, x0, change), accuracy);
    }

    /** The equation for a plant, from any X₀ whose residual in it is known. */
    public static CorrectionEquation of(Plant plant, SymmetricNested x0, SymmetricLowRank residual, Accuracy accuracy) {
        SymmetricLowRank constant = residual.truncated(accuracy.residual(0), Accuracy.NOISE);
        return new CorrectionEquation(plant, plant.closedLoop(x0, accuracy.scales()), constant, accuracy);
    }

    private static SymmetricLowRank residual(Plant plant, SymmetricNested x0, Change change) {
        int afterA = change.a().rank();
        int afterF = afterA + change.f().rank();
        Dense images =
                x0.times(Dense.beside(change.a().u(), change.f().u(), change.e().u()));
        Dense weighted = plant.e().transposeTimes(images.columnRange(0, afterF));
        return SymmetricLowRank.sum(List.of(
                change.q(),
                Symmetric.plusTranspose(
                        new LowRank(weighted.columnRange(0, afterA), change.a().v())),
                new SymmetricLowRank(
                                weighted.columnRange(afterA, afterF), change.f().d())
                        .scaled(-1),
                massTerms(plant, x0, change, images.columnRange(afterF, images.columns()))));
    }

    /** With δE = U·Vᵀ and W = X₀U, the terms Z·Vᵀ + V·Zᵀ − V(WᵀF₀W)Vᵀ for Z = (A₀ − F₀X₀E₀)ᵀW. */
    private static SymmetricLowRank massTerms(Plant plant, SymmetricNested x0, Change change, Dense w) {
        if (w.columns() == 0) {
            return SymmetricLowRank.zero(plant.order());
        }
        Dense driven = plant.inputs().operator().times(w).add(-1, change.f().times(w));
        Dense fedBack = x0.times(driven);
        Dense z = plant.a()
                .transposeTimes(w)
                .add(-1, change.a().transposeTimes(w))
                .add(-1, plant.e().transposeTimes(fedBack))
                .add(1, change.e().transposeTimes(fedBack))
                .addProduct(-0.5, change.e().v(), w.transposeTimes(driven));
        return Symmetric.plusTranspose(new LowRank(z, change.e().v()));
    }

    /**
     * Solves by RADI where the inputs are few, since it needs no projected equation, and otherwise or where that stalls
     * by RKSM. Empty if neither converges.
     *
     * @param onStall runs if the first iteration stalls, and may end the effort by throwing
     */
    public Optional<Correction> solve(Runnable onStall) {
        boolean few = plant.inputs() instanceof FewInputs;
        Optional<Correction> found = attempt();
        if (found.isEmpty()) {
            onStall.run();
        }
        return found.isEmpty() && few ? byRksm() : found;
    }

    /** The eigenvalues that a correction of this norm may lose. */
    public double truncation(double norm) {
        return accuracy.truncation(norm, loop.feedback().normEstimate());
    }

    /** Solves by the first iteration of {@link #solve} alone. Empty if it stalls. */
    public Optional<Correction> attempt() {
        return plant.inputs() instanceof FewInputs few ? byRadi(few) : byRksm();
    }

    /** Solves by RADI alone. Empty if it stalls. */
    private Optional<Correction> byRadi(FewInputs inputs) {
        try {
            return new Radi(this, inputs).run();
        } catch (SingularException breakdown) {
            return Optional.empty();
        }
    }

    /** Solves by RKSM alone. Empty if it stalls. */
    private Optional<Correction> byRksm() {
        try {
            return new Rksm(this).run();
        } catch (SingularException breakdown) {
            return Optional.empty();
        }
    }
}

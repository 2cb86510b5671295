package org.quadrix.impl.riccati.correction;

import java.util.Optional;
import java.util.function.Supplier;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.hodlr.SymmetricNestedRoot;
import org.quadrix.impl.riccati.plant.ClosedLoop;
import org.quadrix.impl.riccati.plant.Plant;

/**
 * The equation that δX = X − X₀ solves, for any symmetric X₀. It is the plant's own, with the closed loop A_c of X₀ in the
 * place of A, its inputs Φ in the place of F, and the residual C of X₀ in the place of Q. In continuous time:
 *
 * <pre>A_cᵀ δX E + Eᵀ δX A_c − Eᵀ δX F δX E + C = 0,    A_c = A − F X₀ E</pre>
 *
 * <p>After a {@link Change}, C has low rank and is indefinite in general. A solve is empty if its iteration stalls.
 *
 * @param positiveFirst whether RADI removes the positive part of C before the rest. That takes more steps, but no iterate
 *     then solves an equation whose weight is indefinite, where it could explode.
 */
public record CorrectionEquation(
        Plant plant, ClosedLoop loop, SymmetricLowRank constant, Accuracy accuracy, boolean positiveFirst) {
    /** The equation whose whole residual is removed at once. */
    public CorrectionEquation(Plant plant, ClosedLoop loop, SymmetricLowRank constant, Accuracy accuracy) {
        this(plant, loop, constant, accuracy, false);
    }

    /** The equation for a plant, from the solution of the plant before the change. */
    public static CorrectionEquation of(Plant plant, SymmetricNested x0, Change change, Accuracy accuracy) {
        ClosedLoop loop = plant.closedLoop(x0, accuracy.scales());
        return of(plant, loop, change.residual(plant, x0, loop), accuracy);
    }

    /** The equation for a plant, from any X₀ whose closed loop and residual in it are known. */
    public static CorrectionEquation of(Plant plant, ClosedLoop loop, SymmetricLowRank residual, Accuracy accuracy) {
        return new CorrectionEquation(plant, loop, residual.truncated(accuracy.residual(0), Rounding.FEW), accuracy);
    }

    CorrectionEquation withPositiveFirst() {
        return new CorrectionEquation(plant, loop, constant, accuracy, true);
    }

    /** Solves by RADI where the inputs are few, since it needs no projected equation, and otherwise by RKSM. */
    public Optional<Correction> solve() {
        return unlessSingular(
                () -> loop.factors().isPresent() ? new Radi(this, loop.factors().get()).run() : new Rksm(this).run());
    }

    /**
     * Solves as {@link #solve}, but lets RKSM take over where RADI stalls. RADI needs some ten columns for each lightly
     * damped mode, while a projection needs two, and is exact once it has reached the whole space.
     *
     * @param diagnosis runs after a stall, and may end the effort by throwing
     */
    public Optional<Correction> solvePersistently(Runnable diagnosis) {
        return solve().or(() -> {
            diagnosis.run();
            return loop.factors().flatMap(few -> unlessSingular(() -> new Rksm(this).run()));
        });
    }

    /** Solves by a {@link SingleProjection}, if there are no inputs and that gives the given X₀ a positive sum. */
    public Optional<Correction> solveAtOnce(SymmetricNested x0) {
        return constant.rank() > 0
                        && loop.factors().filter(few -> few.b().columns() == 0).isPresent()
                ? unlessSingular(() -> SingleProjection.solve(this))
                        .filter(found -> SymmetricNestedRoot.exists(x0.plus(found.term()), 0))
                : Optional.empty();
    }

    /** The eigenvalues that a correction of this norm may lose. */
    public double truncation(double norm) {
        return accuracy.truncation(norm, loop.feedback().normEstimate());
    }

    private static Optional<Correction> unlessSingular(Supplier<Optional<Correction>> iteration) {
        try {
            return iteration.get();
        } catch (SingularException breakdown) {
            return Optional.empty();
        }
    }
}

package org.quadrix.impl.riccati.correction;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.equation.Feedback;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.riccati.plant.ClosedLoop;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.riccati.plant.ThinFolding;

/**
 * Takes away the virtual weight V·Vᵀ that has stood in for the null space of a singular R. With W = R + VVᵀ + BᵀXB and the
 * gain K of the weighted plant, the user's equation has the weight W′ = W − VVᵀ, the gain K′ = W′⁻¹W·K, and the residual
 * −KᵀV(I + VᵀW′⁻¹V)VᵀK. Only W′ is inverted, and never R.
 */
public final class FreeInputs {
    private FreeInputs() {}

    /** The equation of the correction from the solution of the weighted plant to that of the user's. */
    public static CorrectionEquation correction(
            Problem problem, ThinFolding folding, SymmetricNested x, Accuracy accuracy) {
        Plant plant = problem.plant();
        Feedback weighted = plant.closedLoop(x, problem.scales()).factors().orElseThrow();
        Dense virtual = folding.virtualWeight();
        Dense crossGain = folding.cross().copy().scaleColumns(folding.b().d());
        Dense used = crossGain.add(1, weighted.gain()).times(virtual);
        Dense weight = weighted.weight().copy().gemm(-1, virtual, false, virtual, true, 1);
        Dense relief = Lu.of(weight).solve(virtual);
        if (!relief.isFinite()) {
            throw new SingularException();
        }
        var free = new Feedback(weighted.b(), weight, weighted.gain().plus(used.timesTranspose(relief)));
        SymmetricLowRank residual = SymmetricLowRank.of(
                        virtual.transposeTimes(relief).addToDiagonal(1).scale(-1), 0)
                .mappedBy(used);
        return CorrectionEquation.of(plant, ClosedLoop.of(plant.openLoop(problem.scales()), free), residual, accuracy);
    }
}

package org.quadrix.impl.riccati.plant;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Qr;
import org.quadrix.impl.dense.SymmetricEigen;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.riccati.dense.Weights;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Invertibility;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.system.Coordinates;
import org.quadrix.impl.system.Region;
import org.quadrix.riccati.RiccatiEquation;

/**
 * The folding of a few inputs, through R⁻¹ = T·J·Tᵀ with signs J. Everything that it adds has low rank.
 *
 * <p>In discrete time R may be singular. The inputs that it leaves free then get a virtual weight, as a block gets virtual
 * inputs, and a last correction takes it away.
 *
 * @param b the columns B·T, with the signs J
 * @param cross S·T
 * @param virtualWeight the columns V of the addition V·Vᵀ to the weight, in the same inputs
 */
public record ThinFolding(SymmetricLowRank b, Dense cross, Dense virtualWeight) {
    /** With a smaller eigenvalue in its own units, the inverse of R would cost the folded plant most of its digits. */
    private static final double FREE_BELOW = 1e-10;

    /** The virtual weight, as a share of the least cost of an input's first step. A small one leaves little to correct. */
    private static final double VIRTUAL_SHARE = 0.01;

    /** Folds the inputs of an equation, in whose discrete form X is at least about this large. */
    static ThinFolding of(RiccatiForm form, Coordinates coordinates, double leastSolution) {
        RiccatiEquation equation = form.matrices();
        int count = equation.inputs();
        Dense b = Matrices.toDense(equation.b());
        Dense r = form.inputWeight();
        Dense virtual = form.region().step() == 0 ? Dense.zeros(count, 0) : virtualWeight(r, b, leastSolution);
        Invertibility.require("R", r.gemm(1, virtual, false, virtual, true, 1));
        SymmetricLowRank root = Weights.divided(Dense.identity(count), r);
        Dense cross = equation.s()
                .map(s -> coordinates.fromOutputs(Matrices.toDense(s)).times(root.u()))
                .orElseGet(() -> Dense.zeros(b.rows(), count));
        return new ThinFolding(
                root.mappedBy(coordinates.fromEquations(b)), cross, root.u().transposeTimes(virtual));
    }

    private static Dense virtualWeight(Dense r, Dense b, double leastSolution) {
        double[] sizes = new double[r.rows()];
        Arrays.setAll(sizes, input -> r.get(input, input) == 0 ? 1 : Math.sqrt(Math.abs(r.get(input, input))));
        double[] units = Arrays.stream(sizes).map(size -> 1 / size).toArray();
        SymmetricEigen eigen = SymmetricEigen.of(r.copy().scaleRows(units).scaleColumns(units));
        Dense free = eigen.vectors()
                .selectColumns(IntStream.range(0, r.rows())
                        .filter(at -> Math.abs(eigen.values()[at]) < FREE_BELOW)
                        .toArray());
        Dense pushes = b.times(free.copy().scaleRows(units));
        return free.scaleRows(sizes).timesTranspose(Qr.of(pushes).r()).scale(Math.sqrt(VIRTUAL_SHARE * leastSolution));
    }

    /** The plant of coefficients that are in these coordinates already. */
    Plant fold(Region region, Coefficient a, Coefficient e, Coefficient q) {
        if (cross.maxAbs() == 0) {
            return new Plant(region, a, e, new FewInputs(b), q);
        }
        Dense negated = cross.scaled(-1).scaleColumns(b.d());
        return new Plant(
                region, a.plus(new LowRank(b.u(), negated)), e, new FewInputs(b), q.plus(new LowRank(cross, negated)));
    }
}

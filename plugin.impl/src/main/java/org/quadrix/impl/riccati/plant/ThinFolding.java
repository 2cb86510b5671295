package org.quadrix.impl.riccati.plant;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quadrix.impl.check.riccati.RiccatiForm;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Qr;
import org.quadrix.impl.dense.SymmetricEigen;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.riccati.dense.Weights;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.structure.Asymmetry;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Invertibility;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.work.Heap;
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
    static ThinFolding of(RiccatiForm form, double leastSolution) {
        RiccatiEquation equation = form.matrices();
        int count = equation.inputs();
        Heap.require(
                4.0 * count * (equation.states() + count),
                "Folding " + count + " inputs",
                "make B sparse and R invertible");
        Dense b = Matrices.toDense(equation.b());
        Dense r = Matrices.toDense(equation.r());
        Asymmetry.check("R", r);
        Dense virtual =
                form.region().step() == 0 ? Dense.zeros(count, 0) : virtualWeight(r.symmetrize(), b, leastSolution);
        Invertibility.require("R", r.symmetrize().gemm(1, virtual, false, virtual, true, 1));
        SymmetricLowRank root = Weights.divided(Dense.identity(count), r);
        Dense cross = equation.s()
                .map(s -> Matrices.toDense(s).times(root.u()))
                .orElseGet(() -> Dense.zeros(b.rows(), count));
        return new ThinFolding(root.mappedBy(b), cross, root.u().transposeTimes(virtual));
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

    /** This folding with its states in another order. */
    ThinFolding in(Ordering ordering) {
        return new ThinFolding(
                new SymmetricLowRank(ordering.applyToRows(b.u()), b.d()), ordering.applyToRows(cross), virtualWeight);
    }

    /** The plant of coefficients that are in this order already. */
    Plant fold(Region region, Coefficient a, Coefficient e, Coefficient q) {
        if (cross.maxAbs() == 0) {
            return new Plant(region, a, e, new FewInputs(b), q);
        }
        Dense negated = cross.scaled(-1).scaleColumns(b.d());
        return new Plant(
                region, a.plus(new LowRank(b.u(), negated)), e, new FewInputs(b), q.plus(new LowRank(cross, negated)));
    }
}

package org.quadrix.impl.riccati.plant;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.equation.Feedback;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.structure.Coefficient;

/**
 * F = B·D·Bᵀ with a thin B and a diagonal D. F is never formed, because its rounding errors would be multiplied by ‖X‖². A
 * closed loop is the open one plus a term of low rank.
 */
public record FewInputs(SymmetricLowRank f) implements Inputs {
    /** The columns B. */
    public Dense b() {
        return f.u();
    }

    @Override
    public Operator operator() {
        return f;
    }

    @Override
    public Coefficient toCoefficient() {
        return Coefficient.of(f.toLowRank());
    }

    /**
     * An input b = [b₁; b₂] that acts on both halves counts twice in each. What is left of b·bᵀ is then
     * −[b₁; −b₂]·[b₁; −b₂]ᵀ, of rank 1, where its off-diagonal blocks alone have rank 2.
     */
    @Override
    public Halves split(int cut) {
        IntPredicate first = input -> b().block(0, input, cut, 1).maxAbs() > 0;
        IntPredicate second = input -> b().block(cut, input, f.rows() - cut, 1).maxAbs() > 0;
        IntPredicate both = first.and(second);
        var stronger = new SymmetricLowRank(
                b(),
                IntStream.range(0, f.rank())
                        .mapToDouble(input -> (both.test(input) ? 2 : 1) * f.d()[input])
                        .toArray());
        SymmetricLowRank shared = f.select(both);
        shared.u().rowRange(cut, f.rows()).scale(-1);
        return new Halves(
                new FewInputs(stronger.range(0, cut).select(first)),
                new FewInputs(stronger.range(cut, f.rows()).select(second)),
                shared.scaled(-1));
    }

    @Override
    public Inputs plusColumns(Dense columns) {
        return new FewInputs(f.plus(SymmetricLowRank.gram(columns)));
    }

    @Override
    public Inputs scaled(double[] factors) {
        return new FewInputs(new SymmetricLowRank(b().copy().scaleRows(factors), f.d()));
    }

    @Override
    public ClosedLoop closedLoop(Plant plant, SymmetricNested x, Scales scales) {
        Dense cost = x.times(b());
        Dense r = Dense.diagonal(
                Arrays.stream(f.d()).map(strength -> 1 / strength).toArray());
        Feedback feedback =
                Feedback.of(plant.region(), b(), r, cost, plant.transition().transposeTimes(cost));
        if (!feedback.gain().isFinite()) {
            throw new SingularException();
        }
        return ClosedLoop.of(plant.openLoop(scales), feedback);
    }
}

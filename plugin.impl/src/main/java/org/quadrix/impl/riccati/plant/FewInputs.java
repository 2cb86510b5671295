package org.quadrix.impl.riccati.plant;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Symmetric;

/**
 * F = B·J·Bᵀ with a thin B and signs J. F is never formed, because its rounding errors would be multiplied by ‖X‖². A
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

    @Override
    public Halves split(int cut) {
        SymmetricLowRank first = f.range(0, cut);
        SymmetricLowRank second = f.range(cut, f.rows());
        return new Halves(
                acting(first),
                acting(second),
                Symmetric.offDiagonal(new LowRank(first.toLowRank().u(), second.u())));
    }

    /** Drops the inputs that don't reach a block. */
    private static FewInputs acting(SymmetricLowRank block) {
        int[] kept = IntStream.range(0, block.rank())
                .filter(column -> block.u().columnRange(column, column + 1).maxAbs() > 0)
                .toArray();
        return kept.length == block.rank()
                ? new FewInputs(block)
                : new FewInputs(new SymmetricLowRank(
                        block.u().selectColumns(kept),
                        Arrays.stream(kept)
                                .mapToDouble(column -> block.d()[column])
                                .toArray()));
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
        Dense image = x.times(b());
        Dense weight = Dense.diagonal(f.d())
                .gemm(plant.region().step(), b(), true, image, false, 1)
                .symmetrize();
        Dense gain =
                plant.transition().transposeTimes(image).times(Lu.of(weight).inverse());
        if (!gain.isFinite()) {
            throw new SingularException();
        }
        return ClosedLoop.of(plant.openLoop(scales), new ClosedLoop.Factors(b(), weight, gain));
    }
}

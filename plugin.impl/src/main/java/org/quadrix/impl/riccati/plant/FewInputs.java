package org.quadrix.impl.riccati.plant;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.krylov.Dynamics;
import org.quadrix.impl.krylov.Region;
import org.quadrix.impl.riccati.dense.Doubling;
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
    public ClosedLoop closedLoop(Coefficient a, Coefficient e, SymmetricNested x, double speed) {
        Dense gain = e.transposeTimes(x.times(b()));
        LowRank feedback = new LowRank(f.toLowRank().u(), gain);
        Dynamics open = Dynamics.of(Region.CONTINUOUS, a, e, speed);
        return new ClosedLoop(open.plus(feedback.scaled(-1)), feedback, new SymmetricLowRank(gain, f.d()), gain);
    }

    @Override
    public Inputs projected(Dense basis) {
        return new FewInputs(new SymmetricLowRank(basis.transposeTimes(b()), f.d()));
    }

    @Override
    public Optional<Dense> solveDense(Dense a, Coefficient e, Dense q) {
        return Doubling.solve(a, e.isIdentity() ? null : e.toDense(), b(), f.d(), q);
    }
}

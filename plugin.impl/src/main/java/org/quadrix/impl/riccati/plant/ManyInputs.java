package org.quadrix.impl.riccati.plant;

import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.hodlr.Hodlr;
import org.quadrix.impl.hodlr.Split;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.krylov.Dynamics;
import org.quadrix.impl.krylov.Region;
import org.quadrix.impl.riccati.dense.Doubling;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.NestedFeedback;
import org.quadrix.impl.structure.Symmetric;

/** An F of high rank that is sparse or HODLR. A closed loop is a nested matrix over the tree of X. */
public record ManyInputs(Coefficient f) implements Inputs {
    private static final int LOCAL_UP_TO = 4;

    @Override
    public Operator operator() {
        return f;
    }

    @Override
    public Coefficient toCoefficient() {
        return f;
    }

    @Override
    public Halves split(int cut) {
        Split<Coefficient> parts = f.split(cut);
        return new Halves(
                new ManyInputs(parts.first()), new ManyInputs(parts.second()), Symmetric.offDiagonal(parts.upper()));
    }

    @Override
    public Inputs plusColumns(Dense columns) {
        Sparse sparse = Sparse.of(columns);
        return new ManyInputs(
                sparse.nonzeros() <= LOCAL_UP_TO * sparse.columns()
                        ? f.plus(sparse.times(sparse.transpose()))
                        : f.plus(new LowRank(columns, columns)));
    }

    @Override
    public Inputs scaled(double[] factors) {
        return new ManyInputs(f.scaled(factors, factors));
    }

    @Override
    public ClosedLoop closedLoop(Coefficient a, Coefficient e, SymmetricNested x, double speed) {
        int order = a.rows();
        Operator feedback = Operator.of(
                order,
                order,
                block -> f.times(x.times(e.times(block))),
                block -> e.transposeTimes(x.times(f.times(block))));

        Dynamics dynamics = Dynamics.of(Region.CONTINUOUS, new NestedFeedback(0, a, e, f, x), speed);
        return new ClosedLoop(
                dynamics,
                feedback,
                Operator.symmetric(order, block -> e.transposeTimes(x.times(feedback.times(block)))),
                Dense.zeros(order, 0));
    }

    @Override
    public Inputs projected(Dense basis) {
        return new ManyInputs(
                Coefficient.of(Hodlr.leaf(basis.transposeTimes(f.times(basis)).symmetrize())));
    }

    @Override
    public Optional<Dense> solveDense(Dense a, Coefficient e, Dense q) {
        return Doubling.solveWithF(
                a, e.isIdentity() ? null : e.toDense(), f.toDense().symmetrize(), q);
    }
}

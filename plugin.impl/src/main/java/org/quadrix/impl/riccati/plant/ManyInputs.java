package org.quadrix.impl.riccati.plant;

import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.hodlr.Split;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.LocalTerms;
import org.quadrix.impl.structure.NestedFeedback;
import org.quadrix.impl.structure.Symmetric;
import org.quadrix.impl.system.Dynamics;

/** An F of high rank that is sparse or HODLR. A closed loop is a nested matrix over the tree of X. */
public record ManyInputs(Coefficient f) implements Inputs {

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
                LocalTerms.isLocal(sparse)
                        ? f.plus(sparse.times(sparse.transpose()))
                        : f.plus(new LowRank(columns, columns)));
    }

    @Override
    public Inputs scaled(double[] factors) {
        return new ManyInputs(f.scaled(factors, factors));
    }

    @Override
    public ClosedLoop closedLoop(Plant plant, SymmetricNested x, Scales scales) {
        var loop = new NestedFeedback(plant.region().step(), plant.a(), plant.e(), f, x);
        Operator inputs = loop.inputs();
        Coefficient transition = plant.transition();
        Operator feedback = Operator.of(
                f.rows(),
                f.rows(),
                block -> inputs.times(x.times(transition.times(block))),
                block -> transition.transposeTimes(x.times(inputs.times(block))));
        return new ClosedLoop(
                Dynamics.of(plant.region(), loop, scales.normRatio()),
                inputs,
                feedback,
                Operator.symmetric(f.rows(), block -> transition.transposeTimes(x.times(feedback.times(block)))),
                Optional.empty(),
                Optional.of(x));
    }
}

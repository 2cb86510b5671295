package org.quadrix.impl.control.model;

import org.jspecify.annotations.Nullable;
import org.quadrix.control.StateSpace;
import org.quadrix.impl.dense.Balancing;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.equation.descriptor.ProperForm;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Invertibility;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.work.Heap;
import org.quadrix.matrix.Matrix;

/**
 * The system E·x' = A·x + B·u, y = C·x + D·u with a few inputs and outputs. A discrete one is in delta form.
 *
 * @param residue what stands for the inverse of a singular E. B and C then belong to the finite part of the pencil
 */
public record Realization(
        Region region,
        Coefficient a,
        Coefficient e,
        @Nullable Operator residue,
        Dense b,
        Dense c,
        Dense d) {
    /** The realization of a plant on its finite part. */
    public static Realization of(StateSpace plant, ProperForm part) {
        Matrix outputs = plant.c().orElseGet(() -> Matrix.identity(plant.states()));
        Heap.require(
                8.0 * plant.states() * (plant.inputs() + outputs.rows()),
                "A model with " + plant.inputs() + " inputs and " + outputs.rows() + " outputs",
                "use fewer of them");
        Coefficient a = exactly(part.a());
        Coefficient e = part.e().map(Realization::exactly).orElseGet(() -> Coefficient.identity(a.rows()));
        if (part.residue() == null) {
            Invertibility.require("E", e);
        }
        Dense b = Matrices.toDense(plant.b());
        Dense c = Matrices.toDense(outputs);
        Dense d = part.feedthrough(b, c);
        plant.d().ifPresent(given -> d.add(1, Matrices.toDense(given)));
        return new Realization(
                plant.isDiscrete() ? Region.DISCRETE : Region.CONTINUOUS,
                plant.isDiscrete() ? a.plus(e.scaled(-1)) : a,
                e,
                part.residue(),
                part.ofInputs().apply(b),
                part.ofOutputs().apply(c.transpose()).transpose(),
                d);
    }

    /** A small system with E = I. */
    public static Realization of(Region region, Dense a, Dense b, Dense c, Dense d) {
        return new Realization(region, Coefficient.of(Sparse.of(a)), Coefficient.identity(a.rows()), null, b, c, d);
    }

    /** A square matrix as a sparse one plus a term of low rank. A small one keeps every entry as it is. */
    public static Coefficient exactly(Matrix matrix) {
        Coefficient cheapest = matrix.rows() > DenseLimits.QUICK ? Matrices.toCoefficient(matrix) : null;
        return cheapest != null && cheapest.isSparse() ? cheapest : Coefficient.of(Matrices.toSparse(matrix));
    }

    /** The number of states. */
    public int order() {
        return a.rows();
    }

    /** This system with A − columns·rows in the place of A. */
    public Realization less(Dense columns, Dense rows) {
        return new Realization(region, a.plus(new LowRank(columns.scaled(-1), rows.transpose())), e, residue, b, c, d);
    }

    /** This pencil with other inputs and outputs, and no feedthrough. */
    public Realization between(Dense inputs, Dense outputs) {
        return new Realization(region, a, e, residue, inputs, outputs, Dense.zeros(outputs.rows(), inputs.columns()));
    }

    /** This system with another feedthrough. */
    public Realization through(Dense feedthrough) {
        return new Realization(region, a, e, residue, b, c, feedthrough);
    }

    /** This system and a small one with E = I, side by side. */
    public Realization beside(Realization small) {
        Dense identity = Dense.identity(small.order());
        return new Realization(
                region,
                a.followedBy(small.a.toDense()),
                e.followedBy(identity),
                residue == null ? null : residue.followedBy(identity),
                Dense.blockDiagonal(b, small.b),
                Dense.blockDiagonal(c, small.c),
                Dense.blockDiagonal(d, small.d));
    }

    /** The system of the states x = V·z. */
    public Realization on(Bases bases) {
        return of(
                region,
                bases.left().transposeTimes(a.times(bases.right())),
                bases.left().transposeTimes(b),
                c.times(bases.right()),
                d);
    }

    /** The bases that keep every state as it is, and only divide by E. */
    public Bases allStates() {
        Dense identity = Dense.identity(order());
        return new Bases(Balancing.inverse(e.toDense()).apply(identity).transpose(), identity);
    }

    /** A small system with E = I as the user gets it, with this period if it is discrete. */
    public StateSpace toStateSpace(double period) {
        Matrix transition = Matrices.toMatrix(a.toDense().addToDiagonal(region.step()));
        Matrix inputs = Matrices.toMatrix(b);
        return (region == Region.DISCRETE
                        ? StateSpace.discrete(transition, inputs, period)
                        : StateSpace.continuous(transition, inputs))
                .outputs(Matrices.toMatrix(c))
                .feedthrough(Matrices.toMatrix(d));
    }
}

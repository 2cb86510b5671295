package org.quadrix.impl.control;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrix.control.Names;
import org.quadrix.control.Sampling;
import org.quadrix.control.StateSpace;
import org.quadrix.control.Weights;
import org.quadrix.impl.control.model.Realization;
import org.quadrix.impl.dense.Balancing;
import org.quadrix.impl.dense.Cholesky;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.equation.descriptor.Splitting;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Asymmetry;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.SparseMatrix;
import org.quadrix.solve.InvalidInputException;

/**
 * A regulator's problem in the plant's own time: with its cost integrated over the period if that is asked for, and with the
 * integrals of the tracked outputs as further states.
 *
 * @param plant the plant with those states
 * @param tracked the outputs that are integrated
 */
public record Objective(
        StateSpace plant, Matrix q, Matrix r, @Nullable Matrix s, List<Integer> tracked) {
    /** The tracked outputs, if the weights suit a plant. It is quick, so it can come before the plant is sampled. */
    public static List<Integer> requireFit(StateSpace plant, Weights weights) {
        if (weights.betweenSamples() && !plant.sampling().equals(Optional.of(Sampling.ZERO_ORDER_HOLD))) {
            throw new InvalidInputException(
                    "The cost between the samples (--integrate-cost) needs a continuous plant behind a"
                            + " zero-order hold (--sample T, without --tustin).");
        }
        if (weights.betweenSamples() && Splitting.isNeeded(plant.unsampled().e())) {
            throw new InvalidInputException("The cost between the samples (--integrate-cost) needs an invertible E.");
        }
        return tracked(plant, weights.integral());
    }

    private static List<Integer> tracked(StateSpace plant, @Nullable Matrix weight) {
        if (weight == null) {
            return List.of();
        }
        int outputs = plant.c().map(Matrix::rows).orElse(plant.states());
        if (weight.rows() != outputs || weight.columns() != outputs) {
            throw new InvalidInputException("The weight of the integrals is " + weight.rows() + "x" + weight.columns()
                    + ", but must be " + outputs + "x" + outputs + ": it needs a row and a column for each output.");
        }
        weight.requireFinite("The weight of the integrals");
        List<Integer> tracked = IntStream.range(0, outputs)
                .filter(output -> weight.entry(output, output) != 0)
                .boxed()
                .toList();
        if (tracked.size() > plant.inputs()) {
            throw new InvalidInputException(
                    "There are more integrated outputs (" + tracked.size() + ") than inputs (" + plant.inputs()
                            + "), so not all can follow their references. Give the others the weight 0, as in --integral \"[1 0]\".");
        }
        Dense pick = selection(tracked, outputs);
        Dense kept = pick.times(Matrices.toDense(weight)).timesTranspose(pick);
        Asymmetry.check("The weight of the integrals", kept);
        if (tracked.isEmpty()
                || Cholesky.of(kept).isEmpty()
                || !pick.transposeTimes(kept).times(pick).equals(Matrices.toDense(weight))) {
            throw new InvalidInputException(
                    "The weight of the integrals must be positive definite for at least one output, and"
                            + " zero for all others.");
        }
        return tracked;
    }

    /** The matrix that picks the tracked ones from all outputs. */
    static Dense selection(List<Integer> tracked, int outputs) {
        return Dense.of(tracked.size(), outputs, (row, column) -> tracked.get(row) == column ? 1 : 0);
    }

    /** The factor of r − y in the change of an integral. */
    static double rate(StateSpace plant) {
        return plant.isDiscrete() ? plant.period() : 1;
    }

    /**
     * Poses the problem.
     *
     * @param given the plant as the user gave it
     * @param own that plant with its matrices in its own time
     */
    public static Objective of(StateSpace given, StateSpace own, Weights weights) {
        Objective plain = weights.betweenSamples()
                ? overPeriod(given.unsampled(), own, weights)
                : new Objective(own, weights.q(), weights.r(), weights.s(), List.of());
        Matrix integral = weights.integral();
        return integral == null
                ? plain
                : plain.withIntegrals(
                        tracked(own, integral), integral.scaledBy(weights.betweenSamples() ? own.period() : 1));
    }

    /** With u held, [x; u]' = F·[x; u], and the weight of a step is ∫e^(Fᵀt)·[Q S; Sᵀ R]·e^(Ft) dt. */
    private static Objective overPeriod(StateSpace continuous, StateSpace own, Weights weights) {
        int states = own.states();
        int all = states + own.inputs();
        Dense e = continuous.e().map(Matrices::toDense).orElseGet(() -> Dense.identity(states));
        Dense f = Dense.zeros(all, all);
        f.rowRange(0, states)
                .set(Balancing.inverse(e)
                        .apply(Dense.beside(Matrices.toDense(continuous.a()), Matrices.toDense(continuous.b()))));
        Dense q = Matrices.toDense(weights.q());
        Dense r = Matrices.toDense(weights.r());
        Asymmetry.check("Q", q);
        Asymmetry.check("R", r);
        Dense s = weights.s() == null ? Dense.zeros(states, own.inputs()) : Matrices.toDense(weights.s());
        Dense joint = Dense.stacked(Dense.beside(q, s), Dense.beside(s.transpose(), r))
                .symmetrize();
        Dense step = Objects.requireNonNull(ZeroOrderHold.of(f.transpose(), Dense.zeros(all, 0), joint, own.period())
                .noise());
        return new Objective(
                own,
                Matrices.toMatrix(step.block(0, 0, states, states)),
                Matrices.toMatrix(step.block(states, states, own.inputs(), own.inputs())),
                Matrices.toMatrix(step.block(0, states, states, own.inputs())),
                List.of());
    }

    private Objective withIntegrals(List<Integer> outputs, Matrix weight) {
        int states = plant.states();
        int count = outputs.size();
        Dense pick = selection(outputs, weight.rows());
        Matrix change = Matrices.toMatrix(pick.scaled(-rate(plant)));
        Dense ofStates = Matrices.toDense(plant.c().map(change::times).orElse(change));
        Dense ofInputs = plant.d()
                .map(d -> Matrices.toDense(change.times(d)))
                .orElseGet(() -> Dense.zeros(count, plant.inputs()));
        Dense identity = Dense.identity(count);
        Dense rows = Dense.beside(ofStates, identity.scaled(plant.isDiscrete() ? 1 : 0));
        Sparse last = Sparse.of(Dense.stacked(Dense.zeros(states, count), identity));
        Matrix a = Matrices.toMatrix(
                whole(plant.a()).followedBy(identity.scaled(0)).plus(last.times(Sparse.of(rows))));
        Matrix b = Matrices.toMatrix(Dense.stacked(Matrices.toDense(plant.b()), ofInputs));
        StateSpace joined =
                plant.isDiscrete() ? StateSpace.discrete(a, b, plant.period()) : StateSpace.continuous(a, b);
        return new Objective(
                plant.e()
                        .map(e -> joined.massMatrix(bordered(e, identity)))
                        .orElse(joined)
                        .names(names(outputs)),
                bordered(q, pick.times(Matrices.toDense(weight)).timesTranspose(pick)),
                r,
                s == null
                        ? null
                        : Matrices.toMatrix(Dense.stacked(Matrices.toDense(s), Dense.zeros(count, plant.inputs()))),
                outputs);
    }

    private static Matrix bordered(Matrix matrix, Dense corner) {
        return Matrices.toMatrix(whole(matrix).followedBy(corner));
    }

    /** A sparse matrix stays one, since its zeros show the form of a pencil with a singular E. */
    private static Coefficient whole(Matrix matrix) {
        return matrix instanceof SparseMatrix ? Coefficient.of(Matrices.toSparse(matrix)) : Realization.exactly(matrix);
    }

    private Names names(List<Integer> outputs) {
        Names names = plant.names();
        Stream<String> integrals = outputs.stream()
                .map(output -> "integral of "
                        + (output < names.outputs().size() ? names.outputs().get(output) : "output " + (output + 1)));
        return new Names(
                names.states().isEmpty()
                        ? List.of()
                        : Stream.concat(names.states().stream(), integrals).toList(),
                names.inputs(),
                List.of());
    }
}

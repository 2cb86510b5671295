package org.quadrix.impl.system;

import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.quadrix.impl.dense.Basis;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;

/**
 * The small plant (WᵀAV, WᵀEV, WᵀB) with the weight VᵀQV, on a space that grows. Its states stand for V times them. On a
 * rational Krylov space of the inputs, it has the response of the whole plant.
 */
public final class Projection {
    private final Dynamics open;
    private final Operator weight;
    private final Operator trials;
    private final Operator tests;
    private final Basis basis;
    private final BiFunction<Dense, Dense, Change> coordinates;
    private Dense a = Dense.zeros(0, 0);
    private Dense e = a;
    private Dense q = a;
    private Change change = new Change(a, a);

    /** Other coordinates of the small plant, in which its bases are W·left and V·right. */
    record Change(Dense left, Dense right) {}

    /**
     * Starts with an empty space.
     *
     * @param trials the map from the basis to V
     * @param tests the map from the basis to W
     * @param coordinates those that suit the small A and E
     */
    Projection(
            Dynamics open,
            Operator weight,
            Operator trials,
            Operator tests,
            Basis basis,
            BiFunction<Dense, Dense, Change> coordinates) {
        this.open = open;
        this.weight = weight;
        this.trials = trials;
        this.tests = tests;
        this.basis = basis;
        this.coordinates = coordinates;
    }

    /** Adds what is new in a block of states. */
    public void extend(Dense block) {
        Dense fresh = basis.extend(block);
        Dense states = trials.times(fresh);
        Dense against = tests.times(fresh);
        Dynamics adjoint = open.transposed();
        a = bordered(a, tests.transposeTimes(open.times(states)), trials.transposeTimes(adjoint.times(against)));
        e = bordered(
                e, tests.transposeTimes(open.massTimes(states)), trials.transposeTimes(adjoint.massTimes(against)));
        Dense weighted = trials.transposeTimes(weight.times(states));
        q = bordered(q, weighted, weighted).symmetrize();
        change = a.isEmpty() ? change : coordinates.apply(a, e);
    }

    /** VᵀMV, from that of the older vectors and the products of M and Mᵀ with the fresh ones. */
    private Dense bordered(Dense older, Dense image, Dense transposedImage) {
        Dense v = basis.vectors();
        int old = older.rows();
        int order = v.columns();
        Dense columns = v.transposeTimes(image);
        Dense rows = image.equals(transposedImage)
                ? columns.rowRange(0, old)
                : v.columnRange(0, old).transposeTimes(transposedImage);
        Dense whole = Dense.zeros(order, order);
        whole.block(0, 0, old, old).set(older);
        whole.block(old, 0, order - old, old).set(rows.transpose());
        whole.columnRange(old, order).set(columns);
        return whole;
    }

    /** The number of states of the small plant. */
    public int order() {
        return a.rows();
    }

    /** WᵀAV. */
    public Dense a() {
        return change.left.transposeTimes(a.times(change.right));
    }

    /** WᵀEV. */
    public Dense e() {
        return change.left.transposeTimes(e.times(change.right));
    }

    /** VᵀQV. */
    public Dense q() {
        return change.right.transposeTimes(q.times(change.right)).symmetrize();
    }

    /** WᵀB. */
    public Dense ofInputs(Dense b) {
        return change.left.transposeTimes(basis.vectors().transposeTimes(tests.transposeTimes(b)));
    }

    /** WᵀMV, for a matrix such as a closed loop. */
    public Dense of(UnaryOperator<Dense> matrix) {
        return ofInputs(matrix.apply(trials.times(basis.vectors()))).times(change.right);
    }

    /** VᵀCᵀ, for columns such as those of Kᵀ and S. */
    public Dense ofOutputs(Dense columns) {
        return change.right.transposeTimes(basis.vectors().transposeTimes(trials.transposeTimes(columns)));
    }

    /** V·Z. */
    public Dense toStates(Dense z) {
        return trials.times(basis.vectors().times(change.right.times(z)));
    }

    /** W·Z. A solution X̃ of the small plant's equation stands for W·X̃·Wᵀ, so this takes X̃·WᵀB to X·B. */
    public Dense toCostates(Dense z) {
        return open.transposed().consistentStates(tests.times(basis.vectors().times(change.left.times(z))));
    }
}

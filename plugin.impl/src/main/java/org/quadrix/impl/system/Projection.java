package org.quadrix.impl.system;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.quadrix.impl.dense.Basis;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.work.Workers;

/**
 * The small plant (WᵀAV, WᵀEV, WᵀB) with the weight VᵀQV, on a space that grows. Its states stand for V times them. On a
 * rational Krylov space of the inputs, it has the response of the whole plant.
 */
public final class Projection {
    /** More vectors at a time would only fill the memory with their images. */
    private static final int AT_ONCE = 24;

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
        for (int first = 0; first < block.columns(); first += AT_ONCE) {
            border(basis.extend(block.columnRange(first, Math.min(first + AT_ONCE, block.columns()))));
        }
        change = a.isEmpty() ? change : coordinates.apply(a, e);
    }

    /** Gives the small matrices the rows and columns of some fresh vectors, in one pass over the basis. */
    private void border(Dense fresh) {
        Dense states = trials.times(fresh);
        Dense against = tests.times(fresh);
        Dynamics adjoint = open.transposed();
        List<Supplier<Dense>> products = List.of(
                () -> tests.transposeTimes(open.times(states)),
                () -> trials.transposeTimes(adjoint.times(against)),
                () -> tests.transposeTimes(open.massTimes(states)),
                () -> trials.transposeTimes(adjoint.massTimes(against)),
                () -> trials.transposeTimes(weight.times(states)));
        List<Dense> images = Workers.map(products, Supplier::get);
        // Where a matrix is symmetric, or two are the same, so are their images.
        List<Dense> distinct = new ArrayList<>();
        for (Dense image : images) {
            if (!distinct.contains(image)) {
                distinct.add(image);
            }
        }
        Dense all = basis.vectors().transposeTimes(Dense.beside(distinct));
        List<Dense> borders = images.stream()
                .map(image -> distinct.indexOf(image) * fresh.columns())
                .map(first -> all.columnRange(first, first + fresh.columns()))
                .toList();
        a = bordered(a, borders.get(0), borders.get(1));
        e = bordered(e, borders.get(2), borders.get(3));
        q = bordered(q, borders.get(4), borders.get(4)).symmetrize();
    }

    /** VᵀMV, from that of the older vectors and from Vᵀ times the products of M and Mᵀ with the fresh ones. */
    private static Dense bordered(Dense older, Dense columns, Dense rows) {
        int old = older.rows();
        int order = columns.rows();
        Dense whole = Dense.zeros(order, order);
        whole.block(0, 0, old, old).set(older);
        whole.block(old, 0, order - old, old).set(rows.rowRange(0, old).transpose());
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
        return ofInputs(matrix.apply(trials.times(basis.vectors().toDense()))).times(change.right);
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

package org.quadrix.impl.system;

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
    private final Operator tests;
    private final Basis basis;
    private Dense a = Dense.zeros(0, 0);
    private Dense e = a;
    private Dense q = a;

    /**
     * Starts with an empty space.
     *
     * @param tests the map from V to W
     */
    Projection(Dynamics open, Operator weight, Operator tests, Basis basis) {
        this.open = open;
        this.weight = weight;
        this.tests = tests;
        this.basis = basis;
    }

    /** Adds what is new in a block of states. */
    public void extend(Dense block) {
        Dense fresh = basis.extend(block);
        Dense against = tests.times(fresh);
        Dynamics adjoint = open.transposed();
        a = bordered(a, tests.transposeTimes(open.times(fresh)), adjoint.times(against));
        e = bordered(e, tests.transposeTimes(open.massTimes(fresh)), adjoint.massTimes(against));
        Dense weighted = weight.times(fresh);
        q = bordered(q, weighted, weighted).symmetrize();
    }

    /** VᵀMV, from that of the older vectors and the products of M and Mᵀ with the fresh ones. */
    private Dense bordered(Dense older, Dense image, Dense transposedImage) {
        Dense v = basis.vectors();
        int old = older.rows();
        int order = v.columns();
        Dense columns = v.transposeTimes(image);
        Dense rows = image.equals(transposedImage) ? columns : v.transposeTimes(transposedImage);
        Dense whole = Dense.zeros(order, order);
        whole.block(0, 0, old, old).set(older);
        whole.rowRange(old, order).set(rows.transpose());
        whole.columnRange(old, order).set(columns);
        return whole;
    }

    /** The number of states of the small plant. */
    public int order() {
        return a.rows();
    }

    /** WᵀAV. */
    public Dense a() {
        return a;
    }

    /** WᵀEV. */
    public Dense e() {
        return e;
    }

    /** VᵀQV. */
    public Dense q() {
        return q;
    }

    /** WᵀB. */
    public Dense ofInputs(Dense b) {
        return basis.vectors().transposeTimes(tests.transposeTimes(b));
    }

    /** WᵀMV, for a matrix such as a closed loop. */
    public Dense of(UnaryOperator<Dense> matrix) {
        return ofInputs(matrix.apply(basis.vectors()));
    }

    /** VᵀCᵀ, for columns such as those of Kᵀ and S. */
    public Dense ofOutputs(Dense columns) {
        return basis.vectors().transposeTimes(columns);
    }

    /** W·Z. A solution X̃ of the small plant's equation stands for W·X̃·Wᵀ, so this takes X̃·WᵀB to X·B. */
    public Dense toCostates(Dense z) {
        return tests.times(basis.vectors().times(z));
    }
}

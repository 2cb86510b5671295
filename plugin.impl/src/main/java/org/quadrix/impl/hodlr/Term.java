package org.quadrix.impl.hodlr;

import java.util.Arrays;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.SymmetricLowRank;

/**
 * The low-rank term U·diag(weights)·Vᵀ of a node of a {@link Nested} matrix. It may cover only a window of the node's
 * rows and columns. A symmetric term stores its factor once.
 *
 * @param offset the first row and column of the window
 */
public record Term(int offset, Dense u, double[] weights, Dense v) {
    public static Term of(int offset, LowRank term) {
        double[] ones = new double[term.rank()];
        Arrays.fill(ones, 1);
        return new Term(offset, term.u(), ones, term.v());
    }

    public static Term of(SymmetricLowRank term) {
        return new Term(0, term.u(), term.d(), term.u());
    }

    public int rank() {
        return weights.length;
    }

    /** The row after the window's last. */
    public int end() {
        return offset + u.rows();
    }

    public boolean isSymmetric() {
        return u == v;
    }

    /** The window alone, with the weights in U. */
    public LowRank window() {
        return new LowRank(
                Arrays.stream(weights).allMatch(weight -> weight == 1)
                        ? u
                        : u.copy().scaleColumns(weights),
                v);
    }

    /** The term over a whole node of this order. */
    LowRank padded(int order) {
        return u.rows() == order ? window() : Blocks.padded(window(), offset, offset, order, order);
    }
}

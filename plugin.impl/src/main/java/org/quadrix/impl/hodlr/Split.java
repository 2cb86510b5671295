package org.quadrix.impl.hodlr;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;

/** The square matrix [first, upper; lower, second], with off-diagonal blocks of low rank. */
public record Split<T>(T first, LowRank upper, LowRank lower, T second) {
    /** The order of the first block. */
    public int cut() {
        return upper.rows();
    }

    /** The matrix [0, upper; lower, 0], with the columns of the upper block first. */
    public LowRank coupling() {
        Dense v = Dense.zeros(cut() + lower.rows(), upper.rank() + lower.rank());
        v.block(cut(), 0, lower.rows(), upper.rank()).set(upper.v());
        v.block(0, upper.rank(), cut(), lower.rank()).set(lower.v());
        return new LowRank(Dense.blockDiagonal(upper.u(), lower.u()), v);
    }
}

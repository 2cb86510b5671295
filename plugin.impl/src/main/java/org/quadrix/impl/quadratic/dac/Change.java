package org.quadrix.impl.quadratic.dac;

import org.quadrix.impl.dense.LowRank;

/** The low-rank changes δA, δB and δC of the coefficients. */
public record Change(LowRank a, LowRank b, LowRank c) {
    /** The diagonal block from one row, inclusive, to another, exclusive. */
    Change block(int from, int to) {
        int order = to - from;
        return new Change(
                a.block(from, from, order, order),
                b.block(from, from, order, order),
                c.block(from, from, order, order));
    }

    boolean isZero() {
        return a.rank() + b.rank() + c.rank() == 0;
    }
}

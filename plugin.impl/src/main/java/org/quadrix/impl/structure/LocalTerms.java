package org.quadrix.impl.structure;

import org.quadrix.impl.sparse.Sparse;

/** Finds the low-rank terms that touch only a few neighbouring rows and columns. */
public final class LocalTerms {
    private LocalTerms() {}

    /** The same matrix without a low-rank part, if all of that part lies within this bandwidth. */
    public static Coefficient asEntries(Coefficient coefficient, int width) {
        if (coefficient.lowRank().rank() == 0) {
            return coefficient;
        }
        Sparse left = Sparse.of(coefficient.lowRank().u());
        Sparse right = Sparse.of(coefficient.lowRank().v());
        for (int term = 0; term < left.columns(); term++) {
            if (reachesBeyond(left, right, term, width) || reachesBeyond(right, left, term, width)) {
                return coefficient;
            }
        }
        return coefficient.withoutLowRank().plus(left.times(right.transpose()));
    }

    /** Whether a column's last entry in one factor lies further below its first in the other than this. */
    private static boolean reachesBeyond(Sparse one, Sparse other, int column, int width) {
        return one.start(column) < one.start(column + 1)
                && other.start(column) < other.start(column + 1)
                && one.row(one.start(column + 1) - 1) - other.row(other.start(column)) > width;
    }
}

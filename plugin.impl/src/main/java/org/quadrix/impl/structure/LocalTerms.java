package org.quadrix.impl.structure;

import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.sparse.Sparse;

/** Tidies the low-rank terms that changes leave in a coefficient, each of which would add to every shifted solve. */
public final class LocalTerms {
    /** Columns with more nonzeros than this would spoil a band. */
    private static final int LOCAL_UP_TO = 4;

    private LocalTerms() {}

    /** Whether the products of these columns are best kept as entries. */
    public static boolean isLocal(Sparse columns) {
        return columns.nonzeros() <= LOCAL_UP_TO * columns.columns();
    }

    /** A coefficient in this order, where changes of single entries have become entries again. */
    public static Coefficient banded(Coefficient coefficient, Ordering ordering) {
        Coefficient reordered = compact(coefficient).reordered(ordering);
        return asEntries(reordered, reordered.sparse().bandwidth() + 1);
    }

    /** Many changes of the same few directions pile up as terms, which then have far more columns than rank. */
    private static Coefficient compact(Coefficient found) {
        if (found.lowRank().rank() < 8) {
            return found;
        }
        LowRank compact = found.lowRank().truncated(0, Rounding.FEW);
        return 4 * compact.rank() <= 3 * found.lowRank().rank()
                ? found.withoutLowRank().plus(compact)
                : found;
    }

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

package org.quadrix.impl.riccati.correction;

import java.util.ArrayList;
import java.util.List;
import org.quadrix.impl.dense.SymmetricLowRank;

/** Sums the steps of an iteration, and compresses often enough that they never take much more room than the result. */
final class Accumulator {
    private static final int PENDING_COLUMNS = 128;

    private final boolean compresses;
    private final List<SymmetricLowRank> terms = new ArrayList<>();
    private int pending;
    private long seen;
    private double norm;

    Accumulator(int order) {
        compresses = order > Correction.DENSE_UP_TO;
        terms.add(SymmetricLowRank.zero(order));
    }

    void add(SymmetricLowRank term) {
        terms.add(term);
        pending += term.rank();
        seen += term.rank();
        for (int column = 0; column < term.rank(); column++) {
            double length = term.u().columnRange(column, column + 1).normFrobenius();
            norm = Math.max(norm, Math.abs(term.d()[column]) * length * length);
        }
    }

    /** The number of columns that were ever added. */
    long columnsSeen() {
        return seen;
    }

    /** The norm of the largest part so far. Rounding errors are in proportion to it. */
    double norm() {
        return norm;
    }

    void compressIfWide(double threshold) {
        if (compresses && pending >= Math.max(PENDING_COLUMNS, terms.get(0).rank())) {
            SymmetricLowRank compressed = finish(threshold);
            terms.add(compressed);
        }
    }

    /** The sum, which leaves this accumulator empty. */
    SymmetricLowRank finish(double threshold) {
        SymmetricLowRank sum = SymmetricLowRank.sum(terms);
        boolean due = compresses && pending > 0;
        terms.clear();
        pending = 0;
        return due ? sum.truncated(threshold, Accuracy.NOISE) : sum;
    }
}

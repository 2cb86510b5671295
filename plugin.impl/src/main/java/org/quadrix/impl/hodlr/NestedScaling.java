package org.quadrix.impl.hodlr;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.work.Workers;

/** The diagonal of a symmetric nested matrix, and its scaling by a diagonal matrix. Shared subtrees are visited once. */
public final class NestedScaling {
    private record Key(SymmetricNested x, DoubleBuffer factors) {}

    private NestedScaling() {}

    /** The diagonal entries. */
    public static double[] diagonal(SymmetricNested x) {
        return diagonal(x, new Memo<>());
    }

    private static double[] diagonal(SymmetricNested x, Memo<SymmetricNested, double[]> done) {
        return done.get(x, () -> {
            double[] entries = new double[x.rows()];
            Dense leaf = x.leafBlock();
            if (leaf != null) {
                Arrays.setAll(entries, at -> leaf.get(at, at));
            }
            int from = 0;
            for (double[] part : Workers.map(x.blocks(), block -> diagonal(block, done))) {
                System.arraycopy(part, 0, entries, from, part.length);
                from += part.length;
            }
            addDiagonal(x.term(), entries);
            return entries;
        });
    }

    private static void addDiagonal(SymmetricLowRank term, double[] entries) {
        double[] data = term.u().data();
        for (int column = 0; column < term.rank(); column++) {
            int start = term.u().index(0, column);
            double weight = term.d()[column];
            for (int row = 0; row < entries.length; row++) {
                entries[row] += weight * data[start + row] * data[start + row];
            }
        }
    }

    /** The matrix L·X·L for the diagonal L with these entries. A subtree stays shared where its factors repeat. */
    public static SymmetricNested scaled(SymmetricNested x, double[] factors) {
        return scaled(x, factors, new Memo<>());
    }

    private static SymmetricNested scaled(SymmetricNested x, double[] factors, Memo<Key, SymmetricNested> done) {
        return done.get(new Key(x, DoubleBuffer.wrap(factors)), () -> {
            Dense leaf = x.leafBlock();
            if (leaf != null) {
                return SymmetricNested.leaf(leaf.scaled(factors, factors));
            }
            SymmetricLowRank term = new SymmetricLowRank(
                    x.term().u().copy().scaleRows(factors), x.term().d());
            if (x.blocks().isEmpty()) {
                return SymmetricNested.of(term);
            }
            int cut = x.blocks().get(0).rows();
            return SymmetricNested.blockDiagonal(
                            scaled(x.blocks().get(0), Arrays.copyOf(factors, cut), done),
                            scaled(x.blocks().get(1), Arrays.copyOfRange(factors, cut, factors.length), done))
                    .withTerm(term);
        });
    }
}

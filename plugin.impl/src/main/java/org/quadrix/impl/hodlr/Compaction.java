package org.quadrix.impl.hodlr;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Qr;
import org.quadrix.impl.dense.Svd;
import org.quadrix.impl.dense.SymmetricLowRank;

/**
 * Shrinks a symmetric nested matrix. A term has about twice the rank of its off-diagonal block a·bᵀ. So each node keeps only
 * [a; b]·[a; b]ᵀ, and hands what is left on its diagonal blocks down to them, where the leaves take it at no cost.
 */
public final class Compaction {
    /** A larger leaf is cut, unless its corner has full rank. */
    private static final int LEAF_SIZE = 80;

    private Compaction() {}

    /** The same matrix to within a threshold at each node. One that shares subtrees stays as it is, since it would grow. */
    public static SymmetricNested of(SymmetricNested x, double threshold) {
        return sharesSubtrees(x.tree(), new HashSet<>()) ? x : of(x, SymmetricLowRank.zero(x.rows()), threshold);
    }

    private static boolean sharesSubtrees(Nested node, Set<Nested> seen) {
        return !seen.add(node) || node.halves().stream().anyMatch(half -> sharesSubtrees(half, seen));
    }

    private static SymmetricNested of(SymmetricNested x, SymmetricLowRank inherited, double threshold) {
        if (x.blocks().isEmpty()) {
            Dense entries = x.leafBlock();
            return entries == null
                    ? x.plus(inherited)
                    : ofLeaf(inherited.toDense().add(1, entries), threshold);
        }
        Division parts = divide(x.term().plus(inherited), x.blocks().get(0).rows(), threshold);
        return SymmetricNested.blockDiagonal(
                        of(x.blocks().get(0), parts.first(), threshold),
                        of(x.blocks().get(1), parts.second(), threshold))
                .plus(parts.kept());
    }

    private static SymmetricNested ofLeaf(Dense entries, double threshold) {
        int cut = entries.rows() / 2;
        int rest = entries.rows() - cut;
        if (entries.rows() <= LEAF_SIZE) {
            return SymmetricNested.leaf(entries);
        }
        SymmetricLowRank kept = withCorner(entries.block(0, cut, cut, rest), threshold);
        if (kept.rank() >= cut) {
            return SymmetricNested.leaf(entries);
        }
        return SymmetricNested.blockDiagonal(
                        ofLeaf(
                                entries.block(0, 0, cut, cut)
                                        .minus(kept.range(0, cut).toDense()),
                                threshold),
                        ofLeaf(
                                entries.block(cut, cut, rest, rest)
                                        .minus(kept.range(cut, entries.rows()).toDense()),
                                threshold))
                .plus(kept);
    }

    /** The semidefinite term of least rank that has this off-diagonal block. */
    private static SymmetricLowRank withCorner(Dense corner, double threshold) {
        Svd svd = Svd.of(corner);
        int rank = svd.rank(threshold);
        return new SymmetricLowRank(
                Dense.stacked(svd.u().columnRange(0, rank), svd.v().columnRange(0, rank)),
                Arrays.copyOf(svd.values(), rank));
    }

    private record Division(SymmetricLowRank kept, SymmetricLowRank first, SymmetricLowRank second) {}

    private static Division divide(SymmetricLowRank term, int cut, double threshold) {
        Qr top = Qr.of(term.u().rowRange(0, cut));
        Qr bottom = Qr.of(term.u().rowRange(cut, term.rows()));
        SymmetricLowRank small =
                withCorner(top.r().copy().scaleColumns(term.d()).timesTranspose(bottom.r()), threshold);
        SymmetricLowRank first = small.range(0, top.r().rows());
        SymmetricLowRank second = small.range(first.rows(), small.rows());
        return new Division(
                new SymmetricLowRank(Dense.stacked(top.qTimes(first.u()), bottom.qTimes(second.u())), small.d()),
                rest(top, term.d(), first, threshold),
                rest(bottom, term.d(), second, threshold));
    }

    /** A diagonal block of a term, less that of the kept one, which is given in the basis of the half. */
    private static SymmetricLowRank rest(Qr half, double[] weights, SymmetricLowRank kept, double threshold) {
        SymmetricLowRank small = SymmetricLowRank.of(
                new SymmetricLowRank(half.r(), weights).toDense().add(-1, kept.toDense()), threshold);
        return new SymmetricLowRank(half.qTimes(small.u()), small.d());
    }
}

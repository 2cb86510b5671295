package org.quadrix.impl.hodlr;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.work.Workers;

/**
 * Sums and products of HODLR matrices. Low-rank terms that fall on a diagonal block travel down the tree
 * together, so each off-diagonal block of a result is truncated once.
 */
final class Arithmetic {
    private Arithmetic() {}

    /** Returns A + factor·B + term, where a null B is zero. */
    static Hodlr sum(Hodlr a, double factor, @Nullable Hodlr b, LowRank term, double threshold) {
        if (b == null && term.rank() == 0) {
            return a;
        }
        if (a.isLeaf()) {
            Dense block = term.toDense().add(1, a.block());
            return Hodlr.leaf(b == null ? block : block.add(factor, b.toDense()));
        }
        Split<Hodlr> left = a.blocks();
        Split<Hodlr> right = b == null ? null : b.split(left.cut());
        Split<LowRank> low = Blocks.of(term, left.cut());
        var halves = Workers.both(
                () -> new Half(
                        sum(
                                left.first(),
                                factor,
                                right == null ? null : right.first(),
                                Blocks.handedDown(low.first(), left.first().isLeaf(), threshold),
                                threshold),
                        left.upper()
                                .plus(
                                        right == null
                                                ? low.upper()
                                                : right.upper().scaled(factor).plus(low.upper()))
                                .truncated(threshold)),
                () -> new Half(
                        sum(
                                left.second(),
                                factor,
                                right == null ? null : right.second(),
                                Blocks.handedDown(low.second(), left.second().isLeaf(), threshold),
                                threshold),
                        left.lower()
                                .plus(
                                        right == null
                                                ? low.lower()
                                                : right.lower().scaled(factor).plus(low.lower()))
                                .truncated(threshold)));
        return join(halves);
    }

    /** Returns A·B + term. */
    static Hodlr product(Hodlr a, Hodlr b, LowRank term, double threshold) {
        if (a.isLeaf()) {
            return Hodlr.leaf(term.toDense().addProduct(1, a.block(), b.isLeaf() ? b.block() : b.toDense()));
        }
        Split<Hodlr> left = a.blocks();
        Split<Hodlr> right = b.split(left.cut());
        Split<LowRank> low = Blocks.of(term, left.cut());
        return join(Workers.both(
                () -> firstRowOfProduct(left, right, low, threshold),
                () -> firstRowOfProduct(mirrored(left), mirrored(right), mirrored(low), threshold)));
    }

    private static Half firstRowOfProduct(Split<Hodlr> a, Split<Hodlr> b, Split<LowRank> term, double threshold) {
        LowRank beside = LowRank.sum(List.of(
                new LowRank(a.first().times(b.upper().u()), b.upper().v()),
                new LowRank(a.upper().u(), b.second().transposeTimes(a.upper().v())),
                term.upper()));
        LowRank onDiagonal = term.first().plus(product(a.upper(), b.lower()));
        return new Half(
                product(
                        a.first(),
                        b.first(),
                        Blocks.handedDown(onDiagonal, a.first().isLeaf(), threshold),
                        threshold),
                beside.truncated(threshold));
    }

    private static LowRank product(LowRank a, LowRank b) {
        return a.rank() < b.rank() ? new LowRank(a.u(), b.transposeTimes(a.v())) : new LowRank(a.times(b.u()), b.v());
    }

    /** The same matrix with its two halves exchanged. */
    private static <T> Split<T> mirrored(Split<T> parts) {
        return new Split<>(parts.second(), parts.lower(), parts.upper(), parts.first());
    }

    private static Hodlr join(Workers.Both<Half, Half> rows) {
        return Hodlr.node(
                rows.first().diagonal(),
                rows.first().beside(),
                rows.second().beside(),
                rows.second().diagonal());
    }

    /** One block row of a result. */
    private record Half(Hodlr diagonal, LowRank beside) {}
}

package org.quadrix.impl.hodlr;

import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.impl.work.Workers;

/** Cuts a dense or HODLR matrix where it has no cut yet. */
final class Recutting {

    /** Blocks are stored in low-rank form up to this fraction of their full rank, and the search stops at a fixed rank. */
    private static final int RANK_DIVISOR = 3;

    private static final int HIGHEST_RANK = 256;

    private Recutting() {}

    static Hodlr compress(Dense matrix, int leafSize, double threshold) {
        int size = matrix.rows();
        if (size > Math.max(leafSize, 1)) {
            int cut = Cuts.of(size);
            int rest = size - cut;
            int limit = Math.min(HIGHEST_RANK, cut / RANK_DIVISOR);
            Optional<LowRank> upper = Sketch.of(matrix.block(0, cut, cut, rest), threshold, limit);
            Optional<LowRank> lower =
                    upper.flatMap(found -> Sketch.of(matrix.block(cut, 0, rest, cut), threshold, limit));
            if (upper.isPresent() && lower.isPresent()) {
                var halves = Workers.both(
                        () -> compress(matrix.block(0, 0, cut, cut), leafSize, threshold),
                        () -> compress(matrix.block(cut, cut, rest, rest), leafSize, threshold));
                return Hodlr.node(halves.first(), upper.get(), lower.get(), halves.second());
            }
        }
        return Hodlr.leaf(matrix.copy());
    }

    static Split<Hodlr> split(Hodlr matrix, int cut) {
        int rest = matrix.rows() - cut;
        if (matrix.isLeaf()) {
            Dense block = matrix.block();
            double threshold = Rounding.FEW * block.maxAbs();
            return new Split<>(
                    Hodlr.leaf(block.block(0, 0, cut, cut)),
                    LowRank.of(block.block(0, cut, cut, rest), threshold),
                    LowRank.of(block.block(cut, 0, rest, cut), threshold),
                    Hodlr.leaf(block.block(cut, cut, rest, rest)));
        }
        Split<Hodlr> own = matrix.blocks();
        if (cut == own.cut()) {
            return own;
        }
        return cut < own.cut() ? splitInFirst(own, cut, rest) : splitInSecond(own, cut, rest);
    }

    private static Split<Hodlr> splitInFirst(Split<Hodlr> own, int cut, int rest) {
        Split<Hodlr> inner = split(own.first(), cut);
        int moved = own.cut() - cut;
        int tail = own.second().rows();
        LowRank lowerTransposed = own.lower().transposed();
        return new Split<>(
                inner.first(),
                beside(inner.upper(), own.upper().block(0, 0, cut, tail), rest),
                beside(inner.lower().transposed(), lowerTransposed.block(0, 0, cut, tail), rest)
                        .transposed(),
                Hodlr.node(
                        inner.second(),
                        own.upper().block(cut, 0, moved, tail),
                        own.lower().block(0, cut, tail, moved),
                        own.second()));
    }

    private static Split<Hodlr> splitInSecond(Split<Hodlr> own, int cut, int rest) {
        int head = own.cut();
        int moved = cut - head;
        Split<Hodlr> inner = split(own.second(), moved);
        return new Split<>(
                Hodlr.node(
                        own.first(),
                        own.upper().block(0, 0, head, moved),
                        own.lower().block(0, 0, moved, head),
                        inner.first()),
                beside(
                                own.upper().block(0, moved, head, rest).transposed(),
                                inner.upper().transposed(),
                                cut)
                        .transposed(),
                beside(own.lower().block(moved, 0, rest, head), inner.lower(), cut),
                inner.second());
    }

    /** The matrix [left, right], of the given width. */
    private static LowRank beside(LowRank left, LowRank right, int width) {
        return Blocks.padded(left, 0, 0, left.rows(), width)
                .plus(Blocks.padded(right, 0, left.columns(), left.rows(), width))
                .truncated(0, Rounding.FEW);
    }
}

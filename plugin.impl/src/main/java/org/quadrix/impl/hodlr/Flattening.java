package org.quadrix.impl.hodlr;

import org.quadrix.impl.dense.LowRank;

/** Turns the nested form into the HODLR form, by handing each node's term down to the blocks that it covers. */
final class Flattening {
    private Flattening() {}

    /** The HODLR form of matrix + inherited. */
    static Hodlr of(Nested matrix, LowRank inherited, double threshold) {
        if (matrix.isLeaf()) {
            return Hodlr.leaf(inherited.toDense().add(1, matrix.block()));
        }
        Split<LowRank> term =
                Blocks.of(inherited.plus(matrix.term()), matrix.first().rows());
        var halves = Halves.both(
                matrix.hasTwins() && term.first().equals(term.second()),
                () -> of(
                        matrix.first(),
                        Blocks.handedDown(term.first(), matrix.first().isLeaf(), threshold),
                        threshold),
                () -> of(
                        matrix.second(),
                        Blocks.handedDown(term.second(), matrix.second().isLeaf(), threshold),
                        threshold));
        return Hodlr.node(
                halves.first(), term.upper().truncated(threshold), term.lower().truncated(threshold), halves.second());
    }
}

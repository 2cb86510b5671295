package org.quadrix.impl.hodlr;

import java.util.stream.IntStream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;

/** Cuts and pads low-rank matrices. */
public final class Blocks {
    /** A term that is handed down is truncated again at each level, so each truncation takes a share of the threshold. */
    private static final double SHARE = 0.25;

    private Blocks() {}

    /** The four blocks of a square matrix, each without the columns that vanish in it. */
    public static Split<LowRank> of(LowRank square, int cut) {
        int rest = square.rows() - cut;
        return new Split<>(
                pruned(square.block(0, 0, cut, cut)),
                pruned(square.block(0, cut, cut, rest)),
                pruned(square.block(cut, 0, rest, cut)),
                pruned(square.block(cut, cut, rest, rest)));
    }

    /** A term for a diagonal block, truncated unless that block is a leaf and about to absorb it. */
    static LowRank handedDown(LowRank term, boolean toLeaf, double threshold) {
        return toLeaf ? term : term.truncated(SHARE * threshold);
    }

    /** A matrix of the given shape that holds the block at (row, column), and zeros elsewhere. */
    static LowRank padded(LowRank block, int row, int column, int rows, int columns) {
        var padded = new LowRank(Dense.zeros(rows, block.rank()), Dense.zeros(columns, block.rank()));
        padded.u().rowRange(row, row + block.rows()).set(block.u());
        padded.v().rowRange(column, column + block.columns()).set(block.v());
        return padded;
    }

    private static LowRank pruned(LowRank block) {
        int[] kept = IntStream.range(0, block.rank())
                .filter(column -> isOccupied(block.u(), column) && isOccupied(block.v(), column))
                .toArray();
        return kept.length == block.rank()
                ? block
                : new LowRank(block.u().selectColumns(kept), block.v().selectColumns(kept));
    }

    private static boolean isOccupied(Dense factor, int column) {
        for (int row = 0; row < factor.rows(); row++) {
            if (factor.get(row, column) != 0) {
                return true;
            }
        }
        return false;
    }
}

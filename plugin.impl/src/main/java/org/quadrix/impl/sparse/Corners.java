package org.quadrix.impl.sparse;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.PivotedQr;
import org.quadrix.impl.dense.Rounding;

/** Writes a mostly empty block, such as the corner of a band, as U·Vᵀ by working on its occupied part alone. */
final class Corners {

    /** A larger occupied part is not searched for dependent columns. */
    private static final long LARGEST_SEARCH = 1 << 18;

    private Corners() {}

    static LowRank factor(Sparse block) {
        int[] rows = block.occupiedRows();
        int[] columns = block.occupiedColumns();
        if (rows.length == 0) {
            return LowRank.zero(block.rows(), block.columns());
        }
        Sparse occupied = block.select(rows, columns);
        LowRank small = (long) rows.length * columns.length <= LARGEST_SEARCH
                ? minimal(occupied.toDense())
                : new LowRank(occupied.toDense(), Dense.identity(columns.length));
        return new LowRank(spread(small.u(), rows, block.rows()), spread(small.v(), columns, block.columns()));
    }

    /** Independent columns are kept as they are, which is exact. */
    private static LowRank minimal(Dense occupied) {
        if (occupied.columns() > 1) {
            PivotedQr rowSpace = PivotedQr.of(occupied.transpose(), Rounding.FEW * occupied.maxAbs());
            if (rowSpace.rank() < occupied.columns()) {
                return new LowRank(rowSpace.coefficients().transpose(), rowSpace.q());
            }
        }
        return new LowRank(occupied, Dense.identity(occupied.columns()));
    }

    private static Dense spread(Dense small, int[] rows, int height) {
        Dense tall = Dense.zeros(height, small.columns());
        for (int column = 0; column < small.columns(); column++) {
            for (int row = 0; row < rows.length; row++) {
                tall.set(rows[row], column, small.get(row, column));
            }
        }
        return tall;
    }
}

package org.quadrix.impl.sparse;

import java.util.List;
import java.util.stream.IntStream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;

/**
 * A square sparse matrix as a remainder plus its hubs: the few rows and columns so full that no ordering could give
 * it a narrow band. Each hub costs one unit of rank. The diagonal stays in the remainder.
 */
public record Hubs(Sparse remainder, LowRank hubs) {
    private static final int MOST_HUBS = 128;
    private static final int LEAST_ENTRIES = 24;
    private static final int TIMES_TYPICAL = 6;

    /**
     * Takes the hubs out of a matrix, if that at least halves its band. In a network that stays wide without them, they would
     * only add to every solve, since a multifrontal factorization eliminates them last at little cost.
     */
    public static Hubs of(Sparse matrix) {
        Hubs none = new Hubs(matrix, LowRank.zero(matrix.rows(), matrix.rows()));
        if (matrix.bandwidth() <= LEAST_ENTRIES / 2 || fullest(matrix) <= LEAST_ENTRIES) {
            return none;
        }
        Hubs columns = ofColumns(matrix);
        Hubs rows = ofColumns(columns.remainder.transpose());
        Hubs both = rows.hubs.rank() == 0
                ? columns
                : new Hubs(rows.remainder.transpose(), columns.hubs.plus(rows.hubs.transposed()));
        return both.hubs.rank() > 0 && 2 * band(both.remainder) <= band(matrix) ? both : none;
    }

    /** The most entries in a row or a column. */
    private static int fullest(Sparse matrix) {
        int[] inRows = new int[matrix.rows()];
        int most = 0;
        for (int entry = 0; entry < matrix.nonzeros(); entry++) {
            most = Math.max(most, ++inRows[matrix.row(entry)]);
        }
        for (int column = 0; column < matrix.columns(); column++) {
            most = Math.max(most, matrix.start(column + 1) - matrix.start(column));
        }
        return most;
    }

    private static int band(Sparse matrix) {
        return Ordering.narrowing(matrix.rows(), List.of(matrix)).bandwidth(List.of(matrix));
    }

    private static Hubs ofColumns(Sparse matrix) {
        int size = matrix.columns();
        int[] counts = IntStream.range(0, size)
                .map(column -> matrix.start(column + 1) - matrix.start(column))
                .toArray();
        int median = IntStream.of(counts).sorted().skip(size / 2).findFirst().orElse(0);
        int limit = Math.max(LEAST_ENTRIES, TIMES_TYPICAL * median);
        int rank = (int) IntStream.of(counts).filter(count -> count > limit).count();
        if (rank == 0 || rank > Math.min(MOST_HUBS, size / 8)) {
            return new Hubs(matrix, LowRank.zero(size, size));
        }
        var remainder = new SparseBuilder(size, size, matrix.nonzeros());
        var hubs = new LowRank(Dense.zeros(size, rank), Dense.zeros(size, rank));
        int hub = 0;
        for (int column = 0; column < size; column++) {
            if (counts[column] <= limit) {
                remainder.addColumn(1, matrix, column);
            } else {
                for (int entry = matrix.start(column); entry < matrix.start(column + 1); entry++) {
                    hubs.u().set(matrix.row(entry), hub, matrix.row(entry) == column ? 0 : matrix.value(entry));
                }
                hubs.v().set(column, hub++, 1);
                remainder.add(column, matrix.get(column, column));
            }
            remainder.endColumn();
        }
        return new Hubs(remainder.build(), hubs);
    }
}

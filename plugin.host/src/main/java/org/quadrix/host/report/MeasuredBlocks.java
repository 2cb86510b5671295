package org.quadrix.host.report;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrix.matrix.DenseMatrix;

/** The numerical ranks of the off-diagonal blocks of a dense matrix, which is halved again and again. */
final class MeasuredBlocks {
    /** What is left of a block counts as zero below this multiple of the matrix's largest entry. */
    static final double TOLERANCE = 1e-10;

    /** The count stops here, which bounds the cost. */
    static final int HIGHEST_RANK = 200;

    private static final int DIAGONAL_BLOCKS = 16;

    private final List<Tile> tiles = new ArrayList<>();
    private final DoubleBuffer entries;
    private final int order;
    private final double threshold;

    MeasuredBlocks(DenseMatrix matrix) {
        entries = matrix.values();
        order = matrix.rows();
        threshold = TOLERANCE
                * IntStream.range(0, entries.limit())
                        .mapToDouble(index -> Math.abs(entries.get(index)))
                        .max()
                        .orElse(0);
        add(0, order);
    }

    List<Tile> tiles() {
        return tiles;
    }

    private void add(int start, int size) {
        if ((size - 1) * DIAGONAL_BLOCKS < order) {
            tiles.add(Tile.diagonal(Tile.Kind.DENSE, start, size));
            return;
        }
        int cut = size / 2;
        measure(start, start + cut, cut, size - cut);
        measure(start + cut, start, size - cut, cut);
        add(start, cut);
        add(start + cut, size - cut);
    }

    private void measure(int row, int column, int height, int width) {
        double[][] columns = new double[width][height];
        for (int index = 0; index < width; index++) {
            entries.get((column + index) * order + row, columns[index]);
        }
        int rank = 0;
        while (rank < Math.min(HIGHEST_RANK, Math.min(height, width)) && eliminateLargest(columns)) {
            rank++;
        }
        tiles.add(new Tile(Tile.Kind.LOW_RANK, row, column, height, width, rank));
    }

    /** One step of Gaussian elimination with complete pivoting, unless every entry is negligible. */
    private boolean eliminateLargest(double[][] columns) {
        double largest = threshold;
        int pivotRow = -1;
        double[] pivotColumn = columns[0];
        for (double[] column : columns) {
            for (int row = 0; row < column.length; row++) {
                if (Math.abs(column[row]) > largest) {
                    largest = Math.abs(column[row]);
                    pivotRow = row;
                    pivotColumn = column;
                }
            }
        }
        if (pivotRow < 0) {
            return false;
        }
        double[] pivot = pivotColumn.clone();
        for (double[] column : columns) {
            double factor = column[pivotRow] / pivot[pivotRow];
            for (int row = 0; row < column.length; row++) {
                column[row] -= factor * pivot[row];
            }
        }
        return true;
    }
}

package org.quadrix.impl.kernel;

import org.quadrix.kernel.Block;

/** The matrix product of the portable kernel. */
final class Multiplication {
    /** A column of this length keeps a vector loop busy, and stays in the first cache. */
    private static final int PANEL_ROWS = 256;

    /** A panel of this many such columns stays in the second cache. */
    private static final int PANEL_DEPTH = 64;

    /** Vector loops shorter than this do not pay for their start. */
    static final int SHORT = 24;

    private Multiplication() {}

    /** A block or its transpose, with entry (i, j) at {@code offset + i * down + j * across}. */
    @SuppressWarnings("ArrayRecordComponent") // a view, never compared
    private record Strided(double[] data, int offset, int down, int across) {
        static Strided of(Block block, boolean transpose) {
            return new Strided(
                    block.data(), block.offset(), transpose ? block.stride() : 1, transpose ? 1 : block.stride());
        }

        int index(int row, int column) {
            return offset + row * down + column * across;
        }
    }

    /** C ← α·op(A)·op(B) + β·C. */
    static void multiply(double alpha, Block a, boolean transposeA, Block b, boolean transposeB, double beta, Block c) {
        Vectors.scale(c, beta);
        int rows = c.rows();
        int columns = c.columns();
        int depth = transposeA ? a.rows() : a.columns();
        if (transposeA && !transposeB && (Math.max(rows, columns) < SHORT || Math.min(rows, columns) < 10)) {
            byInnerProducts(alpha, a, b, c);

        } else if (rows >= 2 * SHORT || rows >= columns) {
            byPanels(
                    alpha,
                    Strided.of(a, transposeA),
                    Strided.of(b, transposeB),
                    Strided.of(c, false),
                    rows,
                    columns,
                    depth);
        } else {
            int transposedRows = columns;
            int transposedColumns = rows;
            byPanels(
                    alpha,
                    Strided.of(b, !transposeB),
                    Strided.of(a, !transposeA),
                    Strided.of(c, true),
                    transposedRows,
                    transposedColumns,
                    depth);
        }
    }

    /** C ← C + α·AᵀB. */
    private static void byInnerProducts(double alpha, Block a, Block b, Block c) {
        for (int column = 0; column < c.columns(); column++) {
            for (int row = 0; row < c.rows(); row++) {
                c.data()[c.index(row, column)] +=
                        alpha * Vectors.dot(a.data(), a.index(0, row), b.data(), b.index(0, column), a.rows());
            }
        }
    }

    /** Unpacks A a panel at a time, and adds a combination of its columns to each column of C. */
    private static void byPanels(double alpha, Strided a, Strided b, Strided c, int rows, int columns, int depth) {
        int panelRows = Math.floorDiv(rows - 1, (rows - 1) / PANEL_ROWS + 1) + 1;
        double[][] panel = new double[Math.min(depth, columns < 16 ? 8 : PANEL_DEPTH)][panelRows];
        double[] weights = new double[panel.length];
        double[] sum = new double[panelRows];
        for (int row = 0; row < rows; row += panelRows) {
            int height = Math.min(panelRows, rows - row);
            for (int inner = 0; inner < depth; inner += panel.length) {
                int count = Math.min(panel.length, depth - inner);
                for (int at = 0; at < count; at++) {
                    Vectors.gather(a.data, a.index(row, inner + at), a.down, panel[at], height);
                }
                for (int column = 0; column < columns; column++) {
                    int start = b.index(inner, column);
                    for (int at = 0; at < count; at++) {
                        weights[at] = alpha * b.data[start + at * b.down];
                    }
                    Vectors.gather(c.data, c.index(row, column), c.down, sum, height);
                    Vectors.addCombination(sum, 0, height, panel, weights, 0, count);
                    Vectors.scatter(sum, height, c.data, c.index(row, column), c.down);
                }
            }
        }
    }
}

package org.quadrix.impl.dense;

import org.quadrix.impl.work.Workers;

/** Cuts a large product into pieces for idle workers. The cuts depend on the shapes alone. */
final class Products {
    /** Multiplications in a piece that is not worth sharing. */
    private static final long SMALL = 1L << 22;

    /** Multiplications in a piece that would hold up a cancellation. */
    private static final long LARGE = 1L << 29;

    /** A piece of a result with no more rows and columns than this would spend too much of its time copying. */
    private static final int SHORT = 320;

    /** What reading an entry costs, in multiplications: thin products are bound by memory. */
    private static final int READ_COST = 16;

    /** Smaller blocks of a symmetric product would lose more by their copies than they save. */
    private static final int SYMMETRIC_BLOCK = 128;

    /** A piece of a tall factor with this many entries stays in the cache. */
    private static final int GRAM_ENTRIES = 1 << 16;

    private Products() {}

    /** C ← α·op(A)·op(B) + β·C. */
    static void multiply(double alpha, Dense a, boolean transposeA, Dense b, boolean transposeB, double beta, Dense c) {
        int rows = c.rows();
        int columns = c.columns();
        int depth = transposeA ? a.rows() : a.columns();
        if ((transposeA ? a.columns() : a.rows()) != rows
                || (transposeB ? b.columns() : b.rows()) != depth
                || (transposeB ? b.rows() : b.columns()) != columns) {
            throw new IllegalArgumentException("cannot multiply " + a + (transposeA ? " transposed" : "") + " by " + b
                    + (transposeB ? " transposed" : "") + " into " + c);
        }
        long cost =
                (long) rows * columns * depth + READ_COST * ((long) depth * (rows + columns) + (long) rows * columns);
        boolean deep = depth > 2 * Math.max(rows, columns);
        int longest = deep ? depth / 2 : Math.max(rows, columns);
        if (depth == 0) {
            weigh(c, beta);
        } else if ((long) rows * columns * depth <= SmallBlocks.MULTIPLICATIONS) {
            SmallBlocks.multiply(alpha, a, transposeA, b, transposeB, beta, c);
        } else if (cost <= SMALL || (longest <= SHORT && cost <= LARGE)) {
            Workers.kernel().multiply(alpha, a.storage(), transposeA, b.storage(), transposeB, beta, c.storage());
        } else {
            int cut = cut(deep ? depth : Math.max(rows, columns));
            boolean byRows = !deep && rows > columns;
            // Each half gets its share of the factors that hold the dimension which is cut.
            Halves left = deep || byRows ? Halves.of(a, deep == transposeA, cut) : new Halves(a, a);
            Halves right = byRows ? new Halves(b, b) : Halves.of(b, deep != transposeB, cut);
            Halves result = deep ? new Halves(c, Dense.zeros(rows, columns)) : Halves.of(c, byRows, cut);
            Workers.runBoth(
                    () -> multiply(alpha, left.first, transposeA, right.first, transposeB, beta, result.first),
                    () -> multiply(alpha, left.second, transposeA, right.second, transposeB, beta, result.second));
            if (deep) {
                c.add(1, result.second);
            }
        }
    }

    private record Halves(Dense first, Dense second) {
        static Halves of(Dense matrix, boolean ofRows, int cut) {
            return new Halves(
                    range(matrix, ofRows, 0, cut),
                    range(matrix, ofRows, cut, ofRows ? matrix.rows() : matrix.columns()));
        }
    }

    /** C ← β·C as in a product, where β = 0 also clears what is not finite. */
    private static void weigh(Dense c, double beta) {
        if (beta == 0) {
            c.fill(0);
        } else if (beta != 1) {
            c.scale(beta);
        }
    }

    /** C ← C + op(A)·op(B), for a symmetric C and product, of which little more than the upper triangle is computed. */
    static void addSymmetric(Dense a, boolean transposeA, Dense b, boolean transposeB, Dense c) {
        int order = c.rows();
        if (order < 2 * SYMMETRIC_BLOCK) {
            multiply(1, a, transposeA, b, transposeB, 1, c);
            c.symmetrize();
            return;
        }
        int cut = cut(order);
        Dense top = range(a, !transposeA, 0, cut);
        Dense right = range(b, transposeB, cut, order);
        Dense corner = c.block(0, cut, cut, order - cut);
        Workers.runBoth(
                () -> {
                    multiply(1, top, transposeA, right, transposeB, 1, corner);
                    c.block(cut, 0, order - cut, cut).set(corner.transpose());
                },
                () -> Workers.runBoth(
                        () -> addSymmetric(
                                top, transposeA, range(b, transposeB, 0, cut), transposeB, c.block(0, 0, cut, cut)),
                        () -> addSymmetric(
                                range(a, !transposeA, cut, order),
                                transposeA,
                                right,
                                transposeB,
                                c.block(cut, cut, order - cut, order - cut))));
    }

    /** AᵀA, at half the cost of a general product. */
    static Dense gram(Dense a) {
        int order = a.columns();
        if (a.rows() > Math.max(4 * order, GRAM_ENTRIES / Math.max(order, 1))) {
            int cut = cut(a.rows());
            var halves = Workers.both(() -> gram(a.rowRange(0, cut)), () -> gram(a.rowRange(cut, a.rows())));
            return halves.first().add(1, halves.second());
        }
        Dense gram = Dense.zeros(order, order);
        if (!a.isEmpty()) {
            Workers.kernel().gram(a.storage(), gram.storage());
        }
        for (int column = 0; column < order; column++) {
            for (int row = column + 1; row < order; row++) {
                gram.set(row, column, gram.data()[column + row * order]);
            }
        }
        return gram;
    }

    /** About half, in whole vector registers. */
    private static int cut(int length) {
        return (length / 2 + 7) & ~7;
    }

    private static Dense range(Dense matrix, boolean ofRows, int from, int to) {
        return ofRows ? matrix.rowRange(from, to) : matrix.columnRange(from, to);
    }
}

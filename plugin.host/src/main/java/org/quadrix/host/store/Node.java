package org.quadrix.host.store;

import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * One row of a solution file's table: a matrix that is made of stored values and of earlier rows.
 *
 * @param offset how many stored values come before its own
 * @param count how many values it stores
 * @param children the rows that it is made of, counted from 1
 */
record Node(Kind kind, int rows, int columns, long offset, int count, int[] children) {
    /** The columns of the table: five figures, and up to four children. */
    static final int WIDTH = 9;

    /** How a matrix is stored. The file holds the code. */
    enum Kind {
        DENSE(1, 0),
        SPARSE(2, 0),
        LOW_RANK(3, 2),
        BLOCKS(4, 4),
        SUM(5, 2),
        PRODUCT(6, 2),
        PERMUTED(7, 1);

        final int code;
        final int children;

        Kind(int code, int children) {
            this.code = code;
            this.children = children;
        }
    }

    double[] toRow() {
        LongStream figures = LongStream.of(kind.code, rows, columns, offset, count);
        LongStream padded = LongStream.concat(IntStream.of(children).asLongStream(), LongStream.generate(() -> 0));
        return LongStream.concat(figures, padded).limit(WIDTH).asDoubleStream().toArray();
    }
}

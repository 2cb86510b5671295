package org.quadrix.impl.dense;

import java.util.function.UnaryOperator;

/** A matrix known by its products with blocks of vectors. Each product is a new matrix that the caller may change. */
public interface Operator {
    /** The number of rows. */
    int rows();

    /** The number of columns. */
    int columns();

    /** This matrix times a block. */
    Dense times(Dense block);

    /** The transpose of this matrix times a block. */
    Dense transposeTimes(Dense block);

    /** A repeatable estimate of the 2-norm from below, usually within a tenth, from at most six block products. */
    default double normEstimate() {
        return NormEstimate.of(this);
    }

    /** The transpose, as a view. */
    default Operator transposed() {
        return of(columns(), rows(), this::transposeTimes, this::times);
    }

    /** All entries, as a new matrix. */
    default Dense toDense() {
        return times(Dense.identity(columns()));
    }

    /** The symmetric operator with this product. */
    static Operator symmetric(int order, UnaryOperator<Dense> product) {
        return of(order, order, product, product);
    }

    /** The operator with these products. */
    static Operator of(int rows, int columns, UnaryOperator<Dense> product, UnaryOperator<Dense> transposeProduct) {
        return new Operator() {
            @Override
            public int rows() {
                return rows;
            }

            @Override
            public int columns() {
                return columns;
            }

            @Override
            public Dense times(Dense block) {
                return product.apply(block);
            }

            @Override
            public Dense transposeTimes(Dense block) {
                return transposeProduct.apply(block);
            }
        };
    }

    /** diag(this, corner), to multiply by, where both are square. */
    default Operator followedBy(Dense corner) {
        int own = rows();
        int all = own + corner.rows();
        return of(
                all,
                all,
                block -> Dense.stacked(times(block.rowRange(0, own)), corner.times(block.rowRange(own, all))),
                block -> Dense.stacked(
                        transposeTimes(block.rowRange(0, own)), corner.transposeTimes(block.rowRange(own, all))));
    }

    /** The quotient, to multiply by. */
    default Operator dividedBy(double divisor) {
        return of(
                rows(),
                columns(),
                block -> times(block).scale(1 / divisor),
                block -> transposeTimes(block).scale(1 / divisor));
    }

    /** The difference, to multiply by. */
    default Operator less(Operator other) {
        return of(
                rows(),
                columns(),
                block -> times(block).add(-1, other.times(block)),
                block -> transposeTimes(block).add(-1, other.transposeTimes(block)));
    }
}

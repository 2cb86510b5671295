package org.quadrix.impl.quadratic.dac;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.quadrix.impl.dense.Dense;

/** A tall block diagonal matrix, with one block of columns for each solved block of the equation. */
record BlockColumns(List<Dense> blocks) {
    static <T> BlockColumns of(List<T> sources, Function<T, Dense> block) {
        List<Dense> blocks = new ArrayList<>();
        for (T source : sources) {
            blocks.add(block.apply(source));
        }
        return new BlockColumns(blocks);
    }

    Dense times(Dense right) {
        int rows = 0;
        for (Dense block : blocks) {
            rows += block.rows();
        }
        Dense product = Dense.zeros(rows, right.columns());
        int row = 0;
        int column = 0;
        for (Dense block : blocks) {
            product.rowRange(row, row + block.rows())
                    .addProduct(1, block, right.rowRange(column, column + block.columns()));
            row += block.rows();
            column += block.columns();
        }
        return product;
    }

    Dense transposeTimes(Dense right) {
        List<Dense> products = new ArrayList<>();
        int row = 0;
        for (Dense block : blocks) {
            products.add(block.transposeTimes(right.rowRange(row, row + block.rows())));
            row += block.rows();
        }
        return Dense.stacked(products);
    }

    Dense transposeTimes(BlockColumns right) {
        Dense[] products = new Dense[blocks.size()];
        for (int index = 0; index < products.length; index++) {
            products[index] = blocks.get(index).transposeTimes(right.blocks.get(index));
        }
        return Dense.blockDiagonal(products);
    }
}

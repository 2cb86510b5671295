package org.quadrix.impl.riccati.plant;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.hodlr.SymmetricNested;

/** The residual AᵀXE + EᵀXA − EᵀXFXE + Q of a symmetric X with this closed loop, to multiply by. */
public record Residual(Plant plant, SymmetricNested x, ClosedLoop loop) {
    /** The products of the residual with one block and of X with another. */
    public record Products(Dense ofResidual, Dense ofSolution) {}

    /** The product with a block. */
    public Dense times(Dense block) {
        return times(block, Dense.zeros(block.rows(), 0)).ofResidual();
    }

    /** Both products by one pass over X, which costs far more than the rest. */
    public Products times(Dense block, Dense other) {
        int width = block.columns();
        Dense images = x.times(Dense.beside(plant.e().times(block), plant.a().times(block), other));
        Dense product = plant.a()
                .transposeTimes(images.columnRange(0, width))
                .add(1, plant.e().transposeTimes(images.columnRange(width, 2 * width)))
                .add(-1, loop.inputCost().times(block))
                .add(1, plant.q().times(block));
        return new Products(product, images.columnRange(2 * width, images.columns()));
    }
}

package org.quadrix.matrix;

import org.quadrix.solve.InvalidInputException;

/** A square matrix that is stored in another order: entry {@code (order[i], order[j])} is {@code inner(i, j)}. */
public final class PermutedMatrix extends Matrix {
    private final Matrix inner;
    private final int[] order;

    PermutedMatrix(Matrix inner, int[] order) {
        super(inner.rows(), inner.columns(), 1 + inner.depth());
        if (order.length != rows() || order.length != columns()) {
            throw new InvalidInputException(
                    "An order of " + order.length + " indices does not fit a " + shape() + " matrix.");
        }
        boolean[] seen = new boolean[order.length];
        for (int index : order) {
            if (index < 0 || index >= order.length || seen[index]) {
                throw new InvalidInputException("The order must hold each index from 0 to " + (order.length - 1)
                        + " once, but " + index + " is out of range or repeated.");
            }
            seen[index] = true;
        }
        this.inner = inner;
        this.order = order;
    }

    /** The matrix in its stored order. */
    public Matrix inner() {
        return inner;
    }

    /** A copy of the order: for each stored index, the index that it has in this matrix. */
    public int[] order() {
        return order.clone();
    }

    @Override
    public PermutedMatrix transpose() {
        return new PermutedMatrix(inner.transpose(), order);
    }

    @Override
    public PermutedMatrix scaledBy(double factor) {
        return new PermutedMatrix(inner.scaledBy(factor), order);
    }

    @Override
    void addProduct(Panel input, Panel output) {
        Panel gathered = Panel.zeros(order.length, input.width());
        for (int vector = 0; vector < input.width(); vector++) {
            for (int index = 0; index < order.length; index++) {
                gathered.values()[gathered.start(vector) + index] = input.values()[input.start(vector) + order[index]];
            }
        }
        Panel product = inner.product(gathered);
        for (int vector = 0; vector < input.width(); vector++) {
            for (int index = 0; index < order.length; index++) {
                output.values()[output.start(vector) + order[index]] += product.values()[product.start(vector) + index];
            }
        }
    }

    @Override
    void checkFinite(String name) {
        inner.checkFinite(name + ", in its stored order,");
    }
}

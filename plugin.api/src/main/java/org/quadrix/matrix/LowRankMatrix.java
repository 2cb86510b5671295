package org.quadrix.matrix;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quadrix.solve.InvalidInputException;

/** The matrix left·diag(weights)·rightᵀ, kept as its thin factors. */
public final class LowRankMatrix extends Matrix {
    private final DenseMatrix left;
    private final double[] weights;
    private final DenseMatrix right;

    LowRankMatrix(DenseMatrix left, double @Nullable [] weights, DenseMatrix right) {
        super(left.rows(), right.rows());
        this.left = left;
        this.weights = weights == null ? ones(left.columns()) : weights;
        this.right = right;
        if (left.columns() != right.columns()) {
            throw new InvalidInputException("The factors of a low-rank matrix need equally many columns, but are "
                    + left.shape() + " and " + right.shape() + ".");
        }
        if (this.weights.length != left.columns()) {
            throw new InvalidInputException("A " + left.shape() + " factor needs one weight for each column, but got "
                    + this.weights.length + ".");
        }
    }

    private static double[] ones(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** The number of columns of each factor. */
    public int rank() {
        return weights.length;
    }

    /** The left factor. */
    public DenseMatrix left() {
        return left;
    }

    /** A copy of the weights, which are all 1 for a plain U·Vᵀ. */
    public double[] weights() {
        return weights.clone();
    }

    /** The right factor. */
    public DenseMatrix right() {
        return right;
    }

    /** Whether both factors are one object, which makes the matrix symmetric by construction. */
    public boolean hasOneFactor() {
        return left == right;
    }

    @Override
    public LowRankMatrix transpose() {
        return hasOneFactor() ? this : new LowRankMatrix(right, weights, left);
    }

    @Override
    public LowRankMatrix scaledBy(double factor) {
        return new LowRankMatrix(left, scaled(weights, factor), right);
    }

    @Override
    void addProduct(Panel input, Panel output) {
        Panel inner = right.transposeProduct(input);
        for (int vector = 0; vector < inner.width(); vector++) {
            for (int index = 0; index < weights.length; index++) {
                inner.values()[inner.start(vector) + index] *= weights[index];
            }
        }
        left.addProduct(inner, output);
    }

    @Override
    void checkFinite(String name) {
        left.checkFinite("A factor of " + name);
        right.checkFinite("A factor of " + name);
        dense(weights.length, 1, weights).checkFinite("The weight vector of " + name);
    }
}

package org.quadrix.matrix;

/** A product that is kept as its two factors. */
public final class ProductMatrix extends Matrix {
    private final Matrix left;
    private final Matrix right;

    ProductMatrix(Matrix left, Matrix right) {
        super(left.rows(), right.columns(), 1 + Math.max(left.depth(), right.depth()));
        this.left = left;
        this.right = right;
    }

    /** The left factor. */
    public Matrix left() {
        return left;
    }

    /** The right factor. */
    public Matrix right() {
        return right;
    }

    @Override
    public ProductMatrix transpose() {
        return new ProductMatrix(right.transpose(), left.transpose());
    }

    @Override
    public ProductMatrix scaledBy(double factor) {
        return new ProductMatrix(left.scaledBy(factor), right);
    }

    @Override
    void addProduct(Panel input, Panel output) {
        left.addProduct(right.product(input), output);
    }

    @Override
    void checkFinite(String name) {
        String part = name.startsWith("A factor of ") ? name : "A factor of " + name;
        left.checkFinite(part);
        right.checkFinite(part);
    }
}

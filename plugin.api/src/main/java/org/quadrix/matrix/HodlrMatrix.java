package org.quadrix.matrix;

import org.quadrix.solve.InvalidInputException;

/**
 * The square block matrix [first, upper; lower, second], with off-diagonal blocks of low rank. Nesting it in its
 * diagonal blocks gives a hierarchically off-diagonal low-rank (HODLR) matrix. Equal blocks may be one shared object.
 */
public final class HodlrMatrix extends Matrix {
    private final Matrix first;
    private final LowRankMatrix upper;
    private final LowRankMatrix lower;
    private final Matrix second;

    HodlrMatrix(Matrix first, LowRankMatrix upper, LowRankMatrix lower, Matrix second) {
        super(
                first.rows() + second.rows(),
                first.columns() + second.columns(),
                1 + Math.max(first.depth(), second.depth()));
        boolean fits = first.rows() == first.columns()
                && second.rows() == second.columns()
                && upper.rows() == first.rows()
                && upper.columns() == second.columns()
                && lower.rows() == second.rows()
                && lower.columns() == first.columns();
        if (!fits) {
            throw new InvalidInputException("The blocks [" + first.shape() + ", " + upper.shape() + "; " + lower.shape()
                    + ", " + second.shape() + "] do not form a matrix with square diagonal blocks.");
        }
        this.first = first;
        this.upper = upper;
        this.lower = lower;
        this.second = second;
    }

    /** The upper left block. */
    public Matrix first() {
        return first;
    }

    /** The upper right block. */
    public LowRankMatrix upper() {
        return upper;
    }

    /** The lower left block. */
    public LowRankMatrix lower() {
        return lower;
    }

    /** The lower right block. */
    public Matrix second() {
        return second;
    }

    @Override
    public HodlrMatrix transpose() {
        Matrix head = first.transpose();
        return new HodlrMatrix(head, lower.transpose(), upper.transpose(), second == first ? head : second.transpose());
    }

    @Override
    public HodlrMatrix scaledBy(double factor) {
        Matrix head = first.scaledBy(factor);
        return new HodlrMatrix(
                head, upper.scaledBy(factor), lower.scaledBy(factor), second == first ? head : second.scaledBy(factor));
    }

    @Override
    void addProduct(Panel input, Panel output) {
        int cut = first.rows();
        first.addProduct(input, output);
        upper.addProduct(input.fromRow(cut), output);
        lower.addProduct(input, output.fromRow(cut));
        second.addProduct(input.fromRow(cut), output.fromRow(cut));
    }

    @Override
    void checkFinite(String name) {
        String part = name.startsWith("A block of ") ? name : "A block of " + name;
        first.checkFinite(part);
        upper.checkFinite(part);
        lower.checkFinite(part);
        second.checkFinite(part);
    }
}

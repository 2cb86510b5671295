package org.quadrix.impl.dense;

/**
 * The orthonormal basis of a block Krylov space as it grows. Block Gram–Schmidt runs twice, with an orthonormalization
 * after each pass, which keeps the basis orthonormal to rounding even when a block is nearly dependent.
 */
public final class KrylovBasis implements Basis {

    private final GrowingColumns vectors;

    /** An empty basis for vectors of this length. */
    public KrylovBasis(int rows) {
        this(rows, 0);
    }

    /** An empty basis with room for as many vectors as it is expected to get. */
    public KrylovBasis(int rows, int expected) {
        vectors = new GrowingColumns(rows, expected);
    }

    /** The number of basis vectors. */
    public int size() {
        return vectors.all().columns();
    }

    @Override
    public Dense vectors() {
        return vectors.all();
    }

    @Override
    public Dense extend(Dense block) {
        return extend(normalized(block), Rounding.DOZENS);
    }

    /** Adds the new directions of a weighted block that exceed an absolute threshold, and overwrites the block. */
    public Dense extend(Dense block, double threshold) {
        Dense fresh = independentPart(block, threshold);
        if (size() > 0) {
            // A vector that loses half its length again was only rounding noise inside the space.
            fresh = independentPart(fresh, 0.5);
        }
        return vectors.append(fresh);
    }

    private Dense independentPart(Dense block, double threshold) {
        if (block.isEmpty()) {
            return block;
        }
        Dense basis = vectors.all();
        block.addProduct(-1, basis, basis.transposeTimes(block));
        return PivotedQr.of(block, threshold).q();
    }

    /** A copy with each nonzero column scaled to length 1. */
    public static Dense normalized(Dense block) {
        double[] factors = new double[block.columns()];
        for (int column = 0; column < factors.length; column++) {
            double length = block.columnRange(column, column + 1).normFrobenius();
            factors[column] = length > Double.MIN_NORMAL ? 1 / length : 0;
        }
        return block.copy().scaleColumns(factors);
    }
}

package org.quadrix.impl.structure;

import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.sparse.Sparse;

/**
 * Products of a coefficient with a block, in which the sparse part is summed as if in twice the working precision: Dot2
 * of Ogita, Rump and Oishi, <i>Accurate sum and dot product</i>. A stiffness matrix cancels nearly all digits on a slow mode.
 */
public final class CompensatedProduct {
    /** Compression loses a few roundings of the norm, where an entry has one of its own size. */
    private static final double COMPRESSION = 8;

    private final Sparse entries;
    private final Coefficient rest;
    private final double restNorm;

    /** Prepares the products of a matrix. */
    public CompensatedProduct(Coefficient matrix) {
        entries = matrix.sparse();
        boolean plain = matrix.isSparse() && matrix.lowRank().rank() == 0;
        rest = plain ? Coefficient.zero(matrix.rows()) : matrix.plus(entries.scaled(-1));
        restNorm = rest.normBound();
    }

    /** The product of the matrix, or of its transpose, rounded once. */
    public ComplexDense times(ComplexDense vector, boolean transposed) {
        return vector.map(part -> restNorm == 0
                ? sparseTimes(part, transposed)
                : sparseTimes(part, transposed).add(1, transposed ? rest.transposeTimes(part) : rest.times(part)));
    }

    /** The product with a real block, rounded once. */
    public Dense times(Dense block) {
        return times(ComplexDense.of(block), false).real();
    }

    private Dense sparseTimes(Dense block, boolean transposed) {
        int order = block.rows();
        double[] input = block.toArray();
        double[] sums = new double[input.length];
        double[] errors = new double[input.length];
        for (int first = 0; first < input.length; first += order) {
            for (int column = 0; column < order; column++) {
                for (int entry = entries.start(column); entry < entries.start(column + 1); entry++) {
                    int to = first + (transposed ? column : entries.row(entry));
                    double factor = input[first + (transposed ? entries.row(entry) : column)];
                    double product = entries.value(entry) * factor;
                    double sum = sums[to] + product;
                    double absorbed = sum - sums[to];
                    errors[to] += (sums[to] - (sum - absorbed))
                            + (product - absorbed)
                            + Math.fma(entries.value(entry), factor, -product);
                    sums[to] = sum;
                }
            }
        }
        return Dense.wrap(sums, order, block.columns()).add(1, Dense.wrap(errors, order, block.columns()));
    }

    /** A bound on |y|ᵀ·|this|·|x|, given the magnitudes of the entries of two unit vectors. */
    public double absoluteForm(double[] left, double[] right) {
        double sum = COMPRESSION * restNorm;
        for (int column = 0; column < right.length; column++) {
            for (int entry = entries.start(column); entry < entries.start(column + 1); entry++) {
                sum += left[entries.row(entry)] * Math.abs(entries.value(entry)) * right[column];
            }
        }
        return sum;
    }
}

package org.quadrix.impl.vibration;

import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Coefficient;

/**
 * Products of a coefficient with a vector, in which the sparse part is summed as if in twice the working precision: Dot2
 * of Ogita, Rump and Oishi, <i>Accurate sum and dot product</i>. A stiffness matrix cancels nearly all digits on a slow mode.
 */
final class CompensatedProduct {
    /** Compression loses a few roundings of the norm, where an entry has one of its own size. */
    private static final double COMPRESSION = 8;

    private final Sparse entries;
    private final Coefficient rest;
    private final double restNorm;

    CompensatedProduct(Coefficient matrix) {
        entries = matrix.sparse();
        rest = matrix.plus(entries.scaled(-1));
        restNorm = rest.normBound();
    }

    ComplexDense times(ComplexDense vector, boolean transposed) {
        return vector.map(part -> restNorm == 0
                ? sparseTimes(part, transposed)
                : sparseTimes(part, transposed).add(1, transposed ? rest.transposeTimes(part) : rest.times(part)));
    }

    private Dense sparseTimes(Dense vector, boolean transposed) {
        double[] input = vector.toArray();
        double[] sums = new double[input.length];
        double[] errors = new double[input.length];
        for (int column = 0; column < input.length; column++) {
            for (int entry = entries.start(column); entry < entries.start(column + 1); entry++) {
                int to = transposed ? column : entries.row(entry);
                double factor = input[transposed ? entries.row(entry) : column];
                double product = entries.value(entry) * factor;
                double sum = sums[to] + product;
                double absorbed = sum - sums[to];
                errors[to] += (sums[to] - (sum - absorbed))
                        + (product - absorbed)
                        + Math.fma(entries.value(entry), factor, -product);
                sums[to] = sum;
            }
        }
        return Dense.wrap(sums, input.length, 1).add(1, Dense.wrap(errors, input.length, 1));
    }

    /** A bound on |y|ᵀ·|this|·|x|, given the magnitudes of the entries of two unit vectors. */
    double absoluteForm(double[] left, double[] right) {
        double sum = COMPRESSION * restNorm;
        for (int column = 0; column < right.length; column++) {
            for (int entry = entries.start(column); entry < entries.start(column + 1); entry++) {
                sum += left[entries.row(entry)] * Math.abs(entries.value(entry)) * right[column];
            }
        }
        return sum;
    }
}

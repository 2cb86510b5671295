package org.quadrix.impl.riccati.dense;

import java.util.Arrays;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.SymmetricEigen;
import org.quadrix.impl.dense.SymmetricLowRank;

/** Square roots of symmetric matrices that may be indefinite. */
final class Weights {
    private Weights() {}

    /** The matrix factor·diag(signs)·factorᵀ, where each sign is 1 or −1. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    record Root(Dense factor, double[] signs) {}

    static double[] ones(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** The root of a matrix, without the eigenvalues that are rounding errors. */
    static Root root(Dense matrix) {
        SymmetricLowRank eigen = SymmetricLowRank.of(matrix, Math.ulp(1.0) * matrix.maxAbs());
        return powers(eigen.u(), eigen.d(), 0.5);
    }

    /** The root of the inverse of a matrix. Its rows are scaled first, so that their units do not matter. */
    static Root inverseRoot(Dense matrix) {
        double[] scales = new double[matrix.rows()];
        Arrays.fill(scales, 1);
        Dense scaled = matrix.copy();
        for (int sweep = 0; sweep < 4; sweep++) {
            double[] step = new double[scales.length];
            Arrays.setAll(
                    step,
                    at -> 1
                            / Balancing.powerOfTwo(
                                    Math.sqrt(scaled.columnRange(at, at + 1).maxAbs())));
            scaled.scaleRows(step).scaleColumns(step);
            Arrays.setAll(scales, at -> scales[at] * step[at]);
        }
        SymmetricEigen eigen = SymmetricEigen.of(scaled);
        return powers(eigen.vectors().scaleRows(scales), eigen.values(), -0.5);
    }

    private static Root powers(Dense vectors, double[] values, double exponent) {
        double[] scales = Arrays.stream(values)
                .map(value -> Math.pow(Math.abs(value), exponent))
                .toArray();
        return new Root(
                vectors.scaleColumns(scales),
                Arrays.stream(values).map(value -> value < 0 ? -1 : 1).toArray());
    }
}

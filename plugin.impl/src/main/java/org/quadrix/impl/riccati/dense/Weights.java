package org.quadrix.impl.riccati.dense;

import java.util.Arrays;
import org.quadrix.impl.dense.Balancing;
import org.quadrix.impl.dense.Cholesky;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.PowersOfTwo;
import org.quadrix.impl.dense.SymmetricEigen;
import org.quadrix.impl.dense.SymmetricLowRank;

/** Square roots U·diag(±1)·Uᵀ of symmetric matrices that may be indefinite. */
public final class Weights {

    private Weights() {}

    /** The root of a matrix, without the eigenvalues that are rounding errors. */
    static SymmetricLowRank root(Dense matrix) {
        SymmetricLowRank eigen = SymmetricLowRank.of(matrix, Math.ulp(1.0) * matrix.maxAbs());
        return powers(eigen.u(), eigen.d(), 0.5);
    }

    /** The root of Z·C⁻¹·Zᵀ. An indefinite C is scaled first, so that its units do not matter. */
    public static SymmetricLowRank divided(Dense z, Dense c) {
        var definite = Cholesky.of(c);
        if (definite.isPresent()) {
            return SymmetricLowRank.gram(definite.get().factor().solveRight(z));
        }
        Balancing even = Balancing.ofMass(c.rows(), c);
        double[] units = new double[c.rows()];
        Arrays.setAll(units, at -> PowersOfTwo.nearest(Math.sqrt(even.equations()[at] * even.states()[at])));
        SymmetricEigen eigen = SymmetricEigen.of(c.scaled(units, units));
        return powers(z.copy().scaleColumns(units).times(eigen.vectors()), eigen.values(), -0.5);
    }

    private static SymmetricLowRank powers(Dense vectors, double[] values, double exponent) {
        double[] scales = Arrays.stream(values)
                .map(value -> Math.pow(Math.abs(value), exponent))
                .toArray();
        return new SymmetricLowRank(
                vectors.scaleColumns(scales),
                Arrays.stream(values).map(value -> value < 0 ? -1 : 1).toArray());
    }
}

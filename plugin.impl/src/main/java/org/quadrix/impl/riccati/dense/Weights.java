package org.quadrix.impl.riccati.dense;

import java.util.Arrays;
import org.quadrix.impl.dense.Cholesky;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.PowersOfTwo;
import org.quadrix.impl.dense.SymmetricEigen;
import org.quadrix.impl.dense.SymmetricLowRank;

/** Square roots U·diag(±1)·Uᵀ of symmetric matrices that may be indefinite. */
public final class Weights {
    /** Each sweep halves the spread of the exponents, and these leave less than the eigenvalues would notice. */
    private static final int SCALING_SWEEPS = 4;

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
        Dense scaled = c.copy();
        Dense columns = z.copy();
        double[] step = new double[c.rows()];
        for (int sweep = 0; sweep < SCALING_SWEEPS; sweep++) {
            Arrays.setAll(
                    step,
                    at -> PowersOfTwo.inverseRoot(scaled.columnRange(at, at + 1).maxAbs()));
            scaled.scaleRows(step).scaleColumns(step);
            columns.scaleColumns(step);
        }
        SymmetricEigen eigen = SymmetricEigen.of(scaled);
        return powers(columns.times(eigen.vectors()), eigen.values(), -0.5);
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

package org.quadrix.impl.quadratic.cr;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.quadrix.impl.dense.Close.assertClose;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.quadratic.Quadratic;
import org.quadrix.impl.quadratic.QuadraticMethod;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.Samples;
import org.quadrix.impl.work.Kernels;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.solve.NotConvergedException;

class HodlrReductionTest {
    private static final int SIZE = 75;
    private static final Coefficient IDENTITY = Coefficient.identity(SIZE);

    private static Dense solve(Coefficient a, Coefficient b, Coefficient c) {
        return Kernels.fast(() -> HodlrReduction.solve(a, b, c, Settings.DEFAULT.withLeafSize(20))
                .x()
                .toDense());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-9, 1e9})
    void recoversTheRightFactorAtAnyScaleOfTheRoots(double scale) {
        Coefficient x = Coefficient.of(Samples.band(SIZE, 1, 2, 1).scaled(0.1 * scale));
        Coefficient other = Coefficient.of(Samples.tridiagonal(SIZE, 1, 5, -2).scaled(scale));
        assertClose(x.toDense(), solve(IDENTITY, x.plus(other).scaled(-1), other.times(x)), 1e-11);
    }

    /** The phase walks a path whatever the level does, so each cosine mode has a scalar equation. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1 - 1e-7, 1, 1 + 1e-7, 2})
    void aQueueIsAccurateAtAndNearNullRecurrence(double up) {
        double[] ends = new double[SIZE];
        ends[0] = 1;
        ends[SIZE - 1] = 1;
        Sparse local = Samples.tridiagonal(SIZE, 1, -3 - up, 1).plus(Sparse.diagonal(ends));
        Dense modes = Dense.of(
                SIZE,
                SIZE,
                (row, mode) ->
                        Math.cos(Math.PI * mode * (row + 0.5) / SIZE) * Math.sqrt((mode == 0 ? 1.0 : 2.0) / SIZE));
        double[] roots = new double[SIZE];
        for (int mode = 0; mode < SIZE; mode++) {
            double leaving = 4 * Math.pow(Math.sin(Math.PI * mode / (2 * SIZE)), 2);
            roots[mode] = 2 / (1 + up + leaving + Math.sqrt(Math.pow(1 - up, 2) + leaving * (2 + 2 * up + leaving)));
        }
        assertClose(
                modes.copy().scaleColumns(roots).timesTranspose(modes),
                Kernels.fast(() -> Matrices.toDense(Quadratic.solve(
                                QuadraticMethod.CR,
                                QuadraticEquation.of(
                                        Matrix.identity(SIZE).scaledBy(up),
                                        Matrices.toMatrix(local),
                                        Matrix.identity(SIZE)),
                                Settings.DEFAULT.withLeafSize(20))
                        .x())),
                1e-11);
    }

    @Test
    void aSingularMiddleCoefficientOrNoGapIsATypedFailure() {
        assertThrows(NotConvergedException.class, () -> solve(IDENTITY, Coefficient.zero(SIZE), IDENTITY));
        assertThrows(NotConvergedException.class, () -> solve(IDENTITY, IDENTITY.scaled(0.3), IDENTITY));
    }
}

package org.quadrix.impl.riccati.sda;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.quadrix.impl.dense.Close.assertClose;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Samples;
import org.quadrix.impl.work.Kernels;
import org.quadrix.impl.work.Settings;
import org.quadrix.solve.NotConvergedException;

class HodlrDoublingTest {
    private static final int SIZE = 75;
    private static final Coefficient IDENTITY = Coefficient.identity(SIZE);

    private static Dense solve(Coefficient a, Coefficient e, Coefficient f, Coefficient q) {
        return Kernels.fast(() -> HodlrDoubling.solve(a, e, f, q, Settings.DEFAULT.withLeafSize(20))
                .x()
                .toDense());
    }

    private static Coefficient diffusion(double diagonal) {
        return Coefficient.of(Samples.tridiagonal(SIZE, 1, diagonal, 1));
    }

    /** With F = I and Q = weight·I, each mode λ of a symmetric A has x = λ + √(λ² + weight). */
    private static Dense closedForm(double diagonal, double weight) {
        DoubleUnaryOperator scalar = mode -> mode + Math.sqrt(mode * mode + weight);
        return Samples.ofTridiagonal(SIZE, diagonal, scalar);
    }

    @Test
    void anUnstablePlantMatchesItsClosedForm() {
        assertClose(closedForm(-1, 3), solve(diffusion(-1), IDENTITY, IDENTITY, IDENTITY.scaled(3)), 1e-11);
    }

    @Test
    void unstableModesThatTheWeightDoesNotSeeAreStabilized() {
        assertClose(closedForm(-1.5, 0), solve(diffusion(-1.5), IDENTITY, IDENTITY, Coefficient.zero(SIZE)), 1e-10);
    }

    @Test
    void anUnsymmetricMassMatrixIsAChangeOfCoordinates() {
        Coefficient e = Coefficient.of(Samples.tridiagonal(SIZE, 0.5, 3, -1));
        Dense inverse = Lu.of(e.toDense()).inverse();
        assertClose(
                inverse.transposeTimes(closedForm(-1, 1)).times(inverse),
                solve(e.times(diffusion(-1)), e, e.times(e.transpose()), IDENTITY),
                1e-11);
    }

    @Test
    void anUnstableModeWithoutAnInputIsATypedFailure() {
        Dense input = Dense.identity(SIZE).columnRange(0, 1);
        Coefficient f = Coefficient.of(new LowRank(input, input));
        Coefficient a = Coefficient.of(Sparse.identity(SIZE));
        assertThrows(NotConvergedException.class, () -> solve(a, IDENTITY, f, IDENTITY));
    }
}
